package org.chibar.inference;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.inference.fixedmargins.CycleSampler;

/**
 * Random two-way tables with given row and column totals.
 *
 * @since 1
 */
public final class MarginSamplers {
    private MarginSamplers() {}

    /** An exact draw under independence, by Patefield's sequence of hypergeometric draws. */
    public static int[][] independent(int[] rowTotals, int[] columnTotals, UniformRandomProvider random) {
        long total = Arrays.stream(rowTotals).asLongStream().sum();
        if (rowTotals.length == 0
                || columnTotals.length == 0
                || total != Arrays.stream(columnTotals).asLongStream().sum()
                || total > Integer.MAX_VALUE
                || IntStream.concat(Arrays.stream(rowTotals), Arrays.stream(columnTotals))
                        .anyMatch(count -> count < 0)) {
            throw InputException.of(
                    "invalid-argument",
                    "No table has these margins.",
                    "Give row and column totals that are not negative and have the same sum.");
        }
        return rows(new CycleSampler(random).independent(rowTotals, columnTotals), columnTotals.length);
    }

    /**
     * A Gibbs chain on the tables with the margins of {@code start}, whose limit is proportional to {@code Π exp(x·θ) /
     * x!}. Each call sweeps the table once, so draws are correlated and the first should be discarded. Not thread-safe.
     *
     * @param logWeights θ, finite and one per cell; only its log odds ratios matter
     */
    public static Supplier<int[][]> chain(int[][] start, double[][] logWeights, UniformRandomProvider random) {
        int width = start.length == 0 ? 0 : start[0].length;
        int[] table = Stream.of(start).flatMapToInt(Arrays::stream).toArray();
        double[] logs = Stream.of(logWeights).flatMapToDouble(Arrays::stream).toArray();
        if (width == 0
                || logWeights.length != start.length
                || IntStream.range(0, start.length)
                        .anyMatch(i -> start[i].length != width || logWeights[i].length != width)
                || Arrays.stream(table).anyMatch(count -> count < 0)
                || !Arrays.stream(logs).allMatch(Double::isFinite)) {
            throw InputException.of(
                    "invalid-argument",
                    "The chain cannot start from these arrays.",
                    "Give counts and finite log weights of the same rectangular shape.");
        }
        CycleSampler sampler = new CycleSampler(random);
        return () -> {
            sampler.sweep(table, logs, start.length, width);
            return rows(table, width);
        };
    }

    private static int[][] rows(int[] cells, int width) {
        return IntStream.range(0, cells.length / width)
                .mapToObj(i -> Arrays.copyOfRange(cells, i * width, (i + 1) * width))
                .toArray(int[][]::new);
    }
}
