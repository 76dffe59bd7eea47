package org.chibar.core.fit;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.RandomAccess;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.table.Layout;

/**
 * The constraints of a solved likelihood problem. Labels and evidence are worked out only for those that are read.
 *
 * @since 2
 */
public final class FittedConstraints extends AbstractList<FittedConstraint> implements RandomAccess {
    private static final int MAX_DENSE_RANK = 1100;

    /** The precision assumed of a table that a model found by its own means. */
    private static final double ATTACHED_TOLERANCE = 1e-7;

    /** The observed proportions break a constraint only by more than this. */
    private static final double VIOLATED = 1e-12;

    private final Constraints constraints;
    private final SingleConstraintTests tests;
    private final double[] observed;
    private final double[] fitted;
    private final double[] multipliers;
    private final double[] logs;
    private final double atBound;
    private final double noMultiplier;

    FittedConstraints(LikelihoodProblem problem, double[] point, double[] multipliers, double[] fittedCounts) {
        Layout layout = problem.constraints().layout();
        this.constraints = problem.constraints();
        this.tests = new SingleConstraintTests(problem);
        this.observed = constraints.parameters().values(layout.logProportions(problem.counts()));
        this.fitted = constraints.parameters().values(layout.logProportions(fittedCounts));
        this.multipliers = multipliers;
        // Ranks are the nominal ones, so empty cells are lifted just off the boundary.
        this.logs = Arrays.stream(point).map(log -> Math.max(log, -18)).toArray();
        this.atBound = 100 * problem.tolerance();
        this.noMultiplier = atBound * Arrays.stream(fittedCounts).sum();
    }

    /** Gives a fit its constraints and ranks, for a model whose parameters are those of {@code table}. */
    public static void attach(
            Fit.Builder fit, double[] counts, Constraints constraints, double[] table, double[] multipliers) {
        LikelihoodProblem problem = LikelihoodProblem.of(counts, constraints).withTolerance(ATTACHED_TOLERANCE);
        double[] logs = LocalCones.finiteLogs(constraints.layout(), table);
        FittedConstraints view = new FittedConstraints(problem, logs, multipliers, table);
        fit.constraints(view).ranks(view::degreesOfFreedom, view::activeRank);
    }

    @Override
    public FittedConstraint get(int index) {
        return new Row(Objects.checkIndex(index, size()));
    }

    @Override
    public int size() {
        return constraints.size();
    }

    OptionalInt degreesOfFreedom() {
        return rank(constraints::isEquality);
    }

    OptionalInt activeRank() {
        OptionalInt equalities = degreesOfFreedom();
        OptionalInt all = rank(row -> constraints.isEquality(row) || get(row).isActive());
        return all.isPresent() && equalities.isPresent()
                ? OptionalInt.of(all.getAsInt() - equalities.getAsInt())
                : OptionalInt.empty();
    }

    /** The rank of some rows, beyond the constraint that probabilities sum to 1. */
    private OptionalInt rank(IntPredicate isCounted) {
        int[] counted = IntStream.range(0, size()).filter(isCounted).toArray();
        if (counted.length == 0) {
            return OptionalInt.of(0);
        }
        SparseMatrix rows = constraints.jacobian(logs).selectRows(counted);
        if (constraints.isLogContrast()) {
            return rows.rank(MAX_DENSE_RANK);
        }
        SparseMatrix totals = constraints.stratumSums(i -> Math.exp(logs[i]));
        return SparseMatrix.stack(List.of(rows, totals)).rank(MAX_DENSE_RANK).stream()
                .map(rank -> rank - totals.rows())
                .findAny();
    }

    private final class Row implements FittedConstraint {
        private final int row;

        Row(int row) {
            this.row = row;
        }

        @Override
        public Estimate estimate() {
            return Estimate.of(
                    constraints.parameters().label(row),
                    observed[row],
                    Math.abs(fitted[row] - bound()) <= atBound ? bound() : fitted[row]);
        }

        @Override
        public Coordinates coordinates() {
            return constraints.parameters().coordinates(row);
        }

        @Override
        public Relation relation() {
            return constraints.relation(row);
        }

        @Override
        public double bound() {
            return constraints.bound(row);
        }

        @Override
        public double multiplier() {
            return multipliers[row];
        }

        @Override
        public boolean isActive() {
            // Between empty cells the parameter is 0/0, and only the multiplier shows that it binds.
            return !constraints.isEquality(row)
                    && (Double.isNaN(fitted[row])
                            ? multipliers[row] > noMultiplier
                            : Math.abs(fitted[row] - bound()) <= atBound);
        }

        @Override
        public boolean isViolated() {
            return constraints.violation(row, relation().sign() * (observed[row] - bound())) > VIOLATED;
        }

        @Override
        public double evidence() {
            return isViolated() ? tests.statistic(row) : 0;
        }

        @Override
        public String toString() {
            return constraints.parameters().label(row) + " " + relation().symbol() + " " + bound();
        }
    }
}
