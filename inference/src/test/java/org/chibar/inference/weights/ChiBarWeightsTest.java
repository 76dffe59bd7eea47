package org.chibar.inference.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.junit.jupiter.api.Test;

class ChiBarWeightsTest {
    private static final Context CONTEXT = Context.defaults();

    private static PValue simulated(Polyhedron cone, int draws, Context context) {
        return new SimulatedWeights(cone, new ConeRows(cone).dimension())
                .plusDraws(draws, context)
                .pValue(TestType.B, 6, "");
    }

    private static void hasWeights(Polyhedron cone, double... expected) {
        // Four standard errors of a proportion.
        assertThat(simulated(cone, 20_000, CONTEXT).distribution().orElseThrow().weights())
                .containsExactly(expected, within(4 * Math.sqrt(0.25 / 20_000)));
    }

    private static Optional<double[]> exact(Polyhedron polyhedron) {
        ConeRows cone = new ConeRows(polyhedron);
        return ExactWeights.of(cone, cone.dimension(), CONTEXT).map(ChiBarSquared::weights);
    }

    @Test
    void theOrthantIsBinomial() {
        hasWeights(
                Polyhedron.cone(SparseMatrix.identity(6)),
                ChiBarSquared.binomial(6).weights());
        assertThat(exact(Polyhedron.cone(SparseMatrix.identity(3))).orElseThrow())
                .containsExactly(ChiBarSquared.binomial(3).weights(), within(1e-12));
    }

    @Test
    void theSimpleOrderHasStirlingWeightsHoweverOftenItIsStated() {
        SparseMatrix order = SparseMatrix.differences(5);
        for (SparseMatrix rows : List.of(order, SparseMatrix.stack(List.of(order, order)))) {
            hasWeights(Polyhedron.cone(rows), 1 / 120.0, 10 / 120.0, 35 / 120.0, 50 / 120.0, 24 / 120.0);
        }
        assertThat(exact(Polyhedron.cone(SparseMatrix.differences(3))).orElseThrow())
                .containsExactly(new double[] {1 / 6.0, 0.5, 1 / 3.0}, within(1e-12));
        assertThat(exact(Polyhedron.cone(SparseMatrix.differences(4))).orElseThrow())
                .containsExactly(new double[] {1 / 24.0, 6 / 24.0, 11 / 24.0, 6 / 24.0}, within(1e-12));
    }

    @Test
    void equalitiesAreProjectedOut() {
        hasWeights(Polyhedron.cone(SparseMatrix.identity(4)).withEqualities(row -> row < 2), 0.25, 0.5, 0.25);
    }

    @Test
    void exactWeightsMatchSimulationWithMoreConstraintsThanDimensions() {
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            int columns = 3 + trial % 2;
            double[][] rows = IntStream.range(0, 5 + trial)
                    .mapToObj(row -> IntStream.range(0, columns)
                            .mapToDouble(
                                    j -> j == 0 ? Math.min(row, 1) * (1 + random.nextDouble()) : random.nextGaussian())
                            .toArray())
                    .toArray(double[][]::new);
            Polyhedron cone = Polyhedron.cone(SparseMatrix.of(rows)).withEqualities(row -> row == 0);
            hasWeights(cone, exact(cone).orElseThrow());
        }
    }

    @Test
    void opposedInequalitiesAreLeftToSimulation() {
        Polyhedron line =
                Polyhedron.cone(SparseMatrix.of(new double[] {1, 0}, new double[] {-1, 0}, new double[] {0, 1}));
        assertThat(exact(line)).isEmpty();
        hasWeights(line, 0, 0.5, 0.5);
    }

    @Test
    void theStandardErrorMatchesTheSpreadOverSeeds() {
        double exact = ChiBarSquared.binomial(8).survival(6);
        double meanSquare = IntStream.range(0, 200)
                .mapToObj(seed -> simulated(
                        Polyhedron.cone(SparseMatrix.identity(8)),
                        400,
                        CONTEXT.withExecution(Execution.defaults().withSeed(seed))))
                .mapToDouble(
                        p -> Math.pow((p.value() - exact) / p.standardError().getAsDouble(), 2))
                .average()
                .orElseThrow();
        assertThat(meanSquare).isBetween(0.7, 1.4);
    }
}
