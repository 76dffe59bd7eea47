package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.LeastSquaresProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NnlsTest {
    static IntStream seeds() {
        return IntStream.range(0, 80);
    }

    private static double[] gaussians(Random random, int size) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    private static double squares(SparseMatrix design, double[] x, double[] response) {
        return IntStream.range(0, response.length)
                .mapToDouble(i -> Math.pow(design.dot(i, x) - response[i], 2))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void matchesTheBestOfAllSubsets(int seed) {
        Random random = new Random(seed * 101L);
        int rows = 2 + random.nextInt(6);
        int columns = 1 + random.nextInt(8);
        double[][] dense =
                Stream.generate(() -> gaussians(random, columns)).limit(rows).toArray(double[][]::new);
        double[] response = gaussians(random, rows);
        SparseMatrix design = SparseMatrix.of(dense);

        double best = squares(design, new double[columns], response);
        for (long mask = 1; mask < 1 << columns; mask++) {
            int[] subset = BitSet.valueOf(new long[] {mask}).stream().toArray();
            if (subset.length <= rows) {
                double[][] part = Arrays.stream(dense)
                        .map(row ->
                                Arrays.stream(subset).mapToDouble(j -> row[j]).toArray())
                        .toArray(double[][]::new);
                DMatrixRMaj x = new DMatrixRMaj(subset.length, 1);
                CommonOps_DDRM.solve(new DMatrixRMaj(part), new DMatrixRMaj(response), x);
                best = CommonOps_DDRM.elementMin(x) >= 0
                        ? Math.min(best, squares(SparseMatrix.of(part), x.data, response))
                        : best;
            }
        }
        double[] x = Solve.with("nnls", LeastSquaresProblem.nonNegative(design, response))
                .point();
        assertThat(Arrays.stream(x).min().orElseThrow()).isNotNegative();
        assertThat(squares(design, x, response)).isCloseTo(best, within(1e-10));
    }

    /** Isotonic regression has the closed form max over starts of min over ends of block means. */
    @ParameterizedTest
    @MethodSource("seeds")
    void projectsOntoTheSimpleOrderWithRedundantRows(int seed) {
        double[] z = gaussians(new Random(seed * 103L), 9);
        SparseMatrix.Builder allPairs = SparseMatrix.builder(9);
        IntStream.range(0, 9)
                .forEach(j -> IntStream.range(0, j)
                        .forEach(i -> allPairs.add(i, -1).add(j, 1).endRow()));
        double[] expected = IntStream.range(0, 9)
                .mapToDouble(i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(from -> IntStream.range(i, 9)
                                .mapToDouble(to ->
                                        Arrays.stream(z, from, to + 1).average().orElseThrow())
                                .min()
                                .orElseThrow())
                        .max()
                        .orElseThrow())
                .toArray();
        ProjectionProblem problem = ProjectionProblem.of(Polyhedron.cone(allPairs.build()), z);
        Solution solution = Solve.with("nnls", problem);
        assertThat(solution.point()).containsExactly(expected, within(1e-12));
        assertThat(Arrays.stream(solution.multipliers()).filter(m -> m > 0).count())
                .isEqualTo(9 - Arrays.stream(expected).distinct().count());
        assertThat(Solve.with("nnls", problem.startingFrom(gaussians(new Random(seed), 36)))
                        .point())
                .containsExactly(expected, within(1e-12));
    }

    @Test
    void honoursBoundsAndEqualities() {
        Polyhedron simplex = Polyhedron.cone(
                        SparseMatrix.stack(List.of(SparseMatrix.of(new double[] {1, 1, 1}), SparseMatrix.identity(3))))
                .withBounds(1, 0, 0, 0)
                .withEqualities(row -> row == 0);
        assertThat(Solve.with("nnls", ProjectionProblem.of(simplex, 1, 0.6, -2)).point())
                .containsExactly(new double[] {0.7, 0.3, 0}, within(1e-14));
    }

    @Test
    void refusesAnEmptyPolyhedron() {
        Polyhedron empty = Polyhedron.cone(SparseMatrix.of(new double[] {1, 1}, new double[] {-1, -1}))
                .withBounds(1, 0);
        assertThatThrownBy(() -> Solve.with("nnls", ProjectionProblem.of(empty, 0, 0)))
                .hasMessageContaining("contradict");
    }
}
