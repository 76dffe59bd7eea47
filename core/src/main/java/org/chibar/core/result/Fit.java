package org.chibar.core.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.fit.FittedConstraints;
import org.chibar.core.problem.Certificate;
import org.chibar.core.report.Document;
import org.chibar.core.report.FitDocument;
import org.chibar.core.report.Result;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A converged maximum likelihood fit of a hypothesis to a table. Immutable.
 *
 * @since 1
 */
public final class Fit implements Result {
    private final Table table;
    private final Hypothesis hypothesis;
    private final Certificate certificate;
    private final Provenance provenance;
    private final double logLikelihood;
    private final double deviance;
    private final int iterations;
    private final double @Nullable [] fitted;
    private final double @Nullable [] observed;
    private final double pearson;
    private final Supplier<OptionalInt> degreesOfFreedom;
    private final Supplier<OptionalInt> activeRank;
    private final List<Quantity> quantities;
    private final boolean testedByPearson;
    private final double discrepancyError;
    private final @Nullable Supplier<double[]> parameterTable;
    private final @Nullable Function<Term, List<Estimate>> estimates;
    private final List<FittedConstraint> constraints;
    private final List<Message> warnings;
    private final @Nullable FitDetails details;
    private final List<FormulaCoefficient> coefficients;
    private final @Nullable LatentClasses latentClasses;
    private final List<Fit> candidates;
    private final Set<Trait> traits;
    private final Map<String, String> plugins;

    private Fit(Builder builder) {
        this.table = builder.table;
        this.hypothesis = builder.hypothesis;
        this.certificate = builder.certificate;
        this.provenance = builder.provenance;
        this.logLikelihood = builder.logLikelihood;
        this.deviance = builder.deviance;
        this.iterations = builder.iterations;
        this.fitted = builder.fitted;
        this.observed = builder.observed;
        this.testedByPearson = builder.testedByPearson;
        this.discrepancyError = builder.discrepancyError;
        this.parameterTable = builder.parameterTable;
        this.estimates = builder.estimates;
        this.pearson = builder.pearson;
        this.degreesOfFreedom = once(builder.degreesOfFreedom);
        this.activeRank = once(builder.activeRank);
        this.quantities = List.copyOf(builder.quantities);
        this.constraints = builder.constraints;
        this.warnings = List.copyOf(builder.warnings);
        this.details = builder.details;
        this.coefficients = builder.coefficients;
        this.latentClasses = builder.latentClasses;
        this.candidates = builder.candidates;
        this.traits = Set.copyOf(builder.traits);
        this.plugins = builder.plugins;
    }

