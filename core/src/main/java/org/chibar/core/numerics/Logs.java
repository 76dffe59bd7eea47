package org.chibar.core.numerics;

import org.chibar.core.Experimental;

/**
 * Sums of numbers that are held as their logs. Each takes out the largest first, so that nothing overflows.
 *
 * @since 3
 */
@Experimental
public final class Logs {
    private Logs() {}

    /** log Σ exp(x), which is −∞ for no numbers. */
    public static double sumExp(double... logs) {
        double largest = largest(logs, 0, logs.length);
        return Double.isInfinite(largest) ? largest : largest + Math.log(scaledSum(logs, 0, logs.length, largest));
    }

    /** Shifts each block of finite logs, in place, so that its exponentials sum to 1. Returns the array. */
    public static double[] normalize(double[] logs, int blockSize) {
        for (int from = 0; from < logs.length; from += blockSize) {
            double largest = largest(logs, from, from + blockSize);
            double log = Math.log(scaledSum(logs, from, from + blockSize, largest));
            for (int i = from; i < from + blockSize; i++) {
                logs[i] = (logs[i] - largest) - log;
            }
        }
        return logs;
    }

    /** Turns logs into their shares of the sum, in place, and returns the log of that sum. One must be finite. */
    public static double softmax(double[] logs) {
        double largest = largest(logs, 0, logs.length);
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.exp(logs[i] - largest);
            sum += logs[i];
        }
        for (int i = 0; i < logs.length; i++) {
            logs[i] /= sum;
        }
        return largest + Math.log(sum);
    }

    private static double largest(double[] logs, int from, int to) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            largest = logs[i] > largest ? logs[i] : largest;
        }
        return largest;
    }

    private static double scaledSum(double[] logs, int from, int to, double largest) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.exp(logs[i] - largest);
        }
        return sum;
    }
}
