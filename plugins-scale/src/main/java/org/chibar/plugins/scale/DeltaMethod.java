package org.chibar.plugins.scale;

import org.apache.commons.statistics.distribution.TDistribution;

/** Sums the cases' influences on a ratio of covariances, and gives its standard error and interval. Not thread-safe. */
final class DeltaMethod {
    private double cases;
    private double squares;
    private double fourths;

    void add(double count, double influence) {
        double square = influence * influence;
        cases += count;
        squares += count * square;
        fourths += count * square * square;
    }

    void add(DeltaMethod other) {
        cases += other.cases;
        squares += other.squares;
        fourths += other.fourths;
    }

    /**
     * 1 − H is a count of Guttman errors over its expectation, so its cube root is nearly normal. Half an error is
     * added, so that a sample without any still gets an interval.
     *
     * @param maximum the denominator of H
     * @param shortfall how far that may be too small, which raises H
     * @param tail the chance that the interval lies wholly on one given side of the truth
     */
    Coefficient coefficient(double h, double maximum, double shortfall, double tail) {
        double error = Math.sqrt(squares) / maximum;
        double oneError = 1 / (cases * maximum);
        double rate = 1 - h + oneError / 2;
        double reach = critical(tail) * Math.sqrt(error * error + oneError * oneError / 2) / (3 * rate);
        double lower = 1 - rate * Math.pow(1 + reach, 3);
        double upper = 1 - rate * Math.pow(Math.max(0, 1 - reach), 3);
        // The shortfall is largest at a tie, where its estimate averages under half of it.
        return new Coefficient(
                h, error, lower - Math.max(0, h) * 2 * shortfall / (maximum + 2 * shortfall), Math.max(h, upper));
    }

    /** Student's quantile, with Satterthwaite's degrees of freedom: they are few when few cases carry the variance. */
    private double critical(double tail) {
        double excess = fourths - squares * squares / cases;
        return excess > 0
                ? TDistribution.of(2 * squares * squares / excess).inverseSurvivalProbability(tail)
                : Normal.critical(tail);
    }
}
