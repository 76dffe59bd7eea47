package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;

/** Manifest invariant item ordering: the items have the same order of mean scores at every level of the trait. */
final class ItemOrdering {
    private final Items items;
    private final double alpha;

    /** Of the pairs (1, 0), (2, 0), (2, 1), … */
    private final List<Check> checks;

    ItemOrdering(Items items, Study study) {
        this.items = items;
        this.alpha = study.alpha;
        RestScores rests = new RestScores(items);
        this.checks = Check.adjusted(study
                .execution
                .replicate(
                        "item ordering",
                        items.size(),
                        (i, unused) -> IntStream.range(0, i)
                                .mapToObj(j -> Crossing.of(items, items.list.get(j), items.list.get(i), rests, study))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList());
    }

    Check check(int i, int j) {
        int later = Math.max(i, j);
        return checks.get(later * (later - 1) / 2 + Math.min(i, j));
    }

    OptionalDouble pValue() {
        return checks.stream()
                .flatMapToDouble(check -> check.adjusted().stream())
                .min();
    }

    /** How many of these items one crosses significantly. */
    int crossings(int item, List<Integer> others) {
        return (int) others.stream()
                .filter(other -> other != item && check(item, other).rejects(alpha))
                .count();
    }

    /** The items that are left when the one with the most crossings, and then the lowest H, goes until none cross. */
    List<Integer> ordered() {
        List<Integer> kept = new ArrayList<>(items.indices());
        while (true) {
            int[] crossings =
                    items.indices().stream().mapToInt(i -> crossings(i, kept)).toArray();
            Optional<Integer> worst = kept.stream()
                    .filter(i -> crossings[i] > 0)
                    .min(Comparator.comparingInt((Integer i) -> -crossings[i])
                            .thenComparingDouble(i -> items.h(i, kept)));
            if (worst.isEmpty()) {
                return kept;
            }
            kept.remove(worst.get());
        }
    }

    /**
     * H with the roles of cases and items exchanged, among the cases that answer all of these items. The covariances
     * of all pairs of cases sum to the variance of the items' totals, less the cases' own.
     */
    OptionalDouble hT(List<Integer> some) {
        double[] totals = new double[some.size()];
        double[] sortedTotals = new double[some.size()];
        double own = 0;
        double varying = 0;
        double[] scores = new double[some.size()];
        for (int p = 0; p < items.counts.length; p++) {
            boolean complete = true;
            for (int k = 0; k < scores.length; k++) {
                Item item = items.list.get(some.get(k));
                complete &= item.answers[p] >= 0;
                scores[k] = item.lowest + item.answers[p];
            }
            double spread = complete ? squares(scores) : 0;
            if (spread > 0) {
                own += items.counts[p] * spread;
                varying += items.counts[p];
                Numerics.addScaled(totals, items.counts[p], scores);
                Arrays.sort(scores);
                Numerics.addScaled(sortedTotals, items.counts[p], scores);
            }
        }
        double maximum = squares(sortedTotals) - own;
        return varying >= 2 && maximum > 0
                ? OptionalDouble.of((squares(totals) - own) / maximum)
                : OptionalDouble.empty();
    }

    private static double squares(double[] values) {
        double mean = Numerics.sum(values) / values.length;
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum;
    }
}
