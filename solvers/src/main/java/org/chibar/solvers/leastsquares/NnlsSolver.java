package org.chibar.solvers.leastsquares;

import java.util.ServiceLoader;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LeastSquaresProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.BundledSolver;

/** Lawson and Hanson's active-set method, for non-negative least squares and for projections, which are its dual. */
public final class NnlsSolver extends BundledSolver {
    /** For {@link ServiceLoader}. */
    public NnlsSolver() {
        super("nnls", "Non-negative least squares and projection onto cones (Lawson and Hanson)");
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        return problem instanceof ProjectionProblem || problem instanceof LeastSquaresProblem
                ? Tier.ORDINARY.yes()
                : Applicability.no("it solves least-squares problems only");
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        requireSupport(problem, context);
        if (problem instanceof LeastSquaresProblem squares) {
            Solution dual = new ActiveSet(squares.dual(), context.execution()).solve();
            return squares.certify(
                    dual.multipliers(), squares.dual().polyhedron().matrix().times(dual.point()), dual.iterations());
        }
        return new ActiveSet((ProjectionProblem) problem, context.execution()).solve();
    }
}
