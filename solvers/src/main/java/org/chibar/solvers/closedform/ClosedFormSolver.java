package org.chibar.solvers.closedform;

import java.util.Optional;
import java.util.ServiceLoader;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.BundledSolver;

/** The two fits that need no iteration: the proportions under no constraint, and their margins' product under independence. */
public final class ClosedFormSolver extends BundledSolver {
    /** For {@link ServiceLoader}. */
    public ClosedFormSolver() {
        super(
                "closed-form",
                "The observed proportions if there is no constraint, and the product of the margins under independence");
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        return problem instanceof LikelihoodProblem likelihood
                        && (likelihood.constraints().size() == 0
                                || Independence.of(likelihood.constraints()).isPresent())
                ? Tier.SPECIALIZED.plus(5)
                : Applicability.no("it needs a likelihood with no constraint, or with those of independence");
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        if (problem instanceof LikelihoodProblem likelihood
                && likelihood.constraints().size() > 0) {
            Optional<Independence> independence = Independence.of(likelihood.constraints());
            if (independence.isPresent()) {
                return independence.get().solve(likelihood);
            }
        }
        requireSupport(problem, context);
        LikelihoodProblem free = (LikelihoodProblem) problem;
        double[] logs = free.constraints().layout().logProportions(free.counts());
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.max(logs[i], LikelihoodProblem.LOG_ZERO);
        }
        return problem.certify(logs, new double[0], 0);
    }
}
