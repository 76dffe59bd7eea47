package org.chibar.core.numerics;

import java.util.Comparator;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chibar.core.Experimental;

/**
 * Sums of vectors, bisection and Holm's method.
 *
 * @since 3
 */
@Experimental
public final class Numerics {
    /** An interval that holds a root. */
    @Experimental
    public record Bracket(double low, double high) {
        /** Its midpoint. */
        public double middle() {
            return (low + high) / 2;
        }
    }

    private Numerics() {}

    /** Σ a·b over the length of {@code a}, summed in order. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Σ a, summed in order. */
    public static double sum(double[] a) {
        double sum = 0;
        for (double value : a) {
            sum += value;
        }
        return sum;
    }

    /** Adds {@code factor · values} to {@code sums}, over the length of {@code values}, and returns {@code sums}. */
    public static double[] addScaled(double[] sums, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += factor * values[i];
        }
        return sums;
    }

    /** Halves an interval so many times, keeping the point where {@code isBelow} turns false. */
    public static Bracket bisect(double low, double high, DoublePredicate isBelow, int halvings) {
        return bisect(low, high, isBelow, halvings, unused -> false);
    }

    /** The same, but it stops as soon as the interval is narrow enough. */
    public static Bracket bisect(
            double low, double high, DoublePredicate isBelow, int halvings, Predicate<Bracket> isNarrow) {
        Bracket bracket = new Bracket(low, high);
        for (int k = 0; k < halvings && !isNarrow.test(bracket); k++) {
            double middle = bracket.middle();
            bracket = isBelow.test(middle) ? new Bracket(middle, bracket.high) : new Bracket(bracket.low, middle);
        }
        return bracket;
    }

    /** The p-values adjusted by Holm's step-down method, each in its own place. */
    public static double[] holm(double... pValues) {
        double[] adjusted = new double[pValues.length];
        double running = 0;
        int left = pValues.length;
        for (int k : IntStream.range(0, pValues.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> pValues[i]))
                .toList()) {
            running = Math.max(running, Math.min(1, left-- * pValues[k]));
            adjusted[k] = running;
        }
        return adjusted;
    }
}
