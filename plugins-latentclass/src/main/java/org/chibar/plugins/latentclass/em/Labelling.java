package org.chibar.plugins.latentclass.em;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.plugins.latentclass.shape.Shape;

/** Orders of the classes. */
public final class Labelling {

    /** Reordering the classes may add this much violation by rounding alone. */
    private static final double VIOLATION_ROUNDING = 1e-12;

    private Labelling() {}

    /** Low to high if the constraints allow that. Otherwise they fix the order, up to its direction. */
    public static int[] of(Mixture model, double[] probabilities) {
        return of(model, probabilities, Optional.empty());
    }

    /** The same, unless the classes can be put in the order in which they are most like those of another fit. */
    public static int[] of(Mixture model, double[] probabilities, Optional<double[]> like) {
        Shape shape = model.shape;
        int[] asFitted = IntStream.range(0, shape.classes).toArray();
        boolean falls = score(shape, probabilities, 0) > score(shape, probabilities, shape.classes - 1);
        double allowed = model.violation(probabilities) + VIOLATION_ROUNDING;
        return Stream.concat(
                        like.map(other -> nearest(shape, probabilities, other)).stream(),
                        Stream.of(byMean(shape, probabilities), falls ? reversed(asFitted) : asFitted))
                .filter(model::allows)
                .filter(order -> model.violation(shape.permuted(probabilities, order)) <= allowed)
                .findFirst()
                .orElse(asFitted);
    }

    /** From the order by means, swaps pairs of classes for as long as that brings the profiles nearer to the other fit's. */
    private static int[] nearest(Shape shape, double[] probabilities, double[] other) {
        double[][] distances = new double[shape.classes][shape.classes];
        for (int item = 0; item < shape.items.size(); item++) {
            for (int k = 0; k < shape.classes * shape.classes; k++) {
                for (int level = 0; level < shape.levels(item); level++) {
                    distances[k / shape.classes][k % shape.classes] += Math.pow(
                            other[shape.at(item, k / shape.classes, level)]
                                    - probabilities[shape.at(item, k % shape.classes, level)],
                            2);
                }
            }
        }
        int[] order = byMean(shape, probabilities);
        for (boolean swapped = true; swapped; ) {
            swapped = false;
            for (int v = 0; v < order.length; v++) {
                for (int w = 0; w < v; w++) {
                    if (distances[v][order[w]] + distances[w][order[v]]
                            < distances[v][order[v]] + distances[w][order[w]] - VIOLATION_ROUNDING) {
                        int kept = order[v];
                        order[v] = order[w];
                        order[w] = kept;
                        swapped = true;
                    }
                }
            }
        }
        return order;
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
