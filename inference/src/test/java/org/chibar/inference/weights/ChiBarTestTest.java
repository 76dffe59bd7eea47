package org.chibar.inference.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.TestType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChiBarTestTest {
    private static double[][] identity(int size) {
        return SparseMatrix.identity(size).toArray();
    }

    private static double[] typeA(double[][] constraints) {
        int size = constraints[0].length;
        ChiBarWeights weights =
                ChiBarTest.of(new double[size], identity(size), constraints).weights();
        assertThat(weights.draws()).isZero();
        return weights.distribution(TestType.A).weights();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 8, 11})
    void aSimpleOrderHasStirlingsNumbers(int groups) {
        double[] levels = {1};
        for (int k = 2; k <= groups; k++) {
            double[] fewer = levels;
            int size = k;
            levels = IntStream.range(0, k)
                    .mapToDouble(l -> ((l > 0 ? fewer[l - 1] : 0) + (l < size - 1 ? (size - 1) * fewer[l] : 0)) / size)
                    .toArray();
        }

        assertThat(typeA(SparseMatrix.differences(groups).toArray())).containsExactly(levels, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 9})
    void aTreeOrderHasTheChancesThatTheControlIsLowestOrPoolsWithOne(int groups) {
        double[][] tree = IntStream.range(1, groups)
                .mapToObj(dose -> IntStream.range(0, groups)
                        .mapToDouble(k -> k == 0 ? -1 : k == dose ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new);
        // One dose pools with the control if it is the lower of the two, and the others are above their mean.
        double pooled = IntStream.rangeClosed(-4000, 4000)
                .mapToDouble(k -> k / 500.0)
                .map(x -> Math.exp(-x * x)
                        / Math.sqrt(Math.PI)
                        / 500
                        * Math.pow(Distributions.studentSurvival(x, Double.POSITIVE_INFINITY), groups - 2))
                .sum();
        double[] weights = typeA(tree);

        assertThat(weights[groups - 1]).isCloseTo(1.0 / groups, within(1e-9));
        assertThat(weights[groups - 2]).isCloseTo((groups - 1) * pooled / 2, within(1e-9));
    }

    @Test
    void exactWeightsAgreeWithSimulatedOnesBesideAnEquality() {
        Random random = new Random(3);
        Polyhedron cone = Polyhedron.cone(SparseMatrix.of(
                        Stream.generate(() -> random.doubles(9, -1, 2).toArray())
                                .limit(7)
                                .toArray(double[][]::new)))
                .withEqualities(row -> row == 2);
        ChiBarWeights exact = ChiBarWeights.of(cone, Context.defaults());

        assertThat(exact.draws()).isZero();
        assertThat(ChiBarWeights.of(cone, 10_000, Context.defaults())
                        .distribution(TestType.B)
                        .weights())
                .containsExactly(exact.distribution(TestType.B).weights(), within(0.015));
    }

    @Test
    void theStatisticsSplitTheSumOfSquaresInAnyUnits() {
        double[][] covariance =
                SparseMatrix.identity(3).scaled(row -> 1e-16, column -> 1).toArray();
        ChiBarTest test = ChiBarTest.of(
                new double[] {0, 4e-8, 2e-8},
                covariance,
                SparseMatrix.differences(3).toArray());

        assertThat(test.restricted()).containsExactly(new double[] {0, 3e-8, 3e-8}, within(1e-16));
        assertThat(test.typeB().statistic().orElseThrow().value()).isCloseTo(2, within(1e-9));
        assertThat(test.typeA().orElseThrow().value())
                .isCloseTo(Distributions.chiSquaredSurvival(6, 1) / 2 + Math.exp(-3) / 6, within(1e-10));
    }

    @Test
    void aMatrixThatIsNoCovarianceIsRefused() {
        double[][] first = {{1, 0}};

        assertThatThrownBy(() -> ChiBarTest.of(new double[2], new double[][] {{1, 2}, {2, 1}}, first))
                .hasMessageContaining("negative variance");
        assertThatThrownBy(() -> ChiBarTest.of(new double[2], new double[][] {{1, 0.5}, {0, 1}}, first))
                .hasMessageContaining("symmetric");
        assertThatThrownBy(() ->
                        ChiBarTest.of(new double[2], new double[][] {{1, 1}, {1, 1}}, new double[][] {{1, -1}}))
                .hasMessageContaining("no variance");
    }
}
