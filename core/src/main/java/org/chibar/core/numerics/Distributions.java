package org.chibar.core.numerics;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;

/**
 * Tails and quantiles from Commons Statistics, with χ² extended to the 0 degrees of freedom that a test can be left with.
 *
 * @since 3
 */
@Experimental
public final class Distributions {
    private Distributions() {}

    /** P(χ² ≥ statistic). With no degree of freedom all the mass is at 0. */
    public static double chiSquaredSurvival(double statistic, int degreesOfFreedom) {
        if (Double.isNaN(statistic)) {
            throw InputException.of("invalid-argument", "The statistic is NaN.", "Give a number.");
        }
        if (statistic <= 0) {
            return 1;
        }
        return degreesOfFreedom == 0
                ? 0
                : ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic);
    }

    /** P(T ≥ statistic) for Student's t, whose degrees of freedom need not be whole. */
    public static double studentSurvival(double statistic, double degreesOfFreedom) {
        return TDistribution.of(degreesOfFreedom).survivalProbability(statistic);
    }

    /** The value of Student's t with this chance above it. */
    public static double studentCritical(double tail, double degreesOfFreedom) {
        return TDistribution.of(degreesOfFreedom).inverseSurvivalProbability(tail);
    }

    /** P(X ≥ events) for a binomial count. */
    public static double binomialAtLeast(int events, int trials, double chance) {
        return BinomialDistribution.of(trials, chance).survivalProbability(events - 1);
    }

    /** P(F ≥ statistic). */
    public static double fSurvival(double statistic, double numerator, double denominator) {
        return statistic <= 0
                ? 1
                : Double.isInfinite(statistic)
                        ? 0
                        : FDistribution.of(numerator, denominator).survivalProbability(statistic);
    }
}
