package org.chibar.solvers.interior;

import java.util.ServiceLoader;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.CentralPath;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.BundledSolver;
import org.chibar.solvers.likelihood.Candidates;

/** Newton's method along the central path, with the constraints' whole curvature. It is slower than scoring, and surer. */
public final class InteriorPointSolver extends BundledSolver {
    private static final int SMALL_CELLS = 300;
    private static final int MAX_CELLS = 1100;

    /** For {@link ServiceLoader}. */
    public InteriorPointSolver() {
        super(
                "interior-point",
                "A primal-dual interior-point method with exact second derivatives, for any constraints");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        if (!(problem instanceof LikelihoodProblem likelihood)) {
            return Applicability.no("it solves likelihood problems only");
        }
        int cells = likelihood.constraints().layout().cellCount();
        if (cells > MAX_CELLS) {
            return Applicability.no("it takes at most " + MAX_CELLS + " cells");
        }
        // It is the fallback for Fisher scoring, so it outranks the sweeps only where scoring does.
        return cells <= SMALL_CELLS && likelihood.constraints().size() <= cells
                ? Tier.ORDINARY.plus(5)
                : Tier.FALLBACK.yes();
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        requireSupport(problem, context);
        LikelihoodProblem likelihood = (LikelihoodProblem) problem;
        double[] counts = likelihood.counts();
        Candidates candidates = new Candidates(likelihood);
        CentralPath.multinomial(likelihood.constraints(), SparseMatrix.identity(counts.length), counts)
                .follow(
                        likelihood.start().orElse(counts),
                        likelihood.start().isPresent(),
                        likelihood.tolerance(),
                        context.execution(),
                        candidates::offer);
        return candidates.result();
    }
}
