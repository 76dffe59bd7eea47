package org.chibar.plugins.scale;

/** Sums the cases' influences on a ratio of covariances, and gives its standard error and interval. Not thread-safe. */
final class Spread {
    /** The fewest degrees of freedom at which the series for Student's quantile serves. */
    private static final double LEAST_FREEDOM = 2;

    private double cases;
    private double squares;
    private double fourths;

    void add(double count, double influence) {
        double square = influence * influence;
        cases += count;
        squares += count * square;
        fourths += count * square * square;
    }

    void add(Spread other) {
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
     * @param critical the normal quantile
     */
    Coefficient coefficient(double h, double maximum, double shortfall, double critical) {
        double error = Math.sqrt(squares) / maximum;
        double oneError = 1 / (cases * maximum);
        double rate = 1 - h + oneError / 2;
        double reach = widened(critical) * Math.sqrt(error * error + oneError * oneError / 2) / (3 * rate);
        double lower = 1 - rate * Math.pow(1 + reach, 3);
        double upper = 1 - rate * Math.pow(Math.max(0, 1 - reach), 3);
        // The shortfall is largest at a tie, where its estimate averages under half of it.
        return new Coefficient(
                h, error, lower - Math.max(0, h) * 2 * shortfall / (maximum + 2 * shortfall), Math.max(h, upper));
    }

    /** Student's quantile, with Satterthwaite's degrees of freedom: they are few when few cases carry the variance. */
    private double widened(double z) {
        double excess = fourths - squares * squares / cases;
        if (!(excess > 0)) {
            return z;
        }
        double freedom = Math.max(LEAST_FREEDOM, 2 * squares * squares / excess);
        return z
                + z * (z * z + 1) / (4 * freedom)
                + z * (5 * z * z * z * z + 16 * z * z + 3) / (96 * freedom * freedom);
    }
}
