package org.chibar.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

/** Constrained maxima that are known in closed form. */
class CentralPathTest {
    private static final double ACCURACY = 1e-7;
    private static final Context CONTEXT = Context.of(Plugins.of());
    private static final Layout SQUARE = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));

    private static void assertFits(Hypothesis hypothesis, double[] counts, double... expected) {
        Solution solution = new PathSolver().solve(LikelihoodProblem.of(counts, hypothesis.on(SQUARE)), CONTEXT);

        assertThat(solution.certificate().converged()).isTrue();
        assertThat(Arrays.stream(solution.point()).map(Math::exp).toArray())
                .containsExactly(expected, within(ACCURACY));
    }

    @Test
    void risingProbabilitiesPoolAdjacentViolators() {
        Hypothesis rising =
                Hypothesis.of(layout -> Parameters.linear(SparseMatrix.differences(4)), Relation.AT_LEAST, 0);

        assertFits(rising, new double[] {1, 5, 3, 11}, 0.05, 0.2, 0.2, 0.55);
        assertFits(rising, new double[] {0, 8, 0, 12}, 0, 0.2, 0.2, 0.6);
    }

    @Test
    void negativeAssociationIsFittedAsIndependence() {
        assertFits(
                Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0),
                new double[] {1, 3, 5, 1},
                0.24,
                0.16,
                0.36,
                0.24);
    }

    /** The constraint is curved in the logs, and makes the two cells off the diagonal equal. */
    @Test
    void equalMarginalLogitsGiveSymmetry() {
        Parameters logRatio = Parameters.logOfSums(
                SparseMatrix.differences(2), SparseMatrix.of(new double[] {1, 1, 0, 0}, new double[] {1, 0, 1, 0}));

        assertFits(
                Hypothesis.of(layout -> logRatio, Relation.EQUAL, 0), new double[] {3, 1, 7, 9}, 0.15, 0.2, 0.2, 0.45);
    }

    /** With only b missing, the likelihood factors into a's margin from all cases and b given a from the complete ones. */
    @Test
    void incompleteCasesAreSharedOutAsTheCompleteOnesAre() {
        SparseMatrix covers =
                SparseMatrix.stack(List.of(SparseMatrix.identity(4), SparseMatrix.of(new double[] {1, 1, 0, 0})));
        double[] last = new double[4];

        CentralPath.multinomial(Hypothesis.none().on(SQUARE), covers, new double[] {1, 3, 6, 2, 8})
                .follow(new double[] {1, 1, 1, 1}, false, 1e-9, CONTEXT.execution(), (logs, multipliers, steps) -> {
                    Arrays.setAll(last, i -> Math.exp(logs[i]));
                    return false;
                });

        assertThat(last).containsExactly(new double[] {0.15, 0.45, 0.3, 0.1}, within(ACCURACY));
    }
}
