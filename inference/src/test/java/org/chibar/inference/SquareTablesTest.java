package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests on the margins of square tables in which no case crosses some cut, so that a constraint has no variance. */
class SquareTablesTest {
    private static final int TABLES = 25;

    /** Enough to place a step within 1e-11. */
    private static final int HALVINGS = 38;

    enum Shape {
        ABSORBING_LAST,
        ABSORBING_FIRST,
        EMPTY_LAST,
        EMPTY_FIRST,
        TWO_BLOCKS,
        UPPER_TRIANGLE,
        LOWER_TRIANGLE,
        DIAGONAL;

        boolean allows(int i, int j, int size) {
            return switch (this) {
                case ABSORBING_LAST -> (i == size - 1) == (j == size - 1);
                case ABSORBING_FIRST -> (i == 0) == (j == 0);
                case EMPTY_LAST -> Math.max(i, j) < size - 1;
                case EMPTY_FIRST -> Math.min(i, j) > 0;
                case TWO_BLOCKS -> (i < size / 2) == (j < size / 2);
                case UPPER_TRIANGLE -> i <= j;
                case LOWER_TRIANGLE -> i >= j;
                case DIAGONAL -> i == j;
            };
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Shape.class)
    void theMarginsAreTestedWithTheDeviancesOfTheDualProblem(Shape shape) {
        assertDeviances(shape, TABLES / 5);
    }

    @Tag("study")
    @ParameterizedTest
    @EnumSource(Shape.class)
    void theDeviancesAgreeInManyTables(Shape shape) {
        assertDeviances(shape, TABLES);
    }

    private static void assertDeviances(Shape shape, int tables) {
        Random random = new Random(shape.name().hashCode());
        for (int k = 0; k < tables; k++) {
            int size = 3 + random.nextInt(5);
            int most = 3 << random.nextInt(8);
            double[][] counts = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    counts[i][j] =
                            shape.allows(i, j, size) ? (i == j ? 1 : 0) + (random.nextInt(most) >> Math.abs(i - j)) : 0;
                }
            }
            Analysis analysis = Analysis.of(table(counts)).option("draws", 200);
            String name = Arrays.deepToString(counts);
            double ordered = deviance(counts, true);
            double equal = deviance(counts, false);

            OrderTest test = analysis.order("ordered-margins").test();

            assertThat(test.typeB().statistic()).as(name).isCloseTo(ordered, within(1e-4));
            assertThat(test.typeA().statistic()).as(name).isCloseTo(equal - ordered, within(1e-4));
            assertThat(test.typeB().pValues()).as(name).containsKey("chi-bar");
            assertThat(analysis.order("marginal-homogeneity").test().typeB().statistic())
                    .as(name)
                    .isCloseTo(equal, within(1e-4));
        }
    }

    @Test
    void aCategoryThatIsNeverEnteredOrLeftChangesNoPValue() {
        Random random = new Random(1);
        for (int k = 0; k < 4 * TABLES; k++) {
            int size = 2 + random.nextInt(3);
            int offset = k % 2;
            int apart = offset == 0 ? size : 0;
            double[][] without = new double[size][size];
            double[][] with = new double[size + 1][size + 1];
            for (int i = 0; i < size; i++) {
                Arrays.setAll(without[i], j -> 1 + random.nextInt(40));
                System.arraycopy(without[i], 0, with[i + offset], offset, size);
            }
            with[apart][apart] = 1 + random.nextInt(40);

            // Up to three dimensions the weights are exact.
            OrderTest expected = Analysis.of(table(without))
                    .order("ordered-margins")
                    .nulls("chi-bar")
                    .test();
            OrderTest test = Analysis.of(table(with))
                    .order("ordered-margins")
                    .nulls("chi-bar")
                    .test();

            String name = Arrays.deepToString(with);
            assertThat(test.typeB().pValue())
                    .as(name)
                    .isCloseTo(expected.typeB().pValue(), within(1e-6));
            assertThat(test.typeA().pValue())
                    .as(name)
                    .isCloseTo(expected.typeA().pValue(), within(1e-6));
        }
    }

    @Test
    void aStrokeTrialWhoseDeadStayDeadIsTested() throws IOException {
        Path file = Path.of("..", "shared", "data", "public", "talos.csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), "the public data set is absent");
        double[][] counts = new double[7][7];
        Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(row -> counts[Integer.parseInt(row[2])][Integer.parseInt(row[1])]++);

        OrderTest test = Analysis.of(table(counts)).order("ordered-margins").test();

        assertThat(test.typeB().statistic()).isCloseTo(deviance(counts, true), within(1e-6));
        assertThat(test.typeA().statistic()).isCloseTo(deviance(counts, false), within(1e-6));
        assertThat(test.typeA().pValue("chi-bar").distribution().orElseThrow().weights())
                .hasSize(6);
    }

    private static Table table(double[][] counts) {
        return Table.of(
                Layout.of(Variable.coded("a", counts.length), Variable.coded("b", counts.length)),
                Arrays.stream(counts).flatMapToDouble(Arrays::stream).toArray());
    }

    /**
     * By duality G² is the maximum of 2 Σ n(i, j) log(1 + u(i) − u(j)) over u between 0 and 1, where u must not fall if
     * the margins are ordered. That is concave, so moving one run of neighbouring u at a time reaches it.
     */
    private static double deviance(double[][] counts, boolean ordered) {
        int size = counts.length;
        double[] u = new double[size];
        Arrays.fill(u, 0.5);
        for (double before = -1; dual(counts, u) > before + 1e-11; ) {
            before = dual(counts, u);
            for (int from = 0; from < size; from++) {
                for (int to = from + 1; to <= size; to++) {
                    double floor = ordered && from > 0 ? u[from - 1] : 0;
                    double ceiling = ordered && to < size ? u[to] : 1;
                    u = bestShift(counts, u, from, to, floor, ceiling);
                }
            }
        }
        return dual(counts, u);
    }

    private static double[] bestShift(double[][] counts, double[] u, int from, int to, double floor, double ceiling) {
        double low = floor - Arrays.stream(u, from, to).min().orElseThrow();
        double high = ceiling - Arrays.stream(u, from, to).max().orElseThrow();
        double step = Numerics.bisect(low, high, at -> slope(counts, u, from, to, at) > 0, HALVINGS)
                .middle();
        double[] moved = shifted(u, from, to, step);
        return dual(counts, moved) > dual(counts, u) ? moved : u;
    }

    /** Half the dual's derivative as a run moves. Only cells with one index inside the run change. */
    private static double slope(double[][] counts, double[] u, int from, int to, double step) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            for (int j = 0; j < u.length; j++) {
                if (j < from || j >= to) {
                    double gap = u[i] + step - u[j];
                    sum += counts[i][j] > 0 ? counts[i][j] / (1 + gap) : 0;
                    sum -= counts[j][i] > 0 ? counts[j][i] / (1 - gap) : 0;
                }
            }
        }
        return sum;
    }

    private static double[] shifted(double[] u, int from, int to, double step) {
        return IntStream.range(0, u.length)
                .mapToDouble(i -> i >= from && i < to ? u[i] + step : u[i])
                .toArray();
    }

    private static double dual(double[][] counts, double[] u) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            for (int j = 0; j < u.length; j++) {
                sum += counts[i][j] > 0 ? 2 * counts[i][j] * Math.log(1 + u[i] - u[j]) : 0;
            }
        }
        return sum;
    }
}
