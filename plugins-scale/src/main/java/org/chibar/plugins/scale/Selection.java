package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Mokken's automated item selection: scales grow from the best pair, by the item that keeps H highest. */
final class Selection {
    /** An H this near to the bound or to another counts as equal, so that rounding decides nothing. */
    private static final double TIE = 1e-12;

    private final Items items;
    private final double bound;
    private final double alpha;
    private final double designEffect;
    private final List<Integer> free;

    private Selection(Items items, double bound, double alpha, double designEffect) {
        this.designEffect = designEffect;
        this.items = items;
        this.bound = bound - TIE;
        this.alpha = alpha;
        this.free = new ArrayList<>(items.indices());
    }

    /** The scales, in the order in which they form. */
    static List<List<Integer>> of(Items items, double bound, double alpha, double designEffect) {
        Selection selection = new Selection(items, bound, alpha, designEffect);
        return Stream.generate(selection::next)
                .takeWhile(scale -> !scale.isEmpty())
                .toList();
    }

    /** The level is divided by the number of pairs and items tried so far for this scale. */
    private List<Integer> next() {
        double tests = free.size() * (free.size() - 1) / 2.0;
        List<Integer> scale = new ArrayList<>(tests > 0 ? bestPair(Normal.critical(alpha / tests)) : List.of());
        free.removeAll(scale);
        List<Integer> candidates = new ArrayList<>(free);
        while (!scale.isEmpty()) {
            candidates.removeIf(i -> scale.stream()
                    .anyMatch(j ->
                            items.pair(i, j).filter(pair -> pair.h() < -TIE).isPresent()));
            tests += candidates.size();
            double critical = Normal.critical(alpha / tests);
            double covariance = items.sum(scale, pair -> pair.covariance);
            double maximum = items.sum(scale, pair -> pair.maximum);
            Integer best = null;
            double highest = bound;
            for (int i : candidates) {
                double h = (covariance + items.sum(i, scale, pair -> pair.covariance))
                        / (maximum + items.sum(i, scale, pair -> pair.maximum));
                if (h > highest + (best == null ? 0 : TIE) && qualifies(i, scale, critical)) {
                    best = i;
                    highest = h;
                }
            }
            if (best == null) {
                break;
            }
            scale.add(best);
            candidates.remove(best);
            free.remove(best);
        }
        return scale.stream().sorted().toList();
    }

    private List<Integer> bestPair(double critical) {
        List<Integer> best = List.of();
        double highest = Double.NEGATIVE_INFINITY;
        for (int i : free) {
            for (int j : free.subList(0, free.indexOf(i))) {
                double h = items.h(i, List.of(j));
                if (h > highest + TIE && qualifies(i, List.of(j), critical)) {
                    best = List.of(j, i);
                    highest = h;
                }
            }
        }
        return best;
    }

    private boolean qualifies(int item, List<Integer> scale, double critical) {
        return items.h(item, scale) >= bound
                && items.sum(item, scale, pair -> pair.covariance)
                        > critical * Math.sqrt(designEffect * items.sum(item, scale, pair -> pair.nullVariance));
    }
}
