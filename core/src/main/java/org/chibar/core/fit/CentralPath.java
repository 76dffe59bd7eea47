package org.chibar.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.table.Layout;

/**
 * The {@link InteriorPoint} method on a table that is small enough for dense second derivatives. Not thread-safe.
 *
 * @since 2
 */
public final class CentralPath {
    private static final int MAX_STEPS = 500;

    /** The first pseudo-count, as a share of the mean count. */
    private static final double FIRST_WEIGHT = 0.1;

    /** The same from a given start, which a heavy pseudo-count would forget. */
    private static final double FIRST_WEIGHT_FROM_START = 1e-3;

    /** Below this pseudo-count, per case, the path is at its end. */
    private static final double SPENT = 1e-16;

    /**
     * The ridge, per case, that holds the logs still at the end of the path. Without it small cells drift along a
     * curved constraint for a negligible gain, and the multipliers never converge.
     */
    private static final double HOLDING = 1e-4;

    /**
     * Minus a log-likelihood, as a function of the logs of the probabilities.
     *
     * @since 2
     */
    @FunctionalInterface
    public interface Objective {
        /** Returns the gradient, and adds the second derivatives to {@code hessian}. */
        double[] derivatives(double[] logs, double[][] hessian);
    }

    /** Judges iterates that may be good enough to certify. */
    @FunctionalInterface
    public interface Judge {
        /** Whether to stop. The multipliers are the constraints', and then those of the sums. */
        boolean accepts(double[] logs, double[] multipliers, int steps);
    }

    private final Constraints constraints;
    private final SparseMatrix sums;
    private final double[] totals;
    private final Objective objective;

    /**
     * Takes the problem.
     *
     * @param sums rows whose products with the probabilities must each be 1, such as the strata's totals
     * @param totals the cases in each stratum
     */
    public CentralPath(Constraints constraints, SparseMatrix sums, double[] totals, Objective objective) {
        this.constraints = constraints;
        this.sums = sums;
        this.totals = totals.clone();
        this.objective = objective;
    }

    /** The multinomial likelihood of groups of cases, each of which lies in one of the cells that its row of {@code covers} marks. */
    public static CentralPath multinomial(Constraints constraints, SparseMatrix covers, double[] counts) {
        Layout layout = constraints.layout();
        int size = layout.stratumSize();
        double[] totals = new double[layout.stratumCount()];
        IntStream.range(0, counts.length)
                .forEach(group -> totals[covers.column(covers.start(group)) / size] += counts[group]);
        return new CentralPath(constraints, constraints.stratumSums(i -> 1), totals, (logs, hessian) -> {
            double[] p = Arrays.stream(logs).map(Math::exp).toArray();
            double[] gradient = new double[p.length];
            for (int i = 0; i < p.length; i++) {
                gradient[i] = totals[i / size] * p[i];
                hessian[i][i] += gradient[i];
            }
            for (int group = 0; group < counts.length; group++) {
                int from = covers.start(group);
                int to = covers.start(group + 1);
                double mass = covers.dot(group, p);
                for (int e = from; e < to; e++) {
                    int i = covers.column(e);
                    gradient[i] -= counts[group] * (p[i] / mass);
                    // The missing information of cases whose cell is not known exactly.
                    for (int f = from; f < to && to > from + 1; f++) {
                        hessian[i][covers.column(f)] +=
                                counts[group] * p[i] / mass * (p[covers.column(f)] / mass - (e == f ? 1 : 0));
                    }
                }
            }
            return gradient;
        });
    }

    /**
     * Follows the path until the judge accepts an iterate, or no progress is left. The judge sees at least one.
     *
     * @param table counts to start from, which may include zeros
     * @param isChosen whether the start was chosen to reach a maximum of its own
     */
    public void follow(double[] table, boolean isChosen, double tolerance, Execution execution, Judge judge) {
        followFrom(
                table,
                (isChosen ? FIRST_WEIGHT_FROM_START : FIRST_WEIGHT)
                        * Arrays.stream(totals).sum()
                        / table.length,
                tolerance,
                execution,
                judge);
    }

    /** The same with a first pseudo-count of the caller's choice. The lower it is, the nearer the path stays to the start. */
    public void followFrom(double[] table, double pseudoCount, double tolerance, Execution execution, Judge judge) {
        Layout layout = constraints.layout();
        double cases = Arrays.stream(totals).sum();
        double share = pseudoCount / cases;
        double floor = share * Arrays.stream(table).sum();
        double[] start = layout.logProportions(
                Arrays.stream(table).map(count -> count + floor).toArray());
        InteriorPoint path = new InteriorPoint(
                At::new,
                row -> row >= constraints.size() || constraints.isEquality(row),
                cases,
                tolerance,
                start,
                share * cases);
        for (int step = 1; ; step++) {
            execution.checkCancelled();
            boolean stuck = !path.advance() || step == MAX_STEPS;
            if (stuck || path.isCertifiable()) {
                double[] logs = path.logs();
                Arrays.setAll(logs, i -> layout.isStructuralZero(i) ? LikelihoodProblem.LOG_ZERO : logs[i]);
                if (judge.accepts(logs, path.multipliers(), step) || stuck) {
                    return;
                }
            }
        }
    }

    private final class At implements InteriorPoint.Local {
        private final double[] logs;
        private final double[] p;
        private final double pseudoCount;
        private final double[] information;
        private final SparseMatrix jacobian;

        At(double[] logs, double pseudoCount) {
            int size = constraints.layout().stratumSize();
            this.logs = logs;
            this.pseudoCount = pseudoCount;
            this.p = Arrays.stream(logs).map(Math::exp).toArray();
            this.information = IntStream.range(0, p.length)
                    .mapToDouble(i -> totals[i / size] * p[i] + pseudoCount)
                    .toArray();
            this.jacobian = SparseMatrix.stack(List.of(constraints.jacobian(logs), sums.scaled(row -> 1, i -> p[i])));
        }

        @Override
        public double[] slacks() {
            return DoubleStream.concat(
                            Arrays.stream(constraints.slacks(logs)),
                            Arrays.stream(sums.times(p)).map(sum -> sum - 1))
                    .toArray();
        }

        @Override
        public double[] variances() {
            SparseMatrix whitened = jacobian.scaled(row -> 1, i -> 1 / Math.sqrt(information[i]));
            return IntStream.range(0, whitened.rows())
                    .mapToDouble(row -> Math.pow(whitened.rowNorm(row), 2))
                    .toArray();
        }

        @Override
        public double[] change(double[] step) {
            return jacobian.times(step);
        }

        @Override
        public Optional<InteriorPoint.Step> newton(
                double[] multipliers, double[] compliance, double[] shortfall, double ridge) {
            double[][] hessian = constraints.hessian(
                    logs,
                    Arrays.stream(multipliers, 0, constraints.size())
                            .map(x -> -x)
                            .toArray());
            double[] gradient = objective.derivatives(logs, hessian);
            double[] force = jacobian.transposeTimes(multipliers);
            double[] ofSums =
                    sums.transposeTimes(Arrays.copyOfRange(multipliers, constraints.size(), multipliers.length));
            double cases = Arrays.stream(totals).sum();
            double holding = pseudoCount < SPENT * cases ? HOLDING * cases : 0;
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] -= pseudoCount + force[i];
                // A cell that should grow gets the larger curvature of a step in p, since a step in log p overshoots.
                hessian[i][i] += Math.max(0, -gradient[i]) - ofSums[i] * p[i] + ridge * information[i] + holding;
            }
            return new NewtonSystem(hessian, information, jacobian, compliance).solve(gradient, shortfall);
        }
    }
}
