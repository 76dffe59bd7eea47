package org.chibar.plugins.scale;

import java.util.Optional;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.table.SamplingDesign;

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
     * @param plainShortfall how far that may be too small, which raises H
     * @param tail the chance that the interval lies wholly on one given side of the truth
     */
    Coefficient coefficient(double h, double maximum, double plainShortfall, double tail, Optional<Sampled> sampled) {
        double effect = sampled.map(Sampled::effect).orElse(1.0);
        double shortfall = plainShortfall * Math.sqrt(effect);
        double error = Math.sqrt(sampled.map(Sampled::variance).orElse(squares)) / maximum;
        double oneError = effect / (cases * maximum);
        double critical = sampled.map(known -> Distributions.studentCritical(tail, known.degrees))
                .orElseGet(() -> critical(tail));
        double rate = 1 - h + oneError / 2;
        double reach = critical * Math.sqrt(error * error + oneError * oneError / 2) / (3 * rate);
        double lower = 1 - rate * Math.pow(1 + reach, 3);
        double upper = 1 - rate * Math.pow(Math.max(0, 1 - reach), 3);
        // The shortfall is largest at a tie, where its estimate averages under half of it.
        return new Coefficient(
                h, error, lower - Math.max(0, h) * 2 * shortfall / (maximum + 2 * shortfall), Math.max(h, upper));
    }

    /** What a sampling design makes of the sum of the influences. */
    record Sampled(double variance, double degrees, double effect) {}

    /** For the influences that were added, given again by pattern. */
    Sampled under(SamplingDesign design, double[] influences) {
        double variance = design.variance(influences);
        return new Sampled(
                variance,
                design.forTest(influences, influences).degreesOfFreedom(),
                Math.max(design.weightingEffect(), squares > 0 ? variance / squares : 1));
    }

    /** For a table like the one that a design was measured on. */
    Sampled like(Sampled other) {
        return new Sampled(squares * other.effect, other.degrees, other.effect);
    }

    /** Student's quantile, with Satterthwaite's degrees of freedom: they are few when few cases carry the variance. */
    private double critical(double tail) {
        double excess = fourths - squares * squares / cases;
        return excess > 0 ? Distributions.studentCritical(tail, 2 * squares * squares / excess) : Normal.critical(tail);
    }
}
