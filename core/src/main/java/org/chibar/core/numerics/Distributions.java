package org.chibar.core.numerics;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;

/**
 * Commons Statistics's χ² distribution, extended to the 0 degrees of freedom that a test can be left with.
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
}
