package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;

/** The reliability of a sum of some items, from their covariances. Each is empty where the data leave it undefined. */
final class SumScore {
    private static final int MOST_SWEEPS = 500;

    /** The loadings have settled when a sweep moves none by more than this share of its item's deviation. */
    private static final double SETTLED = 1e-9;

    /** The sum is constant if its variance is below this share of the items' own. */
    private static final double CONSTANT = 1e-9;

    private SumScore() {}

    static OptionalDouble alpha(Items items, List<Integer> some) {
        return alpha(
                some.size(),
                some.stream().mapToDouble(i -> items.list.get(i).variance).sum(),
                2 * items.sum(some, pair -> pair.covariance));
    }

    /** Alpha of all the items but one, for each in turn. */
    static List<OptionalDouble> alphasWithout(Items items) {
        List<Integer> all = items.indices();
        double own = items.list.stream().mapToDouble(item -> item.variance).sum();
        double between = 2 * items.sum(all, pair -> pair.covariance);
        return all.stream()
                .map(i -> alpha(
                        all.size() - 1,
                        own - items.list.get(i).variance,
                        between - 2 * items.sum(i, all, pair -> pair.covariance)))
                .toList();
    }

    private static OptionalDouble alpha(int size, double own, double between) {
        return size < 2 || own + between <= CONSTANT * own
                ? OptionalDouble.empty()
                : OptionalDouble.of(size / (size - 1.0) * between / (own + between));
    }

    /** McDonald's omega, from one factor that is fitted to the covariances by least squares. */
    static OptionalDouble omega(Items items) {
        int size = items.size();
        double[][] covariances = new double[size][size];
        IntStream.range(0, size)
                .forEach(i -> Arrays.setAll(
                        covariances[i],
                        j -> items.pair(i, j).map(pair -> pair.covariance).orElse(0.0)));
        double[] deviations = items.list.stream()
                .mapToDouble(item -> Math.sqrt(item.variance))
                .toArray();
        double[] loadings =
                Arrays.stream(deviations).map(deviation -> deviation / 2).toArray();
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double moved = 0;
            for (int i = 0; i < size; i++) {
                double others = Numerics.dot(loadings, loadings) - loadings[i] * loadings[i];
                double free = others > 0 ? Numerics.dot(covariances[i], loadings) / others : 0;
                // No item has more common variance than it has variance.
                double next = Math.max(-deviations[i], Math.min(deviations[i], free));
                moved = Math.max(moved, Math.abs(next - loadings[i]) / deviations[i]);
                loadings[i] = next;
            }
            if (moved < SETTLED) {
                double common = Math.pow(Numerics.sum(loadings), 2);
                double all = common + Numerics.dot(deviations, deviations) - Numerics.dot(loadings, loadings);
                return all > 0 ? OptionalDouble.of(common / all) : OptionalDouble.empty();
            }
        }
        return OptionalDouble.empty();
    }
}
