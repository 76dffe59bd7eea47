package org.chibar.core.fit;

import java.util.Arrays;
import org.chibar.core.ConvergenceException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;

/**
 * A solved likelihood problem, with its fitted counts put back in the table's own order of cells.
 *
 * @since 2
 */
public final class ConstrainedFit {

    /** The rounding in the deviance, per case. */
    private static final double DEVIANCE_ROUNDING = 1e-20;

    /** A fit this near the counts, per case, may be the counts themselves. */
    private static final double SAME_COUNTS = 1e-8;

    private final Constraints stated;
    private final LikelihoodProblem problem;
    private final Solution solution;
    private final Solvers.Answer answer;
    private final int[] places;
    private final double[] fitted;
    private final double deviance;

    /** The problem has these counts, with any empty strata padded. */
    ConstrainedFit(
            Constraints stated,
            double[] counts,
            LikelihoodProblem problem,
            Solution solution,
            Solvers.Answer answer,
            int[] places) {
        this.stated = stated;
        this.problem = problem;
        this.solution = solution;
        this.answer = answer;
        this.places = places;
        Layout layout = problem.constraints().layout();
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
                                + DEVIANCE_ROUNDING * total
                && farthest <= SAME_COUNTS * total;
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
    public static double saturatedLogLikelihood(Layout layout, double[] counts) {
        double[] logs = layout.logProportions(counts);
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            sum += counts[i] > 0 ? counts[i] * logs[i] : 0;
        }
        return sum;
    }

    ConstrainedFit replaced(Constraints other, double[] counts, LikelihoodProblem solved, Solution found) {
        return new ConstrainedFit(other, counts, solved, found, answer, places);
    }

    /** Whether the constraints are linear, so that even the likelihood of incomplete cases has no local maxima. */
    public boolean isLinear() {
        return stated.parameters().isLinear();
    }

    LikelihoodProblem problem() {
        return problem;
    }

    /** The solution, in the layout that was solved, where given variables may have become strata. */
    public Solution solution() {
        return solution;
    }

    /** Whether the certificate holds. */
    public boolean isConverged() {
        return solution.certificate().converged();
    }

    /** The fitted counts, which are the counts themselves if those satisfy the hypothesis. */
    public double[] fitted() {
        return fitted.clone();
    }

    /** G² against the counts. */
    public double deviance() {
        return deviance;
    }

    /**
     * Starts the model's fit, for counts that are the data. All that a report needs is set.
     *
     * @throws ConvergenceException if this has not converged
     */
    public Fit.Builder toBuilder(Model model, FitRequest request) {
        double[] counts = request.table().cellCounts();
        // A convex problem is quick, because it needs only one start.
        Trait[] traits = problem.isConvex() ? new Trait[] {Trait.QUICK_TO_FIT} : new Trait[0];
        return toBuilder(model, request, solution.certificate(), counts)
                .traits(traits)
                .likelihood(saturatedLogLikelihood(request.table().layout(), counts) - deviance / 2, deviance)
                .iterations(solution.iterations());
    }

    /** The same where this is only the last step, as in EM. The caller has the certificate, and sets the likelihood. */
    public Fit.Builder toBuilder(Model model, FitRequest request, Certificate certificate, double[] observed) {
        Fit.Builder fit = Fit.builder(
                        request.table(),
                        request.hypothesis(),
                        certificate,
                        request.context().provenance(model, answer.solver()))
                .counts(observed, fitted);
        answer.messages().forEach(fit::message);
        if (request.replicateOf().isEmpty()) {
            FittedConstraints.attach(
                    fit,
                    placed(observed, places),
                    stated,
                    placed(fitted, places),
                    stated.statedMultipliers(solution.multipliers()),
                    problem.tolerance(),
                    solution.point());
            DataWarnings.of(request.table(), fitted).forEach(fit::message);
        }
        return fit;
    }
}