    /**
     * Starts a fit, for implementations of a model.
     *
     * @throws ConvergenceException if the certificate does not show convergence
     */
    public static Builder builder(Table table, Hypothesis hypothesis, Certificate certificate, Provenance provenance) {
        if (!certificate.converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "Solver {solver} did not converge for {hypothesis} ({certificate}).",
                    "Try another `solver`, a larger `tolerance`, or fewer variables with `vars`.",
                    provenance.solver(),
                    hypothesis.name(),
                    certificate);
        }
        return new Builder(table, hypothesis, certificate, provenance);
    }

    /** Starts a fit that is this one under another provenance, for a model that builds on another. */
    public Builder toBuilder(Provenance provenance) {
        Builder builder = new Builder(table, hypothesis, certificate, provenance)
                .likelihood(logLikelihood, deviance)
                .iterations(iterations)
                .constraints(constraints)
                .ranks(degreesOfFreedom, activeRank);
        builder.fitted = fitted;
        builder.observed = observed;
        builder.pearson = pearson;
        builder.testedByPearson = testedByPearson;
        builder.discrepancyError = discrepancyError;
        builder.parameterTable = parameterTable;
        builder.estimates = estimates;
        builder.quantities.addAll(quantities);
        builder.details = details;
        builder.coefficients = coefficients;
        builder.latentClasses = latentClasses;
        builder.candidates = candidates;
        builder.traits.addAll(traits);
        builder.plugins = plugins;
        builder.warnings.clear();
        builder.warnings.addAll(warnings);
        return builder;
    }

    /** The data. */
    public Table table() {
        return table;
    }

    /** The hypothesis that was fitted. */
    public Hypothesis hypothesis() {
        return hypothesis;
    }

    /** The evidence that this is the maximum. */
    public Certificate certificate() {
        return certificate;
    }

    /** The methods, options and seed that made this fit. */
    public Provenance provenance() {
        return provenance;
    }

    /**
     * The rest of the provenance: the versions of the plugins that were installed, if an analysis made this fit.
     *
     * @since 2
     */
    public Map<String, String> plugins() {
        return plugins;
    }

    /**
     * What the model says about this fit.
     *
     * @since 2
     */
    public Set<Trait> traits() {
        return traits;
    }

    /** Σ count · log probability. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** G² against the saturated model. */
    public double deviance() {
        return deviance;
    }

    /** The work that the solver did, in its own unit. */
    public int iterations() {
        return iterations;
    }

    /** Whether there are fitted counts. A model that never lays out the full table has none. */
    public boolean hasFitted() {
        return fitted != null;
    }

    /** The expected count of every cell, with the last variable running fastest. */
    public double[] fitted() {
        return cells(fitted).clone();
    }

    /** The count of every cell. With incomplete data, these are the saturated model's estimates. */
    public double[] observed() {
        return cells(observed).clone();
    }

    /** Pearson's residuals, (observed − fitted) / √fitted, and 0 where the fitted count is. */
    public double[] residuals() {
        double[] expected = cells(fitted);
        double[] counts = cells(observed);
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> expected[i] > 0 ? (counts[i] - expected[i]) / Math.sqrt(expected[i]) : 0)
                .toArray();
    }

    /** Pearson's X² against the saturated model, for a fit that has fitted counts. */
    public double pearson() {
        return Double.isNaN(pearson)
                ? Arrays.stream(residuals()).map(r -> r * r).sum()
                : pearson;
    }

    /** The dimensions that the model and the equalities take from the saturated model; empty if too costly to find. */
    public OptionalInt degreesOfFreedom() {
        return degreesOfFreedom.get();
    }

    /** The further dimensions that the active inequalities take; empty if too costly to find. */
    public OptionalInt activeRank() {
        return activeRank.get();
    }

    /** The distance from the saturated model that tests compare: the deviance, or for some models Pearson's X². */
    public double discrepancy() {
        return testedByPearson ? pearson() : deviance;
    }

    /** The Monte Carlo standard error of the discrepancy; 0 if the fit needed no simulation. */
    public double discrepancyError() {
        return discrepancyError;
    }

    /** The table that the estimates are functions of. It is the fitted one, except in a conditional model. */
    public double[] parameterTable() {
        return parameterTable == null ? fitted() : parameterTable.get().clone();
    }

    /** What the model reports besides the table, such as scores. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /**
     * The value of the quantity with this key, such as {@code bic}.
     *
     * @throws InputException if the model reports none
     */
    public double quantity(String key) {
        return quantities.stream()
                .filter(quantity -> quantity.key().equals(key))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "quantity", key, quantities.stream().map(Quantity::key).toList()))
                .value();
    }

    /**
     * The same by a typed key.
     *
     * @throws InputException if the model reports none
     * @since 2
     */
    public <T extends Number> T get(QuantityKey<T> key) {
        return key.typed(quantity(key.name()));
    }

    /** The classes, if the model has a latent variable. */
    public Optional<LatentClasses> latentClasses() {
        return Optional.ofNullable(latentClasses);
    }

    /**
     * What the model found beyond the fitted table, if that is of this type.
     *
     * @since 2
     */
    public <D extends FitDetails> Optional<D> details(Class<D> type) {
        return Optional.ofNullable(details).filter(type::isInstance).map(type::cast);
    }

    /**
     * The coefficients of the hypothesis's model formulas.
     *
     * @since 2
     */
    public List<FormulaCoefficient> coefficients() {
        return coefficients;
    }

    /** The fits that this one was chosen from, itself included; empty if there was no choice. */
    public List<Fit> candidates() {
        return candidates;
    }

    /** Every constraint, in the order of the hypothesis. */
    public List<FittedConstraint> constraints() {
        return constraints;
    }

    /**
     * How the constraints score categories, where that is not by their codes.
     *
     * @since 3
     */
    @Experimental
    public List<String> scorings() {
        return constraints instanceof FittedConstraints scored ? scored.scorings() : List.of();
    }

    /** The inequalities that the fit holds at their bounds, the largest multiplier first. */
    public List<FittedConstraint> activeConstraints() {
        return ranked(FittedConstraint::isActive, FittedConstraint::multiplier);
    }

    /** The constraints that the observed table breaks, the worst first. */
    public List<FittedConstraint> violations() {
        return ranked(FittedConstraint::isViolated, FittedConstraint::evidence);
    }

    /** Any term's parameters, in the observed table and in the fitted one. */
    public List<Estimate> estimates(Term term) {
        if (estimates != null) {
            return estimates.apply(term);
        }
        Layout layout = table.layout();
        Parameters parameters = term.on(layout);
        double[] atData = parameters.values(layout.logProportions(observed()));
        double[] atFit = parameters.values(layout.logProportions(parameterTable()));
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> Estimate.of(parameters.label(i), atData[i], atFit[i]))
                .toList();
    }

    /** What the reader should know about the data and the fit. */
    public List<String> warnings() {
        return Message.texts(warnings);
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return warnings;
    }

    /**
     * The report, which another result can {@linkplain Document.Builder#nest nest} in its own.
     *
     * @since 3
     */
    @Override
    public Document document() {
        return FitDocument.of(this).document();
    }

    private double[] cells(double @Nullable [] values) {
        if (values == null) {
            throw InputException.of(
                    "no-such-result",
                    "Model {model} has no fitted table.",
                    "Use a model that has one.",
                    provenance.model());
        }
        return values;
    }

    private static Supplier<OptionalInt> once(Supplier<OptionalInt> rank) {
        AtomicReference<OptionalInt> known = new AtomicReference<>();
        return () -> known.updateAndGet(value -> Objects.requireNonNullElseGet(value, rank));
    }

    private List<FittedConstraint> ranked(Predicate<FittedConstraint> test, ToDoubleFunction<FittedConstraint> size) {
        // Sizes are compared as floats, so that rounding does not reorder ties.
        record Ranked(FittedConstraint constraint, float size) {}
        return constraints.stream()
                .filter(test)
                .map(c -> new Ranked(c, (float) size.applyAsDouble(c)))
                .sorted(Comparator.comparingDouble(Ranked::size).reversed())
                .map(Ranked::constraint)
                .toList();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "Fit of %s to %s: deviance %.4f (%s)", hypothesis.name(), table, deviance, certificate);
    }

    /** Collects the parts of a fit. Not thread-safe. */
    public static final class Builder {
        private final Table table;
        private final Hypothesis hypothesis;
        private final Certificate certificate;
        private final Provenance provenance;
        private final List<Message> warnings;
        private double logLikelihood = Double.NaN;
        private double deviance = Double.NaN;
        private int iterations;
        private double pearson = Double.NaN;
        private boolean testedByPearson;
        private double discrepancyError;
        private @Nullable Supplier<double[]> parameterTable;
        private @Nullable Function<Term, List<Estimate>> estimates;
        private double @Nullable [] observed;
        private Supplier<OptionalInt> degreesOfFreedom = OptionalInt::empty;
        private Supplier<OptionalInt> activeRank = OptionalInt::empty;
        private final List<Quantity> quantities = new ArrayList<>();
        private double @Nullable [] fitted;
        private List<FittedConstraint> constraints = List.of();
        private @Nullable FitDetails details;
        private List<FormulaCoefficient> coefficients = List.of();
        private @Nullable LatentClasses latentClasses;
        private List<Fit> candidates = List.of();
        private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
        private Map<String, String> plugins = Map.of();

        private Builder(Table table, Hypothesis hypothesis, Certificate certificate, Provenance provenance) {
            this.table = table;
            this.hypothesis = hypothesis;
            this.certificate = certificate;
            this.provenance = provenance;
            this.warnings = new ArrayList<>(DataWarnings.ofCounts(table));
        }

        /** Sets the log-likelihood and the deviance, which are required. */
        public Builder likelihood(double logLikelihood, double deviance) {
            this.logLikelihood = logLikelihood;
            this.deviance = deviance;
            return this;
        }

        /** Sets the work that the solver did. */
        public Builder iterations(int iterations) {
            this.iterations = iterations;
            return this;
        }

        /** Sets Pearson's X², if it is not the sum of the squared residuals. */
        public Builder pearson(double pearson) {
            this.pearson = pearson;
            return this;
        }

        /** Sets how to find the degrees of freedom and the active rank, which are worked out only if asked for. */
        public Builder ranks(Supplier<OptionalInt> degreesOfFreedom, Supplier<OptionalInt> activeRank) {
            this.degreesOfFreedom = degreesOfFreedom;
            this.activeRank = activeRank;
            return this;
        }

        /** Makes Pearson's X², not the deviance, the discrepancy that tests compare. */
        public Builder testedByPearson() {
            this.testedByPearson = true;
            return this;
        }

        /** Sets the Monte Carlo standard error of the discrepancy. */
        public Builder discrepancyError(double standardError) {
            this.discrepancyError = standardError;
            return this;
        }

        /** Sets how to find the table that the estimates are functions of, if that is not the fitted one. */
        public Builder parameterTable(Supplier<double[]> table) {
            this.parameterTable = table;
            return this;
        }

        /**
         * Sets how {@link Fit#estimates} are found, for a model that needs no full table for them.
         *
         * @since 2
         */
        public Builder estimates(Function<Term, List<Estimate>> ofTerm) {
            this.estimates = ofTerm;
            return this;
        }

        /** Adds a figure to report. */
        public Builder quantity(Quantity quantity) {
            quantities.add(quantity);
            return this;
        }

        /** Sets the observed and the expected count of every cell. */
        public Builder counts(double[] observed, double[] fitted) {
            this.observed = observed.clone();
            this.fitted = fitted.clone();
            return this;
        }

        /** Sets the constraints. The list is not copied, so that it can be a view; it must never change. */
        public Builder constraints(List<FittedConstraint> constraints) {
            this.constraints =
                    constraints instanceof FittedConstraints ? constraints : Collections.unmodifiableList(constraints);
            return this;
        }

        /**
         * Adds traits.
         *
         * @since 2
         */
        public Builder traits(Trait... more) {
            traits.addAll(List.of(more));
            return this;
        }

        /**
         * Sets the versions of the installed plugins.
         *
         * @since 2
         */
        public Builder plugins(Map<String, String> versions) {
            this.plugins = Collections.unmodifiableMap(new TreeMap<>(versions));
            return this;
        }

        /** Sets the latent classes, with the details and traits that go with them. */
        public Builder latentClasses(LatentClasses classes) {
            this.latentClasses = classes;
            return details(LatentClassesDescription.of(classes))
                    .traits(Trait.LATENT, Trait.IRREGULAR, Trait.SLOW_TO_FIT);
        }

        /**
         * Sets what the model found beyond the fitted table.
         *
         * @since 2
         */
        public Builder details(FitDetails details) {
            this.details = details;
            return this;
        }

        /**
         * Sets the coefficients of the hypothesis's model formulas.
         *
         * @since 2
         */
        public Builder coefficients(List<FormulaCoefficient> coefficients) {
            this.coefficients = List.copyOf(coefficients);
            return this;
        }

        /** Sets the fits that this one was chosen from. Reports compare their quantities. */
        public Builder candidates(List<Fit> fits) {
            this.candidates = List.copyOf(fits);
            return this;
        }

        /** Adds a warning, after the table's own notes. */
        public Builder warning(String warning) {
            return message(Message.plain(warning));
        }

        /**
         * Adds a warning that has a code.
         *
         * @since 2
         */
        public Builder message(Message warning) {
            warnings.add(warning);
            return this;
        }

        /** The fit. */
        public Fit build() {
            if (!Double.isFinite(logLikelihood) || !Double.isFinite(deviance)) {
                throw new IllegalStateException("log-likelihood " + logLikelihood + ", deviance " + deviance);
            }
            return new Fit(this);
        }
    }
}
