package org.chibar.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;

/** The central path as a solver, since core has none of its own. */
final class PathSolver implements ConstraintSolver {
    @Override
    public String id() {
        return "path";
    }

    @Override
    public String description() {
        return "The central path, for tests.";
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        return Tier.ORDINARY.yes();
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        LikelihoodProblem likelihood = (LikelihoodProblem) problem;
        double[] counts = likelihood.counts();
        int constraints = likelihood.constraints().size();
        List<Solution> seen = new ArrayList<>();
        CentralPath.multinomial(likelihood.constraints(), SparseMatrix.identity(counts.length), counts)
                .follow(counts, false, likelihood.tolerance(), context.execution(), (logs, multipliers, steps) -> {
                    Solution solution = problem.certify(logs, Arrays.copyOf(multipliers, constraints), steps);
                    seen.add(solution);
                    return solution.certificate().converged();
                });
        return seen.get(seen.size() - 1);
    }
}
