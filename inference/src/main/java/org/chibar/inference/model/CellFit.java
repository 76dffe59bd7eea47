package org.chibar.inference.model;

import java.util.Arrays;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;

/** A solved likelihood problem, with its fitted counts put back in the table's own order of cells. */
final class CellFit {
    private final LikelihoodProblem problem;
    private final Solution solution;
    private final ConstraintSolver solver;
    private final int[] places;
    private final double[] fitted;
    private final double deviance;

    CellFit(LikelihoodProblem problem, Solution solution, ConstraintSolver solver, int[] places) {
        this.problem = problem;
        this.solution = solution;
        this.solver = solver;
        this.places = places;
        Layout layout = problem.constraints().layout();
        double[] counts = problem.counts();
        double[] logs = solution.point();
        double[] observed = layout.logProportions(counts);
        double[] totals = layout.stratumTotals(counts);
        int size = layout.stratumSize();
        double[] expected = new double[logs.length];
        double sum = 0;
        double farthest = 0;
        for (int i = 0; i < logs.length; i++) {
            expected[i] = totals[i / size] * Math.exp(logs[i]);
            farthest = Math.max(farthest, Math.abs(expected[i] - counts[i]));
            // Each term y·log(y/m) − y + m is non-negative, so a small deviance is not lost to cancellation.
            double excess = logs[i] - observed[i];
            sum += 2
                    * (counts[i] == 0
                            ? expected[i]
                            : excess > 1
                                    ? expected[i] - counts[i] * (1 + excess)
                                    : counts[i] * (Math.expm1(excess) - excess));
        }
        Certificate certificate = solution.certificate();
        double total = Arrays.stream(totals).sum();
        boolean saturated = sum
                        <= 2 * certificate.dualityGap().orElse(counts.length * total * certificate.kktResidual())
                                + 1e-20 * total
                && farthest <= 1e-8 * total;
        this.fitted = new double[places.length];
        for (int cell = 0; cell < places.length; cell++) {
            fitted[cell] = saturated ? counts[places[cell]] : expected[places[cell]];
        }
        this.deviance = saturated ? 0 : sum;
    }

    static double[] placed(double[] values, int[] places) {
        double[] placed = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            placed[places[cell]] = values[cell];
        }
        return placed;
    }

    /** Σ count · log probability in the saturated model. */
    static double saturatedLogLikelihood(Layout layout, double[] counts) {
        double[] logs = layout.logProportions(counts);
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            sum += counts[i] > 0 ? counts[i] * logs[i] : 0;
        }
        return sum;
    }

    LikelihoodProblem problem() {
        return problem;
    }

    Solution solution() {
        return solution;
    }

    ConstraintSolver solver() {
        return solver;
    }

    boolean isConverged() {
        return solution.certificate().converged();
    }

    /** The counts themselves if they satisfy the hypothesis. */
    double[] fitted() {
        return fitted;
    }

    double deviance() {
        return deviance;
    }

    ConstraintView constraints(double[] observed) {
        return new ConstraintView(
                LikelihoodProblem.of(placed(observed, places), problem.constraints())
                        .withTolerance(problem.tolerance()),
                solution.point(),
                solution.multipliers(),
                placed(fitted, places));
    }
}
