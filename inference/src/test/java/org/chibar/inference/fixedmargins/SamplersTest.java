package org.chibar.inference.fixedmargins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Execution;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.inference.MarginSamplers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SamplersTest {
    private static final int[][] START = {{2, 1, 0}, {1, 1, 1}, {0, 1, 2}};

    /** Lists the tables by their four free cells, and compares frequencies by Pearson's test. */
    private static void follows(Supplier<int[][]> draw, double[][] logWeights) {
        Map<String, Double> weights = new HashMap<>();
        for (int code = 0; code < 256; code++) {
            int a = code & 3;
            int b = code >> 2 & 3;
            int c = code >> 4 & 3;
            int d = code >> 6;
            int[][] table = {{a, b, 3 - a - b}, {c, d, 3 - c - d}, {3 - a - c, 3 - b - d, a + b + c + d - 3}};
            if (Stream.of(table).flatMapToInt(Arrays::stream).allMatch(x -> x >= 0)) {
                weights.put(
                        Arrays.deepToString(table),
                        IntStream.range(0, 9)
                                .mapToDouble(i -> Math.exp(table[i / 3][i % 3] * logWeights[i / 3][i % 3])
                                        / new int[] {1, 1, 2, 6}[table[i / 3][i % 3]])
                                .reduce(1, (x, y) -> x * y));
            }
        }
        double total = weights.values().stream().mapToDouble(w -> w).sum();
        weights.values().removeIf(w -> w < 1e-12 * total);
        int draws = 100_000;
        Map<String, Long> seen = Stream.generate(draw)
                .limit(draws)
                .collect(Collectors.groupingBy(Arrays::deepToString, Collectors.counting()));
        assertThat(weights.keySet()).containsAll(seen.keySet());
        double pearson = weights.entrySet().stream()
                .mapToDouble(e -> Math.pow(seen.getOrDefault(e.getKey(), 0L) - draws * e.getValue() / total, 2)
                        / (draws * e.getValue() / total))
                .sum();
        assertThat(ChiBarSquared.of(1).plusChiSquared(weights.size() - 1).survival(pearson))
                .isGreaterThan(1e-3);
    }

    private static Supplier<int[][]> thinned(double[][] logWeights) {
        Supplier<int[][]> chain =
                MarginSamplers.chain(START, logWeights, Execution.defaults().random("chain", 0));
        return () -> Stream.generate(chain)
                .limit(12)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void theExactSamplerMatchesEnumeration() {
        UniformRandomProvider random = Execution.defaults().random("exact", 0);
        follows(() -> MarginSamplers.independent(new int[] {3, 3, 3}, new int[] {3, 3, 3}, random), new double[3][3]);
    }

    @Tag("slow")
    @Test
    void theChainMatchesEnumerationAtAnyAssociation() {
        for (double[][] logWeights :
                List.of(new double[3][3], new double[][] {{0.7, 0, -0.2}, {0, 0.4, 0.3}, {-0.3, 0.1, 0.5}})) {
            follows(thinned(logWeights), logWeights);
        }
    }

    @Test
    void theChainMovesWhenForbiddenCellsBlockEveryMinor() {
        double[][] noDiagonal = {{-60, 0, 0}, {0, -60, 0}, {0, 0, -60}};
        follows(thinned(noDiagonal), noDiagonal);
    }

    @Test
    void marginsThatDisagreeAreRefused() {
        assertThatThrownBy(() -> MarginSamplers.independent(
                        new int[] {3}, new int[] {4}, Execution.defaults().random("x", 0)))
                .isInstanceOf(InputException.class);
    }
}
