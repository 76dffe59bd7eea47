package org.chibar.plugins.scale;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Estimates of the sum score's reliability. All are empty if that does not vary, or some pair has no cases. */
record Reliability(OptionalDouble alpha, OptionalDouble lambda2, OptionalDouble molenaarSijtsma) {
    /** The sum is constant if its variance is below this share of the items' own. */
    private static final double CONSTANT = 1e-9;

    static Reliability of(Items items) {
        List<Integer> all = items.indices();
        double between = 2 * items.sum(all, pair -> pair.covariance);
        double own = items.list.stream().mapToDouble(item -> item.variance).sum();
        double total = own + between;
        boolean unknown = all.stream()
                .anyMatch(i ->
                        IntStream.range(0, i).anyMatch(j -> items.pair(i, j).isEmpty() && neverTogether(items, i, j)));
        if (total <= CONSTANT * own || unknown) {
            return new Reliability(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
        }
        double factor = items.size() / (items.size() - 1.0);
        double squares = 2 * items.sum(all, pair -> pair.covariance * pair.covariance);
        return new Reliability(
                OptionalDouble.of(factor * between / total),
                OptionalDouble.of((between + Math.sqrt(factor * squares)) / total),
                OptionalDouble.of((between + new Retest(items).covariance()) / total));
    }

    private static boolean neverTogether(Items items, int i, int j) {
        return IntStream.range(0, items.counts.length)
                .allMatch(p -> items.list.get(i).answers[p] < 0 || items.list.get(j).answers[p] < 0);
    }
}
