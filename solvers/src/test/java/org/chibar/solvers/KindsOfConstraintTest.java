package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Vermunt's four kinds of constraint, against closed forms and across solvers. */
class KindsOfConstraintTest {
    private static final Table LINE = Table.of(Layout.of(Variable.coded("x", 4)), 10, 30, 20, 40);
    private static final Hypothesis RISING =
            Hypothesis.of(l -> Parameters.linear(SparseMatrix.differences(4)), Relation.AT_LEAST, 0);

    private static void bothGive(Table table, Hypothesis hypothesis, double... expected) {
        for (String solver : Solve.LIKELIHOOD_SOLVERS) {
            assertThat(Solve.probabilities(solver, table, hypothesis))
                    .as(solver)
                    .containsExactly(expected, within(1e-8));
        }
    }

    private static Term linear(double... row) {
        return layout -> Parameters.linear(SparseMatrix.of(row));
    }

    private static Term logLinear(double... row) {
        return layout -> Parameters.logLinear(SparseMatrix.of(row));
    }

    @Test
    void linearEqualityWithAConstant() {
        bothGive(LINE, Hypothesis.of(linear(1, 1, 0, 0), Relation.EQUAL, 0.7), 0.175, 0.525, 0.1, 0.2);
    }

    @Test
    void linearInequalitiesPoolAdjacentViolators() {
        bothGive(LINE, RISING, 0.1, 0.25, 0.25, 0.4);
        bothGive(LINE, RISING.and(RISING), 0.1, 0.25, 0.25, 0.4);
    }

    @Test
    void aLinearBoundPutsMassInAnUnobservedCell() {
        bothGive(
                Table.of(LINE.layout(), 0, 30, 0, 10),
                Hypothesis.of(linear(1, 0, 0, 0), Relation.AT_LEAST, 0.2),
                0.2,
                0.6,
                0,
                0.2);
    }

    @Test
    void logLinearEqualityWithAConstant() {
        bothGive(LINE, Hypothesis.of(logLinear(1, -1, 0, 0), Relation.EQUAL, Math.log(3)), 0.3, 0.1, 0.2, 0.4);
    }

    @Test
    void logLinearInequalityThatIsNoContrast() {
        bothGive(LINE, Hypothesis.of(logLinear(0, 0, 0, 1), Relation.AT_MOST, Math.log(0.1)), 0.15, 0.45, 0.3, 0.1);
    }

    @Test
    void allFourKindsAtOnce() {
        Table table = Table.of(Layout.of(Variable.coded("x", 8)), 10, 20, 5, 15, 2, 18, 14, 16);
        Hypothesis mixed = Hypothesis.of(linear(1, -1, 0, 0, 0, 0, 0, 0), Relation.EQUAL, 0)
                .and(Hypothesis.of(linear(0, 0, 1, -1, 0, 0, 0, 0), Relation.AT_LEAST, 0))
                .and(Hypothesis.of(logLinear(0, 0, 0, 0, -1, 1, 0, 0), Relation.EQUAL, Math.log(3)))
                .and(Hypothesis.of(logLinear(0, 0, 0, 0, 0, 0, 1, -1), Relation.AT_LEAST, Math.log(2)));
        bothGive(table, mixed, 0.15, 0.15, 0.1, 0.1, 0.05, 0.15, 0.2, 0.1);
    }

    @Test
    void findsABoundaryThatIsNoSliceOrCorner() {
        Hypothesis concave = Hypothesis.of(
                l -> Parameters.logLinear(SparseMatrix.differences(5).times(SparseMatrix.differences(6))),
                Relation.AT_MOST,
                0);
        Table table = Table.of(Layout.of(Variable.coded("x", 6)), 0, 0, 3, 0, 3, 0);
        bothGive(table, concave, 0, 0, 1.0 / 3, 1.0 / 3, 1.0 / 3, 0);
        assertThat(Solve.probabilities("fisher-scoring", table, concave))
                .startsWith(0, 0)
                .endsWith(0);
    }

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void solversAgreeOnStochasticOrderAcrossStrata(int seed) {
        Random random = new Random(seed * 31L);
        int groups = 2 + random.nextInt(3);
        Table table = RandomTables.fill(
                Layout.stratified(List.of(Variable.coded("g", groups)), List.of(Variable.coded("y", 3))), random);
        SparseMatrix cumulative = SparseMatrix.of(new double[] {1, 0, 0}, new double[] {1, 1, 0});
        Hypothesis ordered = Hypothesis.of(
                l -> Parameters.linear(SparseMatrix.kronecker(List.of(SparseMatrix.differences(groups), cumulative))),
                Relation.AT_MOST,
                0);
        assertThat(Solve.logLikelihood("unidimensional-newton", table, ordered))
                .isCloseTo(Solve.logLikelihood("fisher-scoring", table, ordered), within(1e-6));
    }

    @Test
    void logsOfSumsGoToFisherScoringOnly() {
        Hypothesis logit = Hypothesis.of(
                l -> Parameters.logOfSums(
                        SparseMatrix.differences(2),
                        SparseMatrix.of(new double[] {1, 1, 0, 0}, new double[] {0, 0, 1, 1})),
                Relation.AT_MOST,
                0);
        assertThat(Solve.probabilities("fisher-scoring", LINE, logit))
                .containsExactly(new double[] {0.125, 0.375, 1.0 / 6, 1.0 / 3}, within(1e-8));
        assertThatThrownBy(() -> Solve.with("unidimensional-newton", LINE, logit))
                .hasMessageContaining("Use fisher-scoring");
    }
}
