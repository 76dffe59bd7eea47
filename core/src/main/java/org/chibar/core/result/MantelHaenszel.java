package org.chibar.core.result;

import java.util.Optional;
import org.chibar.core.Experimental;
import org.chibar.core.numerics.Numerics;

/**
 * Compares two samples' ordered answers, stratum by stratum, for Mantel's z and an {@link OddsRatio}. Not thread-safe.
 *
 * @since 3
 */
@Experimental
public final class MantelHaenszel {
    private double higher;
    private double lower;
    private double nullVariance;

    /** Liu and Agresti's variance of higher − ψ · lower, as the coefficients of 1, ψ and ψ². */
    private final double[] variance = new double[3];

    /** The squares of the cases' parts in each sum: the first sample's in higher, the second's, and the same in lower. */
    private final double[] squares = new double[4];

    /** Starts with no strata. */
    public MantelHaenszel() {}

    /** Adds a stratum, by each sample's cases with each answer from the lowest up. */
    public void add(double[] first, double[] second) {
        double m = Numerics.sum(first);
        double n = Numerics.sum(second);
        if (m <= 0 || n <= 0) {
            return;
        }
        double cases = m + n;
        addSquares(first, second, cases, 0, 2);
        addSquares(second, first, cases, 3, 1);
        double factor = m * n / (cases * cases);
        // Each sample's share up to a cut, and the sums of those shares over the earlier cuts.
        double p = 0;
        double q = 0;
        double earlierP = 0;
        double earlierQ = 0;
        for (int cut = 0; cut + 1 < first.length; cut++) {
            p += first[cut] / m;
            q += second[cut] / n;
            double firstAbove = above(first, cut);
            double secondAbove = above(second, cut);
            higher += m * p * secondAbove / cases;
            lower += n * q * firstAbove / cases;
            double withQ = firstAbove / m * n * (q + 2 * earlierQ);
            double withP = secondAbove / n * m * (p + 2 * earlierP);
            variance[0] += factor * withP * p;
            variance[1] += factor * (withQ * secondAbove / n + withP * firstAbove / m);
            variance[2] += factor * withQ * q;
            nullVariance += cases > 1
                    ? factor
                            / (cases - 1)
                            * (firstAbove + secondAbove)
                            * (m * (p + 2 * earlierP) + n * (q + 2 * earlierQ))
                    : 0;
            earlierP += p;
            earlierQ += q;
        }
    }

    /** A case's part is the steps by which the other sample's answers are above its own, or below. */
    private void addSquares(double[] own, double[] other, double cases, int ofAbove, int ofBelow) {
        double[] passed = new double[2];
        double[] steps = new double[2];
        for (int k = 0, back = own.length - 1; back >= 0; k++, back--) {
            squares[ofBelow] += own[k] * Math.pow(steps[0] / cases, 2);
            squares[ofAbove] += own[back] * Math.pow(steps[1] / cases, 2);
            passed[0] += other[k];
            passed[1] += other[back];
            Numerics.addScaled(steps, 1, passed);
        }
    }

    /** Adds matched pairs of binary answers: so many in which only the first is high, and only the second. */
    public void addPairs(double onlyFirst, double onlySecond) {
        lower += onlyFirst / 2;
        higher += onlySecond / 2;
        Numerics.addScaled(squares, 0.25, new double[] {onlySecond, onlySecond, onlyFirst, onlyFirst});
        variance[0] += onlySecond / 4;
        variance[2] += onlyFirst / 4;
        nullVariance += (onlyFirst + onlySecond) / 4;
    }

    /** Summed afresh, so that it is exactly 0 above the last answer given. */
    private static double above(double[] counts, int cut) {
        double sum = 0;
        for (int answer = cut + 1; answer < counts.length; answer++) {
            sum += counts[answer];
        }
        return sum;
    }

    /** Mantel's statistic for evenly scored answers, positive if the second sample's are higher; 0 if nothing varies. */
    public double z() {
        return nullVariance > 0 ? (higher - lower) / Math.sqrt(nullVariance) : 0;
    }

    /** The second sample's odds of a higher answer over the first's, for independent cases; empty if nothing varies. */
    public Optional<OddsRatio> oddsRatio(double alpha) {
        return widened(alpha, 1, Double.POSITIVE_INFINITY);
    }

    /** The same for weighted cases, given a design-based trend test of them, with its design effect and its squared t. */
    public Optional<OddsRatio> oddsRatio(double alpha, PValue ofDesign) {
        double t = Math.sqrt(ofDesign.statistic().orElseThrow().value());
        return widened(
                alpha,
                // Near 0, the correction for continuity leaves little of t.
                Math.max(ofDesign.details().getOrDefault("designEffect", 1).doubleValue(), t > 1 ? designEffect(t) : 1),
                ofDesign.details().getOrDefault("degreesOfFreedom", 1).doubleValue());
    }

    /** The same given only a design-based t that is far from 0. */
    public Optional<OddsRatio> oddsRatio(double alpha, double t, double degreesOfFreedom) {
        return widened(alpha, designEffect(t), degreesOfFreedom);
    }

    private double designEffect(double t) {
        return Math.abs(t) < Math.abs(z()) ? Math.pow(z() / t, 2) : 1;
    }

    private Optional<OddsRatio> widened(double alpha, double designEffect, double degreesOfFreedom) {
        if (higher + lower <= 0) {
            return Optional.empty();
        }
        double ratio = higher / lower;
        double spread =
                higher > 0 && lower > 0 ? variance[0] / ratio + variance[1] + variance[2] * ratio : nullVariance;
        int smaller = higher < lower ? 0 : 2;
        OddsRatio.Sums sums = new OddsRatio.Sums(
                higher,
                lower,
                designEffect * spread,
                designEffect * Math.max(spread, nullVariance),
                Math.pow(Math.min(higher, lower), 2) / Math.max(squares[smaller], squares[smaller + 1]) / designEffect,
                degreesOfFreedom);
        return Optional.of(new OddsRatio(sums, alpha, 0));
    }
}
