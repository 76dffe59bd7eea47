package org.chibar.plugins.latentclass.em;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders of the classes. */
public final class Labelling {

    /** Reordering the classes may add this much violation by rounding alone. */
    private static final double VIOLATION_ROUNDING = 1e-12;

    private Labelling() {}

    /** Low to high if the constraints allow that. Otherwise they fix the order, up to its direction. */
    public static int[] of(Mixture model, double[] probabilities) {
        Shape shape = model.shape;
        int[] asFitted = IntStream.range(0, shape.classes).toArray();
        boolean falls = score(shape, probabilities, 0) > score(shape, probabilities, shape.classes - 1);
        double allowed = model.violation(probabilities) + VIOLATION_ROUNDING;
        return Stream.of(byMean(shape, probabilities), falls ? reversed(asFitted) : asFitted)
                .filter(order -> model.violation(shape.permuted(probabilities, order)) <= allowed)
                .findFirst()
                .orElse(asFitted);
    }

    /** By the mean level over all items, each scaled from 0 to 1. */
    static int[] byMean(Shape shape, double[] probabilities) {
        return sorted(
                shape,
                Comparator.<Integer>comparingLong(w -> Math.round(1e6 * score(shape, probabilities, w)))
                        .thenComparingDouble(w -> shape.mean(probabilities, 0, w)));
    }

    static int[] byItem(Shape shape, double[] probabilities, int item) {
        return sorted(shape, Comparator.comparingDouble(w -> shape.mean(probabilities, item, w)));
    }

    static int[] reversed(int[] order) {
        return IntStream.range(0, order.length)
                .map(w -> order[order.length - 1 - w])
                .toArray();
    }

    private static int[] sorted(Shape shape, Comparator<Integer> order) {
        return IntStream.range(0, shape.classes)
                .boxed()
                .sorted(order)
                .mapToInt(w -> w)
                .toArray();
    }

    private static double score(Shape shape, double[] probabilities, int latentClass) {
        return IntStream.range(0, shape.items.size())
                .mapToDouble(item -> shape.mean(probabilities, item, latentClass))
                .sum();
    }
}
