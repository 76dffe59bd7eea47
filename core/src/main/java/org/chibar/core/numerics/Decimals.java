package org.chibar.core.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import org.chibar.core.Experimental;

/**
 * Finite numbers as a person would type them: with no exponent, and no zeros after the last decimal.
 *
 * @since 3
 */
@Experimental
public final class Decimals {
    private Decimals() {}

    /** With at most 7 digits, for a setting or a coefficient. */
    public static String brief(double value) {
        return rounded(value, MathContext.DECIMAL32);
    }

    /** With at most 16 digits, which hides only the rounding error of a sum. */
    public static String full(double value) {
        return rounded(value, MathContext.DECIMAL64);
    }

    private static String rounded(double value, MathContext digits) {
        return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString();
    }
}
