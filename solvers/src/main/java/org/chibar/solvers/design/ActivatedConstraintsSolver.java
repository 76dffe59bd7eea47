package org.chibar.solvers.design;

import java.util.ServiceLoader;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.DesignProblem;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.BundledSolver;

/** Newton–Raphson with activated constraints (Galindo Garre, Vermunt and Croon), for non-negative coefficients. */
public final class ActivatedConstraintsSolver extends BundledSolver {
    private static final int MAX_CELLS = 500;

    /** For {@link ServiceLoader}. */
    public ActivatedConstraintsSolver() {
        super(
                "activated-constraints",
                "Newton-Raphson for a log-linear design with non-negative coefficients (Galindo Garre et al.)");
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        if (problem instanceof DesignProblem) {
            return Tier.ORDINARY.yes();
        }
        if (!(problem instanceof LikelihoodProblem likelihood) || !likelihood.isLogContrast()) {
            return Applicability.no("it needs a log-linear model");
        }
        if (likelihood.constraints().layout().cellCount() > MAX_CELLS) {
            return Applicability.no("it takes at most " + MAX_CELLS + " cells");
        }
        return Applicability.onRequest("the constraints must first be turned into a dense design matrix");
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        requireSupport(problem, context);
        if (problem instanceof LikelihoodProblem likelihood) {
            return new ConstraintDesign(likelihood.constraints()).solve(likelihood, context.execution());
        }
        DesignProblem design = (DesignProblem) problem;
        double[] counts = design.counts();
        ActivatedNewton newton = new ActivatedNewton(
                counts, design.design(), new double[counts.length], design::isNonNegative, i -> true);
        double[] coefficients = newton.solve(design.start().orElseGet(newton::flatStart), context.execution());
        return design.certify(coefficients, new double[coefficients.length], newton.steps());
    }
}
