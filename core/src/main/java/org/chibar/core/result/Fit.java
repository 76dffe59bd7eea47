package org.chibar.core.result;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.problem.Certificate;
import org.chibar.core.report.Document;
import org.chibar.core.report.FitDocument;
import org.chibar.core.report.Result;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A converged maximum likelihood fit of a hypothesis to a table. Immutable.
 *
 * @since 1
 */
public final class Fit implements Result {
    private final FitParts parts;
    private final @Nullable LatentClasses latentClasses;

    private Fit(Builder builder) {
        this.parts = builder.parts.clone();
        this.latentClasses = builder.latentClasses;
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
        return new Builder(new FitParts(table, hypothesis, certificate, provenance));
    }

    /** Starts a fit that is this one under another provenance, for a model that builds on another. */
    public Builder toBuilder(Provenance provenance) {
        Builder builder = new Builder(parts.clone());
        builder.parts.provenance = provenance;
        builder.latentClasses = latentClasses;
        return builder;
    }

    /** The data. */
    public Table table() {
        return parts.table;
    }

    /** The hypothesis that was fitted. */
    public Hypothesis hypothesis() {
        return parts.hypothesis;
    }

    /** The evidence that this is the maximum. */
    public Certificate certificate() {
        return parts.certificate;
    }

    /** The methods, options and seed that made this fit. */
    public Provenance provenance() {
        return parts.provenance;
    }

    /**
     * The rest of the provenance: the versions of the plugins that were installed, if an analysis made this fit.
     *
     * @since 2
     */
    public Map<String, String> plugins() {
        return parts.plugins;
    }

    /**
     * What the model says about this fit.
     *
     * @since 2
     */
    public Set<Trait> traits() {
        return parts.traits;
    }

    /** Σ count · log probability. */
    public double logLikelihood() {
        return parts.logLikelihood;
    }

    /** G² against the saturated model. */
    public double deviance() {
        return parts.deviance;
    }

    /** The work that the solver did, in its own unit. */
    public int iterations() {
        return parts.iterations;
    }

    /** Whether there are fitted counts. A model that never lays out the full table has none. */
    public boolean hasFitted() {
        return parts.counts != null;
    }

    /** The expected count of every cell, with the last variable running fastest. */
    public double[] fitted() {
        return counts().fitted();
    }

    /** The count of every cell. With incomplete data, these are the saturated model's estimates. */
    public double[] observed() {
        return counts().observed();
    }

    /** Pearson's residuals, (observed − fitted) / √fitted, and 0 where the fitted count is. */
    public double[] residuals() {
        return counts().residuals();
    }

    /** Pearson's X² against the saturated model, for a fit that has fitted counts. */
    public double pearson() {
        return Double.isNaN(parts.pearson) ? counts().pearson() : parts.pearson;
    }

    /** The dimensions that the model and the equalities take from the saturated model; empty if too costly to find. */
    public OptionalInt degreesOfFreedom() {
        return parts.degreesOfFreedom.get();
    }

    /** The further dimensions that the active inequalities take; empty if too costly to find. */
    public OptionalInt activeRank() {
        return parts.activeRank.get();
    }

    /** The distance from the saturated model that tests compare: the deviance, or for some models Pearson's X². */
    public double discrepancy() {
        return parts.testedByPearson ? pearson() : deviance();
    }

    /** The Monte Carlo standard error of the discrepancy; 0 if the fit needed no simulation. */
    public double discrepancyError() {
        return parts.discrepancyError;
    }

    /** The table that the estimates are functions of. It is the fitted one, except in a conditional model. */
    public double[] parameterTable() {
        return parts.parameterTable == null
                ? fitted()
                : parts.parameterTable.get().clone();
    }

    /** What the model reports besides the table, such as scores. */
    public List<Quantity> quantities() {
        return parts.quantities;
    }

