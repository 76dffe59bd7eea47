package org.chibar.core.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method's p-value: a number, perhaps with a Monte Carlo error, or an interval that holds it. Immutable. */
public final class PValue {
    private final double value;
    private final String basis;
    private final OptionalDouble lower;
    private final OptionalDouble standardError;
    private final Map<String, Number> details;
    private final @Nullable ChiBarSquared distribution;
    private final List<String> warnings;

    private PValue(
            double value,
            String basis,
            OptionalDouble lower,
            OptionalDouble standardError,
            Map<String, Number> details,
            @Nullable ChiBarSquared distribution,
            List<String> warnings) {
        if (!(lower.orElse(0) >= 0 && lower.orElse(0) <= value && value <= 1 && standardError.orElse(0) >= 0)) {
            throw new IllegalArgumentException("not a p-value: " + value + ", " + lower + ", " + standardError);
        }
        this.value = value;
        this.basis = basis;
        this.lower = lower;
        this.standardError = standardError;
        this.details = details;
        this.distribution = distribution;
        this.warnings = warnings;
    }

    /** A p-value with no Monte Carlo error. {@code basis} is a phrase that says which null it assumes. */
    public static PValue of(double value, String basis) {
        return new PValue(value, basis, OptionalDouble.empty(), OptionalDouble.empty(), Map.of(), null, List.of());
    }

    /** A simulated p-value with its Monte Carlo standard error. */
    public static PValue simulated(double value, double standardError, int draws, String basis) {
        return new PValue(
                value,
                basis,
                OptionalDouble.empty(),
                OptionalDouble.of(standardError),
                Map.of("draws", draws),
                null,
                List.of());
    }

    /** An interval that holds the p-value. */
    public static PValue between(double lower, double upper, String basis) {
        return new PValue(upper, basis, OptionalDouble.of(lower), OptionalDouble.empty(), Map.of(), null, List.of());
    }

    /** This p-value with a further finite figure for the JSON report, under a key in camel case. */
    public PValue withDetail(String key, Number figure) {
        if (!Double.isFinite(figure.doubleValue())) {
            throw new IllegalArgumentException(key + " is " + figure);
        }
        Map<String, Number> more = new LinkedHashMap<>(details);
        more.put(key, figure);
        return new PValue(
                value, basis, lower, standardError, Collections.unmodifiableMap(more), distribution, warnings);
    }

    /** This p-value with the distribution that it came from. */
    public PValue withDistribution(ChiBarSquared distribution) {
        return new PValue(value, basis, lower, standardError, details, distribution, warnings);
    }

    /** This p-value with a sentence that its reader should see. */
    public PValue withWarning(String warning) {
        return new PValue(
                value,
                basis,
                lower,
                standardError,
                details,
                distribution,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** What the reader of this p-value should know. */
    public List<String> warnings() {
        return warnings;
    }

    /** The p-value; for an interval, its upper end. */
    public double value() {
        return value;
    }

    /** The lower end, if this is an interval. */
    public OptionalDouble lower() {
        return lower;
    }

    /** The Monte Carlo standard error, if this was simulated. */
    public OptionalDouble standardError() {
        return standardError;
    }

    /** The null hypothesis and approximation that the method assumes. */
    public String basis() {
        return basis;
    }

    /** Further figures, such as {@code draws}. */
    public Map<String, Number> details() {
        return details;
    }

    /** The chi-bar-squared distribution used, if there was one. */
    public Optional<ChiBarSquared> distribution() {
        return Optional.ofNullable(distribution);
    }

    @Override
    public String toString() {
        return (lower.isPresent() ? lower.getAsDouble() + " to " : "")
                + value
                + (standardError.isPresent() ? " (standard error " + standardError.getAsDouble() + ")" : "");
    }
}
