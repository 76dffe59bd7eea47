package org.chibar.inference.model;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Relation;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.table.Layout;

/** The constraints of a solved likelihood problem. Labels and evidence are worked out only for those that are read. */
final class ConstraintView extends AbstractList<FittedConstraint> implements RandomAccess {
    private final Constraints constraints;
    private final SingleConstraintTests tests;
    private final double[] observed;
    private final double[] fitted;
    private final double[] multipliers;
    private final double atBound;
    private final double noMultiplier;

    ConstraintView(LikelihoodProblem problem, Solution solution, double[] fittedCounts) {
        Layout layout = problem.constraints().layout();
        this.constraints = problem.constraints();
        this.tests = new SingleConstraintTests(problem);
        this.observed = constraints.parameters().values(layout.logProportions(problem.counts()));
        this.fitted = constraints.parameters().values(layout.logProportions(fittedCounts));
        this.multipliers = solution.multipliers();
        this.atBound = 100 * problem.tolerance();
        this.noMultiplier = atBound * Arrays.stream(fittedCounts).sum();
    }

    @Override
    public FittedConstraint get(int index) {
        return new Row(Objects.checkIndex(index, size()));
    }

    @Override
    public int size() {
        return constraints.size();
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
            return constraints.violation(row, relation().sign() * (observed[row] - bound())) > 1e-12;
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
