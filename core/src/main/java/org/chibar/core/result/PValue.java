package org.chibar.core.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chibar.core.Message;
import org.jspecify.annotations.Nullable;

/**
 * One method's p-value: a number, perhaps with a Monte Carlo error, or an interval that holds it. Immutable.
 *
 * @since 1
 */
public final class PValue {
    /** Changed only while a new p-value is being made. */
    private static final class Extras {
        final Map<String, Number> details = new LinkedHashMap<>();
        final List<Message> warnings = new ArrayList<>();
        Supplier<List<Double>> replicates = List::of;

        @Nullable
        ChiBarSquared distribution;

        @Nullable
        PValue goodnessOfFit;

        @Nullable
        Quantity statistic;

        @Nullable
        Diagnosis diagnosis;

        @Nullable
        String doubt;
    }

    private final double value;
    private final String basis;
    private final OptionalDouble lower;
    private final OptionalDouble standardError;
    private final Extras extras;

    private PValue(double value, String basis, OptionalDouble lower, OptionalDouble standardError, Extras extras) {
        if (!(lower.orElse(0) >= 0 && lower.orElse(0) <= value && value <= 1 && standardError.orElse(0) >= 0)) {
            throw new IllegalArgumentException("not a p-value: " + value + ", " + lower + ", " + standardError);
        }
        this.value = value;
        this.basis = basis;
        this.lower = lower;
        this.standardError = standardError;
        this.extras = extras;
    }

    /** A p-value with no Monte Carlo error. {@code basis} is a phrase that says which null it assumes. */
    public static PValue of(double value, String basis) {
        return new PValue(value, basis, OptionalDouble.empty(), OptionalDouble.empty(), new Extras());
    }

    /** A simulated p-value with its Monte Carlo standard error. */
    public static PValue simulated(double value, double standardError, int draws, String basis) {
        return new PValue(value, basis, OptionalDouble.empty(), OptionalDouble.of(standardError), new Extras())
                .withDetail("draws", draws);
    }

    /** An interval that holds the p-value. */
    public static PValue between(double lower, double upper, String basis) {
        return new PValue(upper, basis, OptionalDouble.of(lower), OptionalDouble.empty(), new Extras());
    }

    /** This p-value with a further finite figure for the JSON report, under a key in camel case. */
    public PValue withDetail(String key, Number figure) {
        if (!Double.isFinite(figure.doubleValue())) {
            throw new IllegalArgumentException(key + " is " + figure);
        }
        return with(more -> more.details.put(key, figure));
    }

    /** This p-value with the distribution that it came from. */
    public PValue withDistribution(ChiBarSquared distribution) {
        return with(more -> more.distribution = distribution);
    }

    /** This p-value with the simulated statistics that it came from, for a report to draw. */
    public PValue withReplicates(List<Double> statistics) {
        List<Double> copy = List.copyOf(statistics);
        return withReplicatesFrom(() -> copy);
    }

    /**
     * The same where the p-value did not need the statistics themselves, so that they are worked out only if they are read.
     *
     * @since 2
     */
    public PValue withReplicatesFrom(Supplier<List<Double>> statistics) {
        return with(more -> more.replicates = statistics);
    }

    /** This type B p-value with that of the ordered fit against the saturated model. */
    public PValue withGoodnessOfFit(PValue ofFit) {
        return with(more -> more.goodnessOfFit = ofFit);
    }

    /**
     * This p-value with the statistic that it came from, which is not negative, if that is not the likelihood ratio.
     *
     * @since 2
     */
    public PValue withStatistic(Quantity statistic) {
        if (statistic.value() < 0) {
            throw new IllegalArgumentException(statistic.key() + " is " + statistic.value());
        }
        return withDetail(statistic.key(), statistic.value()).with(more -> more.statistic = statistic);
    }

    /**
     * This p-value with the places where the order is broken.
     *
     * @since 2
     */
    public PValue withDiagnosis(Diagnosis diagnosis) {
        return with(more -> more.diagnosis = diagnosis);
    }

    /**
     * This p-value marked as unreliable, for a reason given as a clause.
     *
     * @since 2
     */
    public PValue withDoubt(String reason) {
        return with(more -> more.doubt = reason);
    }

    /** This p-value with a sentence that its reader should see. */
    public PValue withWarning(String warning) {
        return withMessage(Message.plain(warning));
    }

    /**
     * This p-value with a warning that has a code.
     *
     * @since 2
     */
    public PValue withMessage(Message warning) {
        return with(more -> more.warnings.add(warning));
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
        return Collections.unmodifiableMap(extras.details);
    }

    /** The chi-bar-squared distribution used, if there was one. */
    public Optional<ChiBarSquared> distribution() {
        return Optional.ofNullable(extras.distribution);
    }

    /** Equally likely statistics under the null hypothesis: simulated ones, or an exact law's quantiles. Often empty. */
    public List<Double> replicates() {
        return extras.replicates.get();
    }

    /** The p-value of the ordered fit against the saturated model, if the method gave that too. */
    public Optional<PValue> goodnessOfFit() {
        return Optional.ofNullable(extras.goodnessOfFit);
    }

    /**
     * The method's own statistic, if it has one.
     *
     * @since 2
     */
    public Optional<Quantity> statistic() {
        return Optional.ofNullable(extras.statistic);
    }

    /**
     * Where the order is broken, if the method says.
     *
     * @since 2
     */
    public Optional<Diagnosis> diagnosis() {
        return Optional.ofNullable(extras.diagnosis);
    }

    /**
     * Why this p-value cannot be relied on, as a clause; empty if nothing is known against it.
     *
     * @since 2
     */
    public Optional<String> doubt() {
        return Optional.ofNullable(extras.doubt);
    }

    /** What the reader of this p-value should know. */
    public List<String> warnings() {
        return Message.texts(extras.warnings);
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return Collections.unmodifiableList(extras.warnings);
    }

    private PValue with(Consumer<Extras> change) {
        Extras more = new Extras();
        more.details.putAll(extras.details);
        more.warnings.addAll(extras.warnings);
        more.replicates = extras.replicates;
        more.distribution = extras.distribution;
        more.goodnessOfFit = extras.goodnessOfFit;
        more.statistic = extras.statistic;
        more.diagnosis = extras.diagnosis;
        more.doubt = extras.doubt;
        change.accept(more);
        return new PValue(value, basis, lower, standardError, more);
    }

    @Override
    public String toString() {
        return (lower.isPresent() ? lower.getAsDouble() + " to " : "")
                + value
                + (standardError.isPresent() ? " (standard error " + standardError.getAsDouble() + ")" : "");
    }
}
