package org.chibar.plugins.latentclass.errors;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.plugins.latentclass.shape.Shape;

/**
 * The profiles' free parameters: the log odds of each category against its class's likeliest. A probability of 0 is
 * held there, and has none. Each class's parameters lie together.
 */
public final class ProfileLogits {
    final Shape shape;
    private final double[] probabilities;

    /** For each place in the model's array, its parameter or −1. */
    private final int[] indices;

    private final int[] starts;

    public ProfileLogits(Shape shape, double[] probabilities, IntPredicate isZero) {
        this.shape = shape;
        this.probabilities = probabilities;
        this.indices = new int[shape.length()];
        this.starts = new int[shape.classes + 1];
        Arrays.fill(indices, -1);
        int count = 0;
        for (int w = 0; w < shape.classes; w++) {
            for (int item = 0; item < shape.items.size(); item++) {
                int from = shape.at(item, w, 0);
                int to = from + shape.levels(item);
                int likeliest = IntStream.range(from, to)
                        .reduce((a, b) -> probabilities[b] > probabilities[a] ? b : a)
                        .orElseThrow();
                for (int place = from; place < to; place++) {
                    indices[place] = place == likeliest || isZero.test(place) ? -1 : count++;
                }
            }
            starts[w + 1] = count;
        }
    }

    public int size() {
        return starts[shape.classes];
    }

    int start(int latentClass) {
        return starts[latentClass];
    }

    /** Fills in a class's part of the gradient of the log-likelihood of some answers, given that class. */
    void score(int[] levels, int latentClass, double[] gradient) {
        for (int item = 0; item < shape.items.size(); item++) {
            int from = shape.at(item, latentClass, 0);
            for (int level = 0; level < shape.levels(item); level++) {
                if (indices[from + level] >= 0) {
                    gradient[indices[from + level]] =
                            levels[item] < 0 ? 0 : (levels[item] == level ? 1 : 0) - probabilities[from + level];
                }
            }
        }
    }

    /** The gradient of one probability. */
    public double[] gradient(int item, int latentClass, int level, int length) {
        double[] gradient = new double[length];
        int from = shape.at(item, latentClass, 0);
        for (int other = 0; other < shape.levels(item); other++) {
            if (indices[from + other] >= 0) {
                gradient[indices[from + other]] =
                        probabilities[from + level] * ((other == level ? 1 : 0) - probabilities[from + other]);
            }
        }
        return gradient;
    }

    /** Adds the information that these expected counts would have if the classes were seen. */
    void addInformation(double[] expected, double[][] information) {
        for (int w = 0; w < shape.classes; w++) {
            for (int item = 0; item < shape.items.size(); item++) {
                int from = shape.at(item, w, 0);
                int to = from + shape.levels(item);
                double cases = Arrays.stream(expected, from, to).sum();
                for (int a = from; a < to; a++) {
                    for (int b = from; b < to && indices[a] >= 0; b++) {
                        if (indices[b] >= 0) {
                            information[indices[a]][indices[b]] +=
                                    cases * probabilities[a] * ((a == b ? 1 : 0) - probabilities[b]);
                        }
                    }
                }
            }
        }
    }

    /** Turns a row of derivatives in the log probabilities, which already allows for their sums, into one in the logits. */
    public double[] of(SparseMatrix rows, int row, int length) {
        double[] gradient = new double[length];
        for (int e = rows.start(row); e < rows.start(row + 1); e++) {
            if (indices[rows.column(e)] >= 0) {
                gradient[indices[rows.column(e)]] += rows.value(e);
            }
        }
        return gradient;
    }

    /** The model's array after a shift of these parameters. */
    public double[] shifted(double[] shift, double factor) {
        return shape.proportions(IntStream.range(0, shape.length())
                .mapToDouble(place ->
                        probabilities[place] * (indices[place] < 0 ? 1 : Math.exp(factor * shift[indices[place]])))
                .toArray());
    }
}
