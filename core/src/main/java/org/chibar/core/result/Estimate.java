package org.chibar.core.result;

import java.util.OptionalDouble;

/**
 * A parameter in the observed table and in the fitted one. With zeros a value may be infinite; it is empty where it is
 * undefined, as 0/0 is.
 *
 * @param label the parameter, by variable name and level
 * @param observed its value at the observed proportions
 * @param fitted its value at the fit
 * @since 1
 */
public record Estimate(String label, OptionalDouble observed, OptionalDouble fitted) {
    /** An estimate from raw values, in which NaN stands for undefined. */
    public static Estimate of(String label, double observed, double fitted) {
        return new Estimate(label, defined(observed), defined(fitted));
    }

    private static OptionalDouble defined(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
