package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.solvers.closedform.ClosedFormSolver;
import org.junit.jupiter.api.Test;

class ClosedFormTest {
    private static final Context CONTEXT = Context.defaults();
    private static final Hypothesis POSITIVE = Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);

    private static double[] fit(String solver, Problem problem) {
        Solution solution =
                CONTEXT.plugins().get(ConstraintSolver.class, solver).solve(problem, CONTEXT);
        assertThat(solution.certificate().converged()).isTrue();
        return Arrays.stream(solution.point()).map(Math::exp).toArray();
    }

    @Test
    void independenceAgreesWithFisherScoring() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Layout layout = Layout.stratified(
                    List.of(Variable.coded("s", 1 + trial % 2)),
                    IntStream.range(0, 2 + trial % 3)
                            .mapToObj(v -> Variable.coded("x" + v, 2 + random.nextInt(2)))
                            .toList());
            double[] counts = IntStream.range(0, layout.cellCount())
                    .mapToDouble(cell ->
                            cell % layout.stratumSize() == 1 || random.nextInt(3) == 0 ? 1 + random.nextInt(9) : 0)
                    .toArray();
            Problem problem =
                    LikelihoodProblem.of(counts, POSITIVE.asEqualities().on(layout));
            assertThat(fit("closed-form", problem)).containsExactly(fit("fisher-scoring", problem), within(1e-8));
        }
    }

    @Test
    void refusesAnythingElse() {
        Layout layout = Layout.of(Variable.coded("a", 3), Variable.coded("b", 2));
        Term first = unused -> LocalAssociation.on(layout).combined(SparseMatrix.of(new double[] {1, 0}));
        Term skewed = unused -> Parameters.logLinear(
                SparseMatrix.of(new double[] {1, -1, -1, 1, 0, 0}, new double[] {0, 0, 0, 0, 1, -1}));
        for (Hypothesis other : List.of(
                POSITIVE,
                Hypothesis.of(first, Relation.EQUAL, 0),
                Hypothesis.of(skewed, Relation.EQUAL, 0),
                Hypothesis.of(LocalAssociation::on, Relation.EQUAL, 1))) {
            assertThat(new ClosedFormSolver()
                            .supports(LikelihoodProblem.of(new double[] {1, 2, 3, 4, 5, 6}, other.on(layout)), CONTEXT)
                            .isSupported())
                    .isFalse();
        }
    }
}
