package org.chibar.plugins.scale.grouping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Pairs of items that go together far more than their trait explains. */
public final class NearCopies {
    /** By convention a partial correlation of this size matters. It must also be significantly above the second. */
    public static final double LARGE = 0.3;

    private static final double SLIGHT = 0.1;

    /** The trait is measured by the other items, of which it takes so many. */
    private static final int FEWEST_OTHERS = 3;

    /** No item is taken to be explained by the trait beyond this share. */
    private static final double MOST_EXPLAINED = 0.9;

    /** Two items, with their correlation given the trait. */
    public record Pair(int first, int second, double partial) {}

    private NearCopies() {}

    /**
     * The strongest first. Odds ratios are also large between a very easy and a very hard item, so the pair must be
     * close by Pearson's correlation too, which is not.
     */
    public static List<Pair> of(Cluster group, Correlations data, float[][] pearson, double alpha) {
        int size = group.items.length;
        List<Pair> found = new ArrayList<>();
        if (size < 2 + FEWEST_OTHERS) {
            return found;
        }
        double critical = data.critical(2 * alpha / size / (size - 1));
        double within = group.within(pearson);
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++) {
                int first = a;
                int second = b;
                double partial = partial(group, pearson, within, a, b);
                ToDoubleFunction<float[][]> latent = r -> partial(group, r, group.within(r), first, second);
                if (partial >= LARGE && latent.applyAsDouble(data.whole) - critical * data.error(latent) > SLIGHT) {
                    found.add(new Pair(group.items[a], group.items[b], partial));
                }
            }
        }
        found.sort(Comparator.comparingDouble(pair -> -pair.partial));
        return found;
    }

    /** By Spearman's formula, the two loadings come from the other items alone, so the pair cannot explain itself. */
    private static double partial(Cluster group, float[][] r, double within, int a, int b) {
        int size = group.items.length;
        double own = group.signs[a] * group.signs[b] * r[group.items[a]][group.items[b]];
        double ofFirst = group.ofItem(a, r) * (size - 1) - own;
        double ofSecond = group.ofItem(b, r) * (size - 1) - own;
        double ofOthers = (within * size * (size - 1) - 2 * (ofFirst + ofSecond + own)) / (size - 2) / (size - 3);
        if (!(ofOthers > 0)) {
            return 0;
        }
        double first = ofFirst / (size - 2) / Math.sqrt(ofOthers);
        double second = ofSecond / (size - 2) / Math.sqrt(ofOthers);
        return Math.min(
                1,
                (own - first * second)
                        / Math.sqrt((1 - Math.min(MOST_EXPLAINED, first * first))
                                * (1 - Math.min(MOST_EXPLAINED, second * second))));
    }
}
