package org.chibar.core.fit;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.RandomAccess;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Relation;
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

    /** The precision assumed of a table that a model found by its own means. */
    private static final double ATTACHED_TOLERANCE = 1e-7;

    /** The observed proportions break a constraint only by more than this. */
    private static final double VIOLATED = 1e-12;

    private final Constraints constraints;
    private final SingleConstraintTests tests;
    private final double[] observed;
    private final double[] fitted;
    private final double[] multipliers;
    private final Ranks ranks;
    private final double atBound;
    private final double noMultiplier;

    FittedConstraints(
            Constraints constraints,
            double[] counts,
            double tolerance,
            double[] point,
            double[] multipliers,
            double[] fittedCounts) {
        Layout layout = constraints.layout();
        this.constraints = constraints;
        this.tests = new SingleConstraintTests(LikelihoodProblem.of(EmptyStrata.padded(layout, counts), constraints));
        this.observed = constraints.parameters().values(layout.logProportions(counts));
        this.fitted = constraints.parameters().values(layout.logProportions(fittedCounts));
        this.multipliers = multipliers;
        this.ranks = new Ranks(constraints, point, fittedCounts);
        this.atBound = 100 * tolerance;
        this.noMultiplier = atBound * Arrays.stream(fittedCounts).sum();
    }

    /** Gives a fit its constraints and ranks, for a model whose parameters are those of {@code table}. */
    public static void attach(
            Fit.Builder fit, double[] counts, Constraints constraints, double[] table, double[] multipliers) {
        new FittedConstraints(
                        constraints,
                        counts,
                        ATTACHED_TOLERANCE,
                        LocalCones.finiteLogs(constraints.layout(), table),
                        multipliers,
                        table)
                .attachTo(fit);
    }

    @Override
    public FittedConstraint get(int index) {
        return new Row(Objects.checkIndex(index, size()));
    }

    @Override
    public int size() {
        return constraints.size();
    }

    void attachTo(Fit.Builder fit) {
        fit.constraints(this).ranks(() -> ranks.adjusted(constraints::isEquality), this::activeRank);
        if (ranks.hasEmptyCells()) {
            OptionalInt nominal = ranks.nominal(constraints::isEquality);
            OptionalInt adjusted = ranks.adjusted(constraints::isEquality);
            if (nominal.isPresent() && adjusted.isPresent() && adjusted.getAsInt() < nominal.getAsInt()) {
                fit.message(Message.of(
                        "degrees-adjusted",
                        "The degrees of freedom are {adjusted} and not {nominal}, because strata or margins with no cases say nothing about the other constraints.",
                        adjusted.getAsInt(),
                        nominal.getAsInt()));
            }
        }
    }

    private OptionalInt activeRank() {
        OptionalInt equalities = ranks.adjusted(constraints::isEquality);
        OptionalInt all = ranks.adjusted(row -> constraints.isEquality(row) || get(row).isActive());
        return all.isPresent() && equalities.isPresent()
                ? OptionalInt.of(all.getAsInt() - equalities.getAsInt())
                : OptionalInt.empty();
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
