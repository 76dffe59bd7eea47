package org.chibar.core.result;

/**
 * A figure that a model reports besides the fitted table.
 *
 * @param key its name in JSON, in camel case
 * @param label what it is, in words
 * @param value its value, which may be infinite but not NaN
 * @since 1
 */
public record Quantity(String key, String label, double value) {
    /** Refuses NaN. */
    public Quantity {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(key + " is NaN");
        }
    }
}
