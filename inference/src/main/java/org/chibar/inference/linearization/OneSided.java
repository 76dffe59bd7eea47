package org.chibar.inference.linearization;

import org.chibar.core.numerics.Distributions;
import org.chibar.core.table.DesignVariance;

/**
 * A one-sided test of a weighted sum under a sampling design. The cases' values are residuals from the null
 * hypothesis, so the clusters' totals have a t statistic that unequal clusters make cautious, not bold.
 *
 * @param z the sum over its standard error, after the corrections for continuity and skewness
 * @param degrees the degrees of freedom of that error
 */
public record OneSided(double z, double degrees) {
    /** A census has no sampling error, and its statistic is cut off here. */
    private static final double LARGEST = 1e6;

    /** Below this skewness the normal law serves. */
    private static final double SYMMETRIC = 1e-6;

    /**
     * The sum and its law for independent cases with these weights, under the null hypothesis.
     *
     * @param deviation the sum, positive in the direction of the alternative
     * @param halfStep half of what one case's change of category moves it by
     */
    public record NullLaw(double deviation, double variance, double third, double halfStep) {}

    public static OneSided of(NullLaw law, DesignVariance design) {
        double variance = design.atLeast(law.variance);
        double distance = law.deviation - law.halfStep;
        double z = distance == 0 ? 0 : Math.max(-LARGEST, Math.min(LARGEST, distance / Math.sqrt(variance)));
        // Clustering leaves fewer effective cases, whose sum is more skewed.
        double skewness = law.third / Math.pow(law.variance, 1.5) * Math.sqrt(Math.max(1, variance / law.variance));
        if (z > 0 && skewness > SYMMETRIC) {
            // Wilson and Hilferty's cube root, for the gamma law with this skewness.
            z = Math.min(z, 6 / skewness * (Math.cbrt(1 + skewness * z / 2) - 1) + skewness / 6);
        }
        return new OneSided(z, design.degreesOfFreedom());
    }

    public double pValue() {
        return Distributions.studentSurvival(z, degrees);
    }

    /** The p-value if the sum was the best of all the directions in so many dimensions. */
    public double pValueAmong(int dimensions) {
        return z <= 0 ? 1 : Distributions.fSurvival(z * z / dimensions, dimensions, degrees);
    }
}
