package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Table;

/** Runs one named solver and requires a certified answer. */
final class Solve {
    static final Context CONTEXT = Context.defaults();
    static final List<String> LIKELIHOOD_SOLVERS = List.of("fisher-scoring", "unidimensional-newton");

    private Solve() {}

    static Solution with(String solver, Problem problem) {
        Solution solution =
                CONTEXT.plugins().get(ConstraintSolver.class, solver).solve(problem, CONTEXT);
        assertThat(solution.certificate().converged())
                .as("%s on %s: %s", solver, problem, solution)
                .isTrue();
        return solution;
    }

    static Solution with(String solver, Table table, Hypothesis hypothesis) {
        return with(solver, LikelihoodProblem.of(table.cellCounts(), hypothesis.on(table.layout())));
    }

    static double[] probabilities(String solver, Table table, Hypothesis hypothesis) {
        return Arrays.stream(with(solver, table, hypothesis).point())
                .map(Math::exp)
                .toArray();
    }

    static double logLikelihood(String solver, Table table, Hypothesis hypothesis) {
        double[] logs = with(solver, table, hypothesis).point();
        double[] counts = table.cellCounts();
        return IntStream.range(0, logs.length)
                .mapToDouble(i -> counts[i] * logs[i])
                .sum();
    }
}
