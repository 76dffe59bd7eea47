package org.chibar.plugins.scale;

import org.chibar.core.report.Numbers;

/**
 * A scalability coefficient, with its standard error by the delta method and a confidence interval. Immutable.
 *
 * @since 2
 */
public final class Coefficient {
    private final double value;
    private final double standardError;
    private final double lower;
    private final double upper;

    Coefficient(double value, double standardError, double lower, double upper) {
        this.value = value;
        this.standardError = standardError;
        this.lower = lower;
        this.upper = upper;
    }

    /** The estimate, which is at most 1. */
    public double value() {
        return value;
    }

    /** Its standard error. */
    public double standardError() {
        return standardError;
    }

    /** The interval's lower end. It is not symmetric about the estimate. */
    public double lower() {
        return lower;
    }

    /** The interval's upper end, which is at most 1. */
    public double upper() {
        return upper;
    }

    @Override
    public String toString() {
        return Numbers.decimal(value) + " (SE " + Numbers.decimal(standardError) + ")";
    }
}
