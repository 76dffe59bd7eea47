package org.chibar.inference.nulls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.ChiBarSquared;
import org.junit.jupiter.api.Test;

class SimulatedWeightsTest {
    private static final Context CONTEXT = Context.defaults();

    private static void hasWeights(Polyhedron cone, double... expected) {
        // Four standard errors of a proportion.
        assertThat(SimulatedWeights.of(cone, 20_000, CONTEXT).distribution().weights())
                .containsExactly(expected, within(4 * Math.sqrt(0.25 / 20_000)));
    }

    @Test
    void theOrthantIsBinomial() {
        hasWeights(
                Polyhedron.cone(SparseMatrix.identity(6)),
                ChiBarSquared.binomial(6).weights());
    }

    @Test
    void theSimpleOrderHasStirlingWeightsHoweverOftenItIsStated() {
        SparseMatrix order = SparseMatrix.differences(5);
        for (SparseMatrix rows : List.of(order, SparseMatrix.stack(List.of(order, order)))) {
            hasWeights(Polyhedron.cone(rows), 1 / 120.0, 10 / 120.0, 35 / 120.0, 50 / 120.0, 24 / 120.0);
        }
    }

    @Test
    void equalitiesAreProjectedOut() {
        hasWeights(Polyhedron.cone(SparseMatrix.identity(4)).withEqualities(row -> row < 2), 0.25, 0.5, 0.25);
    }

    @Test
    void theStandardErrorMatchesTheSpreadOverSeeds() {
        double exact = ChiBarSquared.binomial(8).survival(6);
        double meanSquare = IntStream.range(0, 200)
                .mapToObj(seed -> SimulatedWeights.of(
                        Polyhedron.cone(SparseMatrix.identity(8)),
                        400,
                        CONTEXT.withExecution(Execution.defaults().withSeed(seed))))
                .mapToDouble(
                        weights -> Math.pow((weights.distribution().survival(6) - exact) / weights.standardError(6), 2))
                .average()
                .orElseThrow();
        assertThat(meanSquare).isBetween(0.7, 1.4);
    }
}
