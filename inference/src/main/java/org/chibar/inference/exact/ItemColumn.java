package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.result.Finding;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** One variable's level in each pattern of a sample, or {@link Table#MISSING}. */
final class ItemColumn {
    final String name;
    final int size;
    final short[] levels;

    /** The lowest and the highest of the variable's own categories that each level stands for. */
    private final List<String> lowest;

    private final List<String> highest;

    private ItemColumn(String name, short[] levels, List<String> lowest, List<String> highest) {
        this.name = name;
        this.size = lowest.size();
        this.levels = levels;
        this.lowest = lowest;
        this.highest = highest;
    }

    static ItemColumn of(Variable variable, short[] levels) {
        return new ItemColumn(variable.name(), levels, variable.levels(), variable.levels());
    }

    ItemColumn select(int[] patterns) {
        short[] chosen = new short[patterns.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = levels[patterns[i]];
        }
        return new ItemColumn(name, chosen, lowest, highest);
    }

    private long[] margin(long[] counts) {
        long[] margin = new long[size];
        for (int p = 0; p < levels.length; p++) {
            if (levels[p] >= 0) {
                margin[levels[p]] += counts[p];
            }
        }
        return margin;
    }

    /**
     * Three levels: below the median category, in it, and above it. The three counts determine the median, so
     * conditioning on them also conditions on this choice. After a cut in two the test would not be exact.
     */
    ItemColumn aroundMedian(long[] counts) {
        if (size <= 3) {
            return this;
        }
        long[] cumulative = margin(counts);
        Arrays.parallelPrefix(cumulative, Long::sum);
        int median = (int) Arrays.stream(cumulative)
                .filter(cases -> 2 * cases < cumulative[size - 1])
                .count();
        short[] merged = new short[levels.length];
        for (int p = 0; p < merged.length; p++) {
            merged[p] = levels[p] < 0 ? levels[p] : (short) (1 + Integer.signum(levels[p] - median));
        }
        return new ItemColumn(
                name,
                merged,
                Stream.of(0, median, Math.min(size - 1, median + 1))
                        .map(lowest::get)
                        .toList(),
                Stream.of(Math.max(0, median - 1), median, size - 1)
                        .map(highest::get)
                        .toList());
    }

    /** The levels from one to another in words; empty if they are all. */
    Optional<Finding.Range> range(int from, int to) {
        return lowest.get(from).equals(lowest.get(0)) && highest.get(to).equals(highest.get(size - 1))
                ? Optional.empty()
                : Optional.of(new Finding.Range(name, lowest.get(from), highest.get(to)));
    }
}
