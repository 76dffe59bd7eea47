package org.chibar.plugins.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.chibar.plugins.compare.bayes.LogEstimate;

/**
 * A Bayes factor with its Monte Carlo error. Immutable.
 *
 * @since 2
 */
public final class BayesFactor {
    /** Factors beyond these are shown with a power of ten. */
    private static final double LARGEST_PLAIN = 1_000_000;

    private static final double SMALLEST_PLAIN = 0.001;

    private final LogEstimate factor;
    private final boolean lowerBound;

    BayesFactor(LogEstimate factor, boolean lowerBound) {
        this.factor = factor;
        this.lowerBound = lowerBound;
    }

    /** The factor, which is 0 or infinite only where a double cannot hold it. */
    public double value() {
        return factor.value();
    }

    /** Its natural log. */
    public double log() {
        return factor.log();
    }

    /** Its Monte Carlo standard error. */
    public double standardError() {
        return factor.error() == 0 ? 0 : factor.value() * factor.error();
    }

    /**
     * That error as a share of the factor, which is the error of its log.
     *
     * @deprecated Divide {@link #standardError} by {@link #value}.
     */
    @Deprecated
    public double relativeError() {
        return factor.error();
    }

    /** Whether the factor is only known to be at least this, because hardly any draw fell on the other side. */
    public boolean isLowerBound() {
        return lowerBound;
    }

    /** Three digits of a number that is given by its log. */
    static String shown(double log) {
        double value = Math.exp(log);
        if (value >= SMALLEST_PLAIN && value < LARGEST_PLAIN) {
            return log == 0
                    ? "1"
                    : BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
        }
        double power = Math.floor(log / Math.log(10));
        return String.format(Locale.ROOT, "%.2fe%.0f", Math.exp(log - power * Math.log(10)), power);
    }

    @Override
    public String toString() {
        return (lowerBound ? "at least " : "")
                + shown(log())
                + (lowerBound || factor.error() == 0
                        ? ""
                        : String.format(Locale.ROOT, " (SE %.1f%%)", Math.max(0.1, 100 * factor.error())));
    }
}
