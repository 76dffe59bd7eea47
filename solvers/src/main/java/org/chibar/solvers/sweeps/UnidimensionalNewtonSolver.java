package org.chibar.solvers.sweeps;

import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Variable;
import org.chibar.solvers.BundledSolver;

/** The unidimensional Newton method (Vermunt 1999, section 4), for linear and log-linear constraints. */
public final class UnidimensionalNewtonSolver extends BundledSolver {
    /** Fitted to tp2 in random 70×70 and 100×100 tables, and to MTP2 for 20 items. */
    private static final double SECONDS_PER_VISIT = 2.7e-7;

    private static final double LEAST_VISITS = 32;

    /** For {@link ServiceLoader}. */
    public UnidimensionalNewtonSolver() {
        super(
                "unidimensional-newton",
                "Updates one Lagrange multiplier at a time, for linear and log-linear constraints (Vermunt)");
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        if (!(problem instanceof LikelihoodProblem likelihood)) {
            return Applicability.no("it solves likelihood problems only");
        }
        Parameters parameters = likelihood.constraints().parameters();
        SparseMatrix logs = parameters.logCoefficients();
        SparseMatrix linear = parameters.linearCoefficients();
        if (!likelihood.isConvex()
                && (!parameters.takesLogsOfCells()
                        || IntStream.range(0, parameters.size())
                                .anyMatch(row -> logs.rowNorm(row) > 0 && linear.rowNorm(row) > 0))) {
            return Applicability.no("each constraint must be linear in the cell probabilities or in their logs");
        }
        // Where the two kinds are mixed it may not converge, so it is then the last resort.
        return (likelihood.isConvex() ? Tier.ORDINARY : Tier.LAST_RESORT).yes();
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        requireSupport(problem, context);
        return new UnidimensionalNewton((LikelihoodProblem) problem, context.execution()).solve();
    }

    /** Inequalities pass a change along a variable one category a sweep, as diffusion does. Equalities settle much sooner. */
    @Override
    public OptionalDouble seconds(Problem problem) {
        Constraints constraints = ((LikelihoodProblem) problem).constraints();
        int longest = constraints.layout().variables().stream()
                .mapToInt(Variable::size)
                .max()
                .orElseThrow();
        long inequalities = IntStream.range(0, constraints.size())
                .filter(row -> !constraints.isEquality(row))
                .count();
        return OptionalDouble.of(SECONDS_PER_VISIT * inequalities * Math.max(LEAST_VISITS, Math.pow(longest, 2)));
    }
}
