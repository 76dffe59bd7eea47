package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.DesignProblem;
import org.chibar.core.problem.LeastSquaresProblem;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

/**
 * The contract of a {@link ConstraintSolver}.
 *
 * @since 1
 */
public abstract class ConstraintSolverContract extends ProviderContract<ConstraintSolver> {
    /** Takes the provider to test. */
    protected ConstraintSolverContract(ConstraintSolver provider) {
        super(ConstraintSolver.class, provider);
    }

    /** The problems to try: of every kind, with and without zeros. The provider must support one. */
    protected List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        for (Table table : Examples.tables().subList(0, 2)) {
            Hypothesis positive = Examples.positiveAssociation();
            Hypothesis linear = Hypothesis.of(
                    layout -> Parameters.linear(SparseMatrix.differences(layout.cellCount())), Relation.AT_LEAST, 0);
            Stream.of(positive, positive.asEqualities(), linear)
                    .forEach(hypothesis ->
                            problems.add(LikelihoodProblem.of(table.cellCounts(), hypothesis.on(table.layout()))));
        }
        Layout doses = Layout.stratified(List.of(Variable.coded("dose", 4)), List.of(Variable.coded("cured", 2)));
        Term steps = layout -> Parameters.linear(
                SparseMatrix.kronecker(List.of(SparseMatrix.differences(4), SparseMatrix.of(new double[] {0, 1}))));
        problems.add(LikelihoodProblem.of(
                new double[] {9, 0, 4, 6, 7, 3, 2, 8},
                Hypothesis.of(steps, Relation.AT_LEAST, 0).on(doses)));
        SparseMatrix design = SparseMatrix.of(
                new double[] {1, 0, 0}, new double[] {1, 1, 0}, new double[] {1, 1, 1}, new double[] {1, 2, 1});
        problems.add(ProjectionProblem.of(
                Polyhedron.cone(LocalAssociation.on(Examples.layout(2, 2, 2)).logCoefficients()),
                -1,
                2,
                0.5,
                -1,
                3,
                0,
                1,
                -2));
        problems.add(LeastSquaresProblem.nonNegative(design, 1, 3, 2, 4));
        problems.add(DesignProblem.of(new double[] {5, 9, 4, 12}, design, column -> column > 0));
        return problems;
    }

    /** The answer meets the KKT conditions when the problem checks it afresh, and is the same on any thread. */
    @Test
    public void answersMeetTheKktConditions() {
        Context context = context();
        for (Problem problem : some(
                problems().stream()
                        .filter(each -> accepts(provider().supports(each, context)))
                        .toList(),
                "problems")) {
            Solution solution = provider().solve(problem, context);
            Certificate afresh = problem.certify(solution.point(), solution.multipliers(), solution.iterations())
                    .certificate();
            assertTrue(
                    afresh.converged() && solution.certificate().converged(),
                    "no optimum of " + problem + ": " + afresh);
            for (double[] again : Examples.withThreads(context, 3)
                    .execution()
                    .replicate(
                            "contract",
                            6,
                            (index, random) ->
                                    provider().solve(problem, context).point())) {
                assertArrayEquals(solution.point(), again, "the answer changes between calls");
            }
        }
    }

    /** What it does not support, it refuses to solve. */
    @Test
    public void refusalsAreHonest() {
        Context context = context();
        Problem unknown = (point, multipliers, iterations) ->
                new Solution(point, multipliers, new Certificate(1, 1, OptionalDouble.empty(), false), iterations);
        assertTrue(!accepts(provider().supports(unknown, context)), "it claims a kind of problem that it cannot know");
        Stream.concat(Stream.of(unknown), problems().stream())
                .filter(problem -> !accepts(provider().supports(problem, context)))
                .forEach(problem -> assertThrows(
                        InputException.class, () -> provider().solve(problem, context), "it must refuse " + problem));
    }
}
