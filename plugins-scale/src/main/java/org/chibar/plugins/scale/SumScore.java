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
        double between = 2 * items.sum(some, pair -> pair.covariance);
        double own = some.stream().mapToDouble(i -> items.list.get(i).variance).sum();
        return some.size() < 2 || own + between <= CONSTANT * own
                ? OptionalDouble.empty()
                : OptionalDouble.of(some.size() / (some.size() - 1.0) * between / (own + between));
    }

    static OptionalDouble alphaWithout(Items items, List<Integer> some, int item) {
        return alpha(items, some.stream().filter(i -> i != item).toList());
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
