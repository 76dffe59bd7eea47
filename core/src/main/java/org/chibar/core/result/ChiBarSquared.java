package org.chibar.core.result;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * A chi-bar-squared distribution: a mixture of χ² distributions with 0, 1, 2, … degrees of freedom, where χ²₀ is the
 * constant 0. Immutable.
 *
 * @since 1
 */
public final class ChiBarSquared {

    /** How far the weights may be from summing to 1. */
    private static final double SUM_TO_ONE = 1e-6;

    /** The relative precision of a critical value. */
    private static final double QUANTILE_PRECISION = 1e-13;

    private final double[] weights;

    private ChiBarSquared(double[] weights) {
        this.weights = weights;
    }

    /** The mixture that gives χ² with {@code k} degrees of freedom the weight {@code weights[k]}. They sum to 1. */
    public static ChiBarSquared of(double... weights) {
        double sum = Arrays.stream(weights).sum();
        if (!Arrays.stream(weights).allMatch(w -> w >= 0) || !(Math.abs(sum - 1) <= SUM_TO_ONE)) {
            throw InputException.of(
                    "invalid-argument",
                    "The weights of a chi-bar-squared distribution sum to {sum} or include a negative one.",
                    "Give probabilities that sum to 1.",
                    sum);
        }
        return new ChiBarSquared(Arrays.stream(weights).map(w -> w / sum).toArray());
    }

    /** The distribution for an orthant with independent coordinates: the weights are Binomial(dimension, ½). */
    public static ChiBarSquared binomial(int dimension) {
        requireNotNegative(dimension);
        double common = LogGamma.value(dimension + 1.0) - dimension * Math.log(2);
        return of(IntStream.rangeClosed(0, dimension)
                .mapToDouble(k -> Math.exp(common - LogGamma.value(k + 1.0) - LogGamma.value(dimension - k + 1.0)))
                .toArray());
    }

    /** The distribution of the sum with an independent χ² variable. */
    public ChiBarSquared plusChiSquared(int degreesOfFreedom) {
        requireNotNegative(degreesOfFreedom);
        double[] shifted = new double[weights.length + degreesOfFreedom];
        System.arraycopy(weights, 0, shifted, degreesOfFreedom, weights.length);
        return new ChiBarSquared(shifted);
    }

    /** The distribution with the weights in reverse order, which is that of the polar cone. */
    public ChiBarSquared reversed() {
        return new ChiBarSquared(IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[weights.length - 1 - k])
                .toArray());
    }

    /** The weights, indexed by degrees of freedom. */
    public double[] weights() {
        return weights.clone();
    }

    /** The p-value {@code P(X ≥ statistic)}, which is 1 at 0 and keeps its relative precision in the tail. */
    public double survival(double statistic) {
        if (Double.isNaN(statistic)) {
            throw InputException.of("invalid-argument", "The statistic is NaN.", "Give a number.");
        }
        if (statistic <= 0) {
            return 1;
        }
        double sum = 0;
        for (int k = 1; k < weights.length; k++) {
            if (weights[k] > 0 && Double.isFinite(statistic)) {
                sum += weights[k] * RegularizedGamma.Q.value(k / 2.0, statistic / 2);
            }
        }
        return Math.min(sum, 1);
    }

    /** The smallest {@code c ≥ 0} with {@code P(X > c) ≤ level}, for a level strictly between 0 and 1. */
    public double criticalValue(double level) {
        if (!(level > 0 && level < 1)) {
            throw InputException.of(
                    "invalid-argument", "The level {level} is out of range.", "Use a value between 0 and 1.", level);
        }
        if (1 - weights[0] <= level) {
            return 0;
        }
        double low = 0;
        double high = weights.length;
        while (survival(high) > level) {
            low = high;
            high *= 2;
        }
        Predicate<Numerics.Bracket> isNarrow = ends -> ends.high() - ends.low() <= QUANTILE_PRECISION * ends.high();
        return Numerics.bisect(low, high, x -> survival(x) > level, Integer.MAX_VALUE, isNarrow)
                .high();
    }

    private static void requireNotNegative(int dimension) {
        if (dimension < 0) {
            throw InputException.of(
                    "invalid-argument", "The dimension {dimension} is negative.", "Use 0 or more.", dimension);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChiBarSquared that && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(weights);
    }

    @Override
    public String toString() {
        return "ChiBarSquared" + Arrays.toString(weights);
    }
}
