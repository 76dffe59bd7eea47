package org.chibar.inference.fixedmargins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Redraws the counts on a cycle of cells that alternately gain and lose, which keeps both margins. On a 2×2 minor that
 * is Fisher's noncentral hypergeometric law. Not thread-safe.
 */
public final class CycleSampler {
    private static final double NEGLIGIBLE = 1e-13;

    private final UniformRandomProvider random;
    private int[] rising = new int[2];
    private int[] falling = new int[2];
    private int[] rowOrder = {};
    private int[] columnOrder = {};
    private double[] terms = new double[64];

    /** A sampler that takes its random numbers from {@code random}. */
    public CycleSampler(UniformRandomProvider random) {
        this.random = random;
    }

    /** An exact draw under independence, row by row. */
    public int[] independent(int[] rowTotals, int[] columnTotals) {
        int[] left = columnTotals.clone();
        int[] table = new int[rowTotals.length * left.length];
        for (int i = 0; i < rowTotals.length; i++) {
            int wanted = rowTotals[i];
            int others = Arrays.stream(left).sum();
            for (int j = 0; j < left.length; j++) {
                others -= left[j];
                int least = Math.max(0, wanted - others);
                rising[0] = least;
                rising[1] = others - (wanted - least);
                falling[0] = wanted - least;
                falling[1] = left[j] - least;
                int count = least + shift(2, 1);
                table[i * left.length + j] = count;
                left[j] -= count;
                wanted -= count;
            }
        }
        return table;
    }

    /** One Gibbs step per cell, in each of the tables that lie end to end in {@code counts}. */
    public void sweep(int[] counts, double[] logWeights, int height, int width) {
        int longest = Math.min(height, width);
        if (rowOrder.length != height || columnOrder.length != width) {
            rowOrder = IntStream.range(0, height).toArray();
            columnOrder = IntStream.range(0, width).toArray();
            rising = new int[Math.max(2, longest)];
            falling = new int[Math.max(2, longest)];
        }
        for (int from = 0; from < counts.length && longest >= 2; from += height * width) {
            for (int step = 0; step < height * width; step++) {
                // Nearly forbidden cells can cut minors off from each other, and longer cycles get round them.
                int length = step % 8 == 7 && longest > 2 ? 3 + random.nextInt(longest - 2) : 2;
                pick(rowOrder, length);
                pick(columnOrder, length);
                step(counts, logWeights, from, width, length);
            }
        }
    }

    private void step(int[] counts, double[] logWeights, int from, int width, int length) {
        double logOdds = 0;
        for (int k = 0; k < length; k++) {
            int up = from + rowOrder[k] * width + columnOrder[k];
            int down = from + rowOrder[k] * width + columnOrder[k + 1 == length ? 0 : k + 1];
            rising[k] = counts[up];
            falling[k] = counts[down];
            logOdds += logWeights[up] - logWeights[down];
        }
        if (least(rising, length) + least(falling, length) == 0) {
            return;
        }
        int shift = shift(length, Math.exp(Math.max(-300, Math.min(300, logOdds))));
        for (int k = 0; k < length; k++) {
            counts[from + rowOrder[k] * width + columnOrder[k]] += shift;
            counts[from + rowOrder[k] * width + columnOrder[k + 1 == length ? 0 : k + 1]] -= shift;
        }
    }

    /** Inverts the law of the shift, whose terms are built outward from its mode. */
    private int shift(int length, double odds) {
        int low = -least(rising, length);
        int high = least(falling, length);
        int mode = low;
        for (int top = high; mode < top; ) {
            int middle = mode + (top - mode) / 2;
            if (odds * gains(length, middle) > losses(length, middle)) {
                mode = middle + 1;
            } else {
                top = middle;
            }
        }
        int size = 0;
        double sum = 0;
        double term = 1;
        for (int t = mode; t <= high && term > NEGLIGIBLE; t++) {
            sum += term;
            store(size++, sum);
            term *= odds * gains(length, t) / losses(length, t);
        }
        int above = size;
        term = 1;
        for (int t = mode - 1; t >= low && term > NEGLIGIBLE; t--) {
            term *= losses(length, t) / (odds * gains(length, t));
            sum += term;
            store(size++, sum);
        }
        int found = Arrays.binarySearch(terms, 0, size - 1, random.nextDouble() * sum);
        int index = found < 0 ? -found - 1 : found;
        return index < above ? mode + index : mode - 1 - (index - above);
    }

    /** P(t + 1) / P(t) is odds · gains / losses. */
    private double gains(int length, int t) {
        double product = (double) (falling[0] - t) * (falling[1] - t);
        for (int k = 2; k < length; k++) {
            product *= falling[k] - t;
        }
        return product;
    }

    private double losses(int length, int t) {
        double product = (rising[0] + t + 1.0) * (rising[1] + t + 1.0);
        for (int k = 2; k < length; k++) {
            product *= rising[k] + t + 1.0;
        }
        return product;
    }

    private void store(int index, double value) {
        if (index == terms.length) {
            terms = Arrays.copyOf(terms, 2 * index);
        }
        terms[index] = value;
    }

    private void pick(int[] order, int count) {
        for (int k = 0; k < count; k++) {
            int other = k + random.nextInt(order.length - k);
            int chosen = order[other];
            order[other] = order[k];
            order[k] = chosen;
        }
    }

    private static int least(int[] values, int length) {
        int least = values[0];
        for (int k = 1; k < length; k++) {
            least = Math.min(least, values[k]);
        }
        return least;
    }
}
