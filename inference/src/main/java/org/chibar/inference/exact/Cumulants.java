package org.chibar.inference.exact;

import org.chibar.inference.linearization.OneSided;

/** A two-sample statistic's deviation from its mean and its cumulants, summed over strata. Not thread-safe. */
final class Cumulants {
    /** Below this relative skew the normal law serves. */
    private static final double SYMMETRIC = 1e-3;

    private double deviation;
    private double variance;
    private double third;

    /** How far half a step exceeds that of unweighted cases, summed with the variances as weights. */
    private double longerSteps;

    void clear() {
        deviation = 0;
        variance = 0;
        third = 0;
        longerSteps = 0;
    }

    /** Adds a stratum, by the sum of the drawn scores, and the sums of all scores' first three powers. */
    void add(double cases, double draws, double drawn, double sum, double squares, double cubes) {
        double mean = sum / cases;
        double share = draws / cases;
        double factor = draws * (1 - share) / (cases - 1);
        deviation += drawn - draws * mean;
        variance += factor * Math.max(0, squares - sum * mean);
        third += cases > 2
                ? factor * (cases - 2 * draws) / (cases - 2) * (cubes - 3 * mean * squares + 2 * sum * mean * mean)
                : 0;
    }

    /** Adds a stratum of weighted cases. */
    void addWeighted(double ownDeviation, double ownVariance, double ownThird, double halfStep) {
        deviation += ownDeviation;
        variance += ownVariance;
        third += ownThird;
        longerSteps += ownVariance * (halfStep - 0.5);
    }

    private double halfStep() {
        return 0.5 + longerSteps / variance;
    }

    /** The law of an informative statistic, turned so that the tail to be tested is the upper one. */
    OneSided.NullLaw law(boolean upward) {
        return new OneSided.NullLaw(upward ? deviation : -deviation, variance, upward ? third : -third, halfStep());
    }

    void add(Cumulants other) {
        deviation += other.deviation;
        variance += other.variance;
        third += other.third;
        longerSteps += other.longerSteps;
    }

    double variance() {
        return variance;
    }

    boolean isInformative() {
        return variance > 0;
    }

    /** The standardized deviation, positive for a positive association. */
    double z() {
        return variance > 0 ? deviation / Math.sqrt(variance) : 0;
    }

    /** A guess at the log of the lower tail, or of the upper, from the Poisson law with the same three cumulants. */
    double logTailGuess(boolean upward) {
        double distance = (upward ? deviation : -deviation) - halfStep();
        if (distance <= 0 || variance == 0) {
            return Math.log(0.5);
        }
        double normal = distance * distance / variance;
        double skew = Math.max(-1 + SYMMETRIC, (upward ? third : -third) * distance / (variance * variance));
        double rate = Math.abs(skew) < SYMMETRIC
                ? normal / 2
                : normal * ((1 + skew) * Math.log1p(skew) - skew) / (skew * skew);
        return -rate - Math.log(2 + 3 * Math.sqrt(rate));
    }
}
