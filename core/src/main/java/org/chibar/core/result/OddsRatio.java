package org.chibar.core.result;

import java.util.Locale;
import org.chibar.core.Experimental;
import org.chibar.core.numerics.Distributions;

/**
 * The Mantel–Haenszel odds ratio of a higher answer in one sample than in another, common to all strata and to all cuts
 * of the answer, with an interval. It is Liu and Agresti's estimate. Immutable.
 *
 * @since 3
 */
public final class OddsRatio {
    /** The smaller sum is raised by this much, since one case moves it by a whole step. */
    private static final double CONTINUITY = 0.5;

    /** Each round narrows the interval toward its limit, so stopping early errs on the wide side. */
    private static final int ROUNDS = 8;

    /**
     * The estimate is {@code higher / lower}. At the true ratio ψ, {@code higher − ψ · lower} has the mean 0 and about
     * the variance ψ times a spread, which is known at the estimate and at 1. {@code rarest} is the effective number of cases
     * behind the smaller sum, in the sample that has fewer.
     */
    record Sums(double higher, double lower, double spread, double nullSpread, double rarest, double degrees) {}

    private final Sums sums;
    private final double alpha;
    private final double pValue;

    OddsRatio(Sums sums, double alpha, double pValue) {
        this.sums = sums;
        this.alpha = alpha;
        this.pValue = pValue;
    }

    /** The estimate, which may be 0 or infinite. */
    public double value() {
        return sums.higher / sums.lower;
    }

    /** The interval's lower end, which may be 0. */
    public double lower() {
        return 1 / reach(sums.lower, sums.higher);
    }

    /** The interval's upper end, which may be infinite. */
    public double upper() {
        return reach(sums.higher, sums.lower);
    }

    /** This ratio as one that was picked from so many, with its interval widened by Bonferroni's rule. */
    @Experimental
    public OddsRatio among(double places) {
        return new OddsRatio(sums, alpha / Math.max(1, places), pValue);
    }

    /** This ratio with an interval that leaves out 1 only if a one-sided test with this p-value does. */
    @Experimental
    public OddsRatio agreeingWith(double oneSided) {
        return new OddsRatio(sums, alpha, oneSided);
    }

    /** The upper end for the ratio of two sums. */
    private double reach(double above, double below) {
        double critical = Distributions.studentCritical(alpha / 2, sums.degrees);
        return above <= below ? inward(above, below, critical) : outward(above, below, critical);
    }

    /** Toward 1 it is the largest ψ that a score test accepts. The spread moves with log ψ, from the estimate's to that at 1. */
    private double inward(double above, double below, double critical) {
        double end = 1;
        for (int round = 0; round < ROUNDS; round++) {
            double near = above > 0 && end < 1 ? Math.log(end) / Math.log(above / below) : 0;
            double error = critical * Math.sqrt(near * sums.spread + (1 - near) * sums.nullSpread);
            // The test is a quadratic in the root of ψ.
            end = Math.pow((error + Math.sqrt(error * error + 4 * (above + CONTINUITY) * below)) / (2 * below), 2);
        }
        return pValue > alpha / 2 ? Math.max(1, end) : end;
    }

    /** Away from 1 the rarest cases act as a Poisson count, whose limit is Byar's. The rest of the error is normal. */
    private double outward(double above, double below, double critical) {
        double variance = sums.spread / (above * below);
        double count = Math.max(sums.rarest, 1 / variance);
        double root = below > 0 ? 1 - 1 / (9 * count) - critical / (3 * Math.sqrt(count)) : 0;
        return root > 0
                ? above
                        / below
                        * Math.exp(Math.hypot(
                                3 * Math.log(root), critical * Math.sqrt(Math.max(0, variance - 1 / count))))
                : Double.POSITIVE_INFINITY;
    }

    /** The estimate and the interval, such as {@code 0.52 (0.31 to 0.87)}. */
    @Override
    public String toString() {
        return shown(value()) + " (" + shown(lower()) + " to " + shown(upper()) + ")";
    }

    private static String shown(double ratio) {
        return Double.isInfinite(ratio)
                ? "infinity"
                : ratio == 0
                        ? "0"
                        : String.format(Locale.ROOT, ratio < 0.01 ? "%.1g" : ratio < 100 ? "%.2f" : "%.0f", ratio);
    }
}
