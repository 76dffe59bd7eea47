package org.chibar.core.constraint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    private static double[][] random(Random random, int rows, int columns) {
        double[][] dense = new double[rows][columns];
        for (double[] row : dense) {
            Arrays.setAll(row, j -> random.nextBoolean() ? 0 : random.nextInt(5) - 2);
        }
        return dense;
    }

    private static SparseMatrix build(int rows, int columns, BiFunction<Integer, Integer, Double> entry) {
        return SparseMatrix.of(IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToDouble(j -> entry.apply(i, j))
                        .toArray())
                .toArray(double[][]::new));
    }

    @Test
    void operationsMatchTheirDefinitions() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int m = 1 + random.nextInt(5);
            int k = 1 + random.nextInt(5);
            int n = 1 + random.nextInt(5);
            double[][] a = random(random, m, k);
            double[][] b = random(random, k, n);
            double[][] c = random(random, m, k);
            SparseMatrix left = SparseMatrix.of(a);
            assertThat(left.times(SparseMatrix.of(b)))
                    .isEqualTo(build(
                            m,
                            n,
                            (i, j) -> IntStream.range(0, k)
                                    .mapToDouble(t -> a[i][t] * b[t][j])
                                    .sum()));
            assertThat(left.transpose()).isEqualTo(build(k, m, (i, j) -> a[j][i]));
            assertThat(left.plus(SparseMatrix.of(c))).isEqualTo(build(m, k, (i, j) -> a[i][j] + c[i][j]));
            assertThat(SparseMatrix.kronecker(List.of(left, SparseMatrix.of(b))))
                    .isEqualTo(build(m * k, k * n, (i, j) -> a[i / k][j / n] * b[i % k][j % n]));
            assertThat(SparseMatrix.stack(List.of(left, SparseMatrix.of(c))))
                    .isEqualTo(build(2 * m, k, (i, j) -> i < m ? a[i][j] : c[i - m][j]));
        }
    }

    @Test
    void builderSortsSumsAndDropsZeros() {
        assertThat(SparseMatrix.builder(3)
                        .add(2, 1)
                        .add(0, 4)
                        .add(1, 1)
                        .add(2, 2)
                        .add(1, -1)
                        .endRow()
                        .build())
                .isEqualTo(SparseMatrix.of(new double[] {4, 0, 3}));
    }
}
