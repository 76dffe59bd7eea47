package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** All samples of a few cases from some patterns, with the p-values that each gets. */
final class Enumeration {
    private final List<int[]> samples = new ArrayList<>();
    private final double[][] pValues;

    /** Each group of patterns gets its own fixed number of cases. They are listed group by group, all of one size. */
    Enumeration(Layout layout, List<int[]> patterns, int[] cases, Function<Table, double[]> test) {
        fill(new int[patterns.size()], 0, cases[0], cases);
        this.pValues = samples.parallelStream()
                .map(counts -> {
                    Table.Builder table = Table.builder(layout);
                    IntStream.range(0, counts.length).forEach(p -> table.add(patterns.get(p), counts[p]));
                    return test.apply(table.build());
                })
                .toArray(double[][]::new);
    }

    Enumeration(Layout layout, int[] cases, Function<Table, double[]> test) {
        this(
                layout,
                IntStream.range(0, layout.cellCount()).mapToObj(layout::levels).toList(),
                cases,
                test);
    }

    /** The largest of P(p ≤ α) / α, over every α below 1 and every p-value, if patterns have these weights. */
    double worstRatio(double[] weights) {
        double[] chances = samples.stream()
                .mapToDouble(counts -> {
                    double chance = 1;
                    for (int p = 0; p < counts.length; p++) {
                        for (int k = 1; k <= counts[p]; k++) {
                            chance *= weights[p] / k;
                        }
                    }
                    return chance;
                })
                .toArray();
        double total = Arrays.stream(chances).sum();
        double worst = 0;
        for (int member = 0; member < pValues[0].length; member++) {
            SortedMap<Double, Double> law = new TreeMap<>();
            for (int s = 0; s < chances.length; s++) {
                if (pValues[s][member] < 1 - 1e-9) {
                    law.merge(pValues[s][member], chances[s] / total, Double::sum);
                }
            }
            double below = 0;
            for (Map.Entry<Double, Double> atom : law.entrySet()) {
                below += atom.getValue();
                worst = Math.max(worst, below / atom.getKey());
            }
        }
        return worst;
    }

    private void fill(int[] counts, int at, int left, int[] cases) {
        int size = counts.length / cases.length;
        if (at == counts.length) {
            samples.add(counts.clone());
        } else if ((at + 1) % size == 0) {
            counts[at] = left;
            fill(counts, at + 1, cases[Math.min(cases.length - 1, (at + 1) / size)], cases);
        } else {
            for (counts[at] = 0; counts[at] <= left; counts[at]++) {
                fill(counts, at + 1, left - counts[at], cases);
            }
        }
    }
}
