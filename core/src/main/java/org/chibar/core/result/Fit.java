package org.chibar.core.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.problem.Certificate;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/** A converged maximum likelihood fit of a hypothesis to a table. Immutable. */
public final class Fit {
    private final Table table;
    private final Hypothesis hypothesis;
    private final Certificate certificate;
    private final Provenance provenance;
    private final double logLikelihood;
    private final double deviance;
    private final int iterations;
    private final double @Nullable [] fitted;
    private final List<FittedConstraint> constraints;
    private final List<String> warnings;

    private Fit(Builder builder) {
        this.table = builder.table;
        this.hypothesis = builder.hypothesis;
        this.certificate = builder.certificate;
        this.provenance = builder.provenance;
        this.logLikelihood = builder.logLikelihood;
        this.deviance = builder.deviance;
        this.iterations = builder.iterations;
        this.fitted = builder.fitted;
        this.constraints = builder.constraints;
        this.warnings = List.copyOf(builder.warnings);
    }

    /**
     * Starts a fit, for implementations of a model.
     *
     * @throws ConvergenceException if the certificate does not show convergence
     */
    public static Builder builder(Table table, Hypothesis hypothesis, Certificate certificate, Provenance provenance) {
        if (!certificate.converged()) {
            throw new ConvergenceException(
                    "Solver " + provenance.solver() + " did not converge for " + hypothesis.name() + " (" + certificate
                            + ").",
                    "Try another --solver, a larger --tolerance, or fewer variables with --vars.");
        }
        return new Builder(table, hypothesis, certificate, provenance);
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
        if (fitted == null) {
            throw new InputException(
                    "Model " + provenance.model() + " has no fitted table.", "Use a model that has one.");
        }
        return fitted.clone();
    }

    /** Every constraint, in the order of the hypothesis. */
    public List<FittedConstraint> constraints() {
        return constraints;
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
        Layout layout = table.layout();
        Parameters parameters = term.on(layout);
        double[] observed = parameters.values(layout.logProportions(table.cellCounts()));
        double[] atFit = parameters.values(layout.logProportions(fitted()));
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> Estimate.of(parameters.label(i), observed[i], atFit[i]))
                .toList();
    }

    /** What the reader should know about the data and the fit. */
    public List<String> warnings() {
        return warnings;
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
        private final List<String> warnings;
        private double logLikelihood = Double.NaN;
        private double deviance = Double.NaN;
        private int iterations;
        private double @Nullable [] fitted;
        private List<FittedConstraint> constraints = List.of();

        private Builder(Table table, Hypothesis hypothesis, Certificate certificate, Provenance provenance) {
            this.table = table;
            this.hypothesis = hypothesis;
            this.certificate = certificate;
            this.provenance = provenance;
            this.warnings = new ArrayList<>(table.notes());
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

        /** Sets the expected count of every cell. */
        public Builder fitted(double[] fitted) {
            this.fitted = fitted.clone();
            return this;
        }

        /** Sets the constraints. The list is not copied, so that it can be a view; it must never change. */
        public Builder constraints(List<FittedConstraint> constraints) {
            this.constraints = Collections.unmodifiableList(constraints);
            return this;
        }

        /** Adds a warning, after the table's own notes. */
        public Builder warning(String warning) {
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