    /**
     * The value of the quantity with this key, such as {@code bic}.
     *
     * @throws InputException if the model reports none
     */
    public double quantity(String key) {
        return parts.quantities.stream()
                .filter(quantity -> quantity.key().equals(key))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "quantity",
                        key,
                        quantities().stream().map(Quantity::key).toList()))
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
        return Optional.ofNullable(parts.details).filter(type::isInstance).map(type::cast);
    }

    /**
     * The coefficients of the hypothesis's model formulas.
     *
     * @since 2
     */
    public List<FormulaCoefficient> coefficients() {
        return parts.coefficients;
    }

    /** The fits that this one was chosen from, itself included; empty if there was no choice. */
    public List<Fit> candidates() {
        return parts.candidates;
    }

    /** Every constraint, in the order of the hypothesis. */
    public List<FittedConstraint> constraints() {
        return parts.constraints;
    }

    /**
     * How the constraints score categories, where that is not by their codes.
     *
     * @since 3
     */
    @Experimental
    public List<String> scorings() {
        return parts.constraints instanceof ScoredConstraints scored ? scored.scorings() : List.of();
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
        return parts.estimates != null
                ? parts.estimates.apply(term)
                : counts().estimates(term, table().layout(), parameterTable());
    }

    /** What the reader should know about the data and the fit. */
    public List<String> warnings() {
        return Message.texts(parts.warnings);
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return parts.warnings;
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

    private FittedCounts counts() {
        if (parts.counts == null) {
            throw InputException.of(
                    "no-such-result",
                    "Model {model} has no fitted table.",
                    "Use a model that has one.",
                    provenance().model());
        }
        return parts.counts;
    }

    private List<FittedConstraint> ranked(Predicate<FittedConstraint> test, ToDoubleFunction<FittedConstraint> size) {
        // Sizes are compared as floats, so that rounding does not reorder ties.
        record Ranked(FittedConstraint constraint, float size) {}
        return parts.constraints.stream()
                .filter(test)
                .map(c -> new Ranked(c, (float) size.applyAsDouble(c)))
                .sorted(Comparator.comparingDouble(Ranked::size).reversed())
                .map(Ranked::constraint)
                .toList();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Fit of %s to %s: deviance %.4f (%s)",
                hypothesis().name(),
                table(),
                deviance(),
                certificate());
    }

    /** Collects the parts of a fit. Not thread-safe. */
    public static final class Builder {
        private final FitParts parts;
        private @Nullable LatentClasses latentClasses;

        private Builder(FitParts parts) {
            this.parts = parts;
        }

        /** Sets the log-likelihood and the deviance, which are required. */
        public Builder likelihood(double logLikelihood, double deviance) {
            parts.logLikelihood = logLikelihood;
            parts.deviance = deviance;
            return this;
        }

        /** Sets the work that the solver did. */
        public Builder iterations(int iterations) {
            parts.iterations = iterations;
            return this;
        }

        /** Sets Pearson's X², if it is not the sum of the squared residuals. */
        public Builder pearson(double pearson) {
            parts.pearson = pearson;
            return this;
        }

        /** Sets how to find the degrees of freedom and the active rank, which are worked out only if asked for. */
        public Builder ranks(Supplier<OptionalInt> degreesOfFreedom, Supplier<OptionalInt> activeRank) {
            parts.degreesOfFreedom = FitParts.once(degreesOfFreedom);
            parts.activeRank = FitParts.once(activeRank);
            return this;
        }

        /** Makes Pearson's X², not the deviance, the discrepancy that tests compare. */
        public Builder testedByPearson() {
            parts.testedByPearson = true;
            return this;
        }

        /** Sets the Monte Carlo standard error of the discrepancy. */
        public Builder discrepancyError(double standardError) {
            parts.discrepancyError = standardError;
            return this;
        }

        /** Sets how to find the table that the estimates are functions of, if that is not the fitted one. */
        public Builder parameterTable(Supplier<double[]> table) {
            parts.parameterTable = table;
            return this;
        }

        /**
         * Sets how {@link Fit#estimates} are found, for a model that needs no full table for them.
         *
         * @since 2
         */
        public Builder estimates(Function<Term, List<Estimate>> ofTerm) {
            parts.estimates = ofTerm;
            return this;
        }

        /** Adds a figure to report. */
        public Builder quantity(Quantity quantity) {
            parts.quantities = FitParts.plus(parts.quantities, quantity);
            return this;
        }

        /** Sets the observed and the expected count of every cell. */
        public Builder counts(double[] observed, double[] fitted) {
            parts.counts = new FittedCounts(observed, fitted);
            return this;
        }

        /** Sets the constraints. The list is not copied, so that it can be a view; it must never change. */
        public Builder constraints(List<FittedConstraint> constraints) {
            parts.constraints =
                    constraints instanceof ScoredConstraints ? constraints : Collections.unmodifiableList(constraints);
            return this;
        }

        /**
         * Adds traits.
         *
         * @since 2
         */
        public Builder traits(Trait... more) {
            parts.traits =
                    Stream.concat(parts.traits.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
            return this;
        }

        /**
         * Sets the versions of the installed plugins.
         *
         * @since 2
         */
        public Builder plugins(Map<String, String> versions) {
            parts.plugins = Collections.unmodifiableMap(new TreeMap<>(versions));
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
            parts.details = details;
            return this;
        }

        /**
         * Sets the coefficients of the hypothesis's model formulas.
         *
         * @since 2
         */
        public Builder coefficients(List<FormulaCoefficient> coefficients) {
            parts.coefficients = List.copyOf(coefficients);
            return this;
        }

        /** Sets the fits that this one was chosen from. Reports compare their quantities. */
        public Builder candidates(List<Fit> fits) {
            parts.candidates = List.copyOf(fits);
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
            parts.warnings = FitParts.plus(parts.warnings, warning);
            return this;
        }

        /** The fit. */
        public Fit build() {
            if (!Double.isFinite(parts.logLikelihood) || !Double.isFinite(parts.deviance)) {
                throw new IllegalStateException(
                        "log-likelihood " + parts.logLikelihood + ", deviance " + parts.deviance);
            }
            return new Fit(this);
        }
    }
}
