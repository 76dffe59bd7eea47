package org.chibar.core.report;

import java.util.Locale;
import java.util.OptionalDouble;
import org.chibar.core.Experimental;
import org.chibar.core.result.PValue;

/**
 * Numbers as reports show them, in any locale.
 *
 * @since 2
 */
public final class Numbers {
    /** The smallest p-value that is shown as a number. */
    private static final double SMALLEST_SHOWN = 1e-4;

    private Numbers() {}

    /** With four decimals. NaN is "undefined". */
    public static String decimal(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
        }
        return String.format(Locale.ROOT, "%.4f", Math.abs(value) < SMALLEST_SHOWN / 2 ? 0.0 : value);
    }

    /** The same for a value that may be undefined. */
    public static String decimal(OptionalDouble value) {
        return decimal(value.orElse(Double.NaN));
    }

    /**
     * With two decimals and typographic signs, for a cell of a picture.
     *
     * @since 3
     */
    @Experimental
    public static String brief(double value) {
        return Double.isInfinite(value)
                ? (value > 0 ? "\u221e" : "\u2212\u221e")
                : String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value)
                        .replace('-', '\u2212');
    }

    /** A count, with decimals only if it has any. */
    public static String count(double count) {
        return count == Math.rint(count) && Double.isFinite(count)
                ? String.format(Locale.ROOT, "%,.0f", count)
                : decimal(count);
    }

    /** A probability, which is never shown as 0. */
    public static String probability(double value) {
        return value < SMALLEST_SHOWN ? "< 0.0001" : decimal(value);
    }

    /** Such as {@code p = 0.0312}, with any bounds or Monte Carlo error. */
    public static String pValue(PValue p) {
        double error = p.standardError().orElse(0);
        if (p.value() + 4 * error < SMALLEST_SHOWN) {
            return "p < 0.0001";
        }
        if (p.lower().isPresent()) {
            return "p between " + decimal(p.lower()) + " and " + decimal(p.value());
        }
        return "p = " + decimal(p.value()) + (error == 0 ? "" : " (Monte Carlo SE " + probability(error) + ")");
    }

    /**
     * Such as {@code p = 0.0312}, for a value that is shown without bounds or an error.
     *
     * @since 3
     */
    @Experimental
    public static String barePValue(double value) {
        return pValue(PValue.of(value, ""));
    }
}
