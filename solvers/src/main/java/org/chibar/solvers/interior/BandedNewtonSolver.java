package org.chibar.solvers.interior;

import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.BundledSolver;

/** For log-linear contrasts along long variables, where sweeps pass a change on only one category at a time. */
public final class BandedNewtonSolver extends BundledSolver {
    /** With a variable of this many categories it overtakes the sweeps. */
    private static final int LONG_VARIABLE = 40;

    /** The constraints times the square of the band's width, which is twice the products in a step. */
    private static final double MAX_WORK = 1e11;

    private static final double WORK_IN_A_SECOND = 5e7;

    /** For {@link ServiceLoader}. */
    public BandedNewtonSolver() {
        super(
                "banded-newton",
                "An interior-point method for log-linear contrasts of neighbouring cells, as in a long two-way table");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        if (!(problem instanceof LikelihoodProblem likelihood) || !likelihood.isLogContrast()) {
            return Applicability.no("it solves likelihood problems under log-linear contrasts only");
        }
        Constraints constraints = likelihood.constraints();
        if (constraints.size() > constraints.layout().cellCount()) {
            return Applicability.no("it takes no more constraints than there are cells");
        }
        if (constraints.layout().variables().stream().allMatch(variable -> variable.size() < LONG_VARIABLE)
                || IntStream.range(0, constraints.size()).allMatch(constraints::isEquality)) {
            return Applicability.onRequest("others are quicker unless inequalities run along a long variable");
        }
        return work(constraints) <= MAX_WORK
                ? Tier.ORDINARY.plus(2)
                : Applicability.onRequest("these constraints join cells that lie far apart");
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        requireSupport(problem, context);
        return new BandedPath((LikelihoodProblem) problem, context.execution()).solve();
    }

    @Override
    public OptionalDouble seconds(Problem problem) {
        return OptionalDouble.of(work(((LikelihoodProblem) problem).constraints()) / WORK_IN_A_SECOND);
    }

    private static double work(Constraints constraints) {
        SparseMatrix rows = constraints.parameters().logCoefficients();
        int[] order = BandedPath.banded(rows, IntStream.range(0, rows.rows()).toArray());
        return order.length
                * Math.pow(BandedCholesky.width(rows.selectRows(order).transpose()), 2);
    }
}
