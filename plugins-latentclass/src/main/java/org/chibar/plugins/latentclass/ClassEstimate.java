package org.chibar.plugins.latentclass;

import java.util.OptionalDouble;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.report.Numbers;

/**
 * One figure of a latent class model, with its large-sample standard error and 95% interval. Immutable.
 *
 * @since 2
 */
public final class ClassEstimate {
    /** The normal quantile of a 95% interval. */
    private static final double CRITICAL = 1.959963984540054;

    private static final double TAIL = 0.025;

    private final String classes;
    private final String name;
    private final double value;
    private final OptionalDouble standardError;
    private final boolean isChance;
    private final boolean onBoundary;
    private final double critical;

    private ClassEstimate(
            String classes,
            String name,
            double value,
            OptionalDouble standardError,
            boolean isChance,
            boolean onBoundary,
            double critical) {
        this.critical = critical;
        this.classes = classes;
        this.name = name;
        this.value = value;
        this.standardError = standardError;
        this.isChance = isChance;
        this.onBoundary = onBoundary;
    }

    /** A figure whose interval is symmetric. */
    public static ClassEstimate of(
            String classes, String name, double value, OptionalDouble standardError, boolean onBoundary) {
        return new ClassEstimate(classes, name, value, standardError, false, onBoundary, CRITICAL);
    }

    /** A probability, whose interval is symmetric in its log odds. At 0 or 1 it is on the boundary, and has no error. */
    public static ClassEstimate ofChance(
            String classes, String name, double value, OptionalDouble standardError, boolean onBoundary) {
        boolean extreme = value <= 0 || value >= 1;
        return new ClassEstimate(
                classes,
                name,
                value,
                extreme ? OptionalDouble.empty() : standardError,
                true,
                onBoundary || extreme,
                CRITICAL);
    }

    /**
     * The same with an interval by Student's t, for a standard error that has so many degrees of freedom.
     *
     * @since 3
     */
    public ClassEstimate withDegreesOfFreedom(double degrees) {
        return new ClassEstimate(
                classes,
                name,
                value,
                standardError,
                isChance,
                onBoundary,
                Distributions.studentCritical(TAIL, degrees));
    }

    /** The class or the contrast of classes that it is about, such as {@code class 2}. */
    public String classes() {
        return classes;
    }

    /** Such as {@code size}, {@code P(item=1)} or a covariate's name. */
    public String name() {
        return name;
    }

    /** The estimate. */
    public double value() {
        return value;
    }

    /** Its standard error, from the observed information or a design's sandwich. One that an active constraint binds takes that as an equality. */
    public OptionalDouble standardError() {
        return standardError;
    }

    /** The interval's lower end. */
    public OptionalDouble lower() {
        return end(-critical);
    }

    /** Its upper end. */
    public OptionalDouble upper() {
        return end(critical);
    }

    /** Whether it is 0, 1 or infinite, or bound by an active constraint. No interval holds its level there. */
    public boolean isOnBoundary() {
        return onBoundary;
    }

    private OptionalDouble end(double z) {
        return standardError.stream()
                .map(error -> isChance
                        ? 1 / (1 + (1 - value) / value * Math.exp(-z * error / (value * (1 - value))))
                        : value + z * error)
                .findFirst();
    }

    @Override
    public String toString() {
        return classes + ", " + name + ": " + Numbers.decimal(value) + " (SE " + Numbers.decimal(standardError) + ")";
    }
}
