package org.chibar.inference.linearization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Intervals;
import org.chibar.core.table.DesignVariance;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * Design-based standard errors and intervals for a term, by linearization or from replicate weights. They allow for a
 * hypothesis's equalities and not for its inequalities, so they hold on an order's boundary and where it fails.
 */
public final class TermErrors {
    private final Expansion expansion;
    private final Parameters parameters;
    private final SparseMatrix jacobian;
    private final double[] values;
    private final List<double[]> fixed;
    private final Optional<double[]> replicated;

    /** Takes the complete cases with their design, and a request whose hypothesis the estimates were fitted under. */
    public TermErrors(Model model, FitRequest request, Table table, Term term) {
        Hypothesis equalities = request.hypothesis().withoutInequalities();
        Layout layout = table.layout();
        boolean free = equalities.statements().isEmpty();
        MarginSet margins = Expansion.marginsOf(
                layout,
                Stream.concat(
                                term.margins(layout).stream(),
                                free ? Stream.empty() : Expansion.variablesOf(equalities, layout).stream())
                        .toList());
        Table point = free ? table : Expansion.pointOf(model.fit(new FitRequest(table, equalities, request.context())));
        this.expansion = new Expansion(table, point, margins);
        this.parameters = layout.hasStructuralZeros() ? term.on(layout) : term.onMargins(margins);
        this.jacobian = parameters.jacobian(expansion.logs);
        this.values = parameters.values(expansion.logsAt(expansion.masses));
        this.fixed = free ? List.of() : fixedBy(expansion.constraints(equalities));
        this.replicated = free
                ? expansion.design.replicateVariances(counts -> parameters.values(expansion.logsAt(counts)))
                : Optional.empty();
    }

    private List<double[]> fixedBy(Constraints equalities) {
        if (!Expansion.isWorkable(equalities.size(), expansion.masses.length)) {
            throw InputException.of(
                    "limit-exceeded",
                    "{equalities:,d} equalities are too many for design-based standard errors in this table.",
                    "Choose fewer variables with `vars`, or leave out the equalities.",
                    equalities.size());
        }
        return expansion.basis(equalities);
    }

    /** A parameter's standard error; empty if it is infinite or undefined. */
    public OptionalDouble standardError(int index) {
        if (!Double.isFinite(values[index]) || expansion.takesLogOfZero(jacobian, index)) {
            return OptionalDouble.empty();
        }
        // A replicate that has no case of a small group leaves its estimate undefined, and linearization then serves.
        return OptionalDouble.of(Math.sqrt(replicated
                .map(variances -> variances[index])
                .filter(Double::isFinite)
                .orElseGet(() -> influence(index)
                        .map(influence -> expansion.design.variance(expansion.onData(influence)))
                        .orElse(0.0))));
    }

    private Optional<double[]> influence(int index) {
        return Expansion.residual(expansion.influence(jacobian, index), fixed, expansion.masses);
    }

    /** The intervals around some estimates under the whole hypothesis, each stretched to hold its estimate if need be. */
    public Intervals intervals(List<Estimate> estimates, double level, Hypothesis hypothesis) {
        List<Intervals.Interval> intervals = IntStream.range(0, estimates.size())
                .mapToObj(k -> interval(k, estimates.get(k), level))
                .toList();
        List<Message> warnings = new ArrayList<>();
        if (intervals.stream().anyMatch(Intervals.Interval::onBoundary)) {
            warnings.add(
                    Message.of(
                            "boundary-intervals",
                            "Some parameters have no interval, because they rest on an empty cell, or on too few clusters to show a spread."));
        }
        if (hypothesis.hasInequalities()) {
            warnings.add(
                    Message.of(
                            "unrestricted-intervals",
                            "The standard errors and intervals make no use of the inequalities, so they hold whether or not the order does."));
        }
        return new Intervals(level, 0, 0, intervals, Message.texts(warnings));
    }

    private Intervals.Interval interval(int index, Estimate estimate, double level) {
        OptionalDouble error = standardError(index);
        Optional<double[]> influence = influence(index);
        double fitted = estimate.fitted().orElse(values[index]);
        if (error.isPresent()
                && influence.isEmpty()
                && Arrays.stream(expansion.influence(jacobian, index)).anyMatch(value -> value != 0)) {
            // The equalities leave it no freedom.
            return new Intervals.Interval(estimate, error, fitted, fitted, false);
        }
        double degrees = influence
                .map(own -> expansion.design.degreesOfFreedom(expansion.onData(own)))
                .orElse(0.0);
        if (error.isEmpty() || degrees < 1) {
            return new Intervals.Interval(
                    estimate,
                    influence.isEmpty() ? error : OptionalDouble.empty(),
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    true);
        }
        DoubleSummaryStatistics ends = DoubleStream.concat(
                        DoubleStream.of(values[index], fitted),
                        ends(index, influence.orElseThrow(), error.getAsDouble(), level))
                .summaryStatistics();
        return new Intervals.Interval(estimate, error, ends.getMin(), ends.getMax(), false);
    }

    /**
     * The ends are the parameter's values in tables that are tilted its way. For a probability that gives the interval
     * on the logit scale, for a log odds ratio the symmetric one, and no end can leave the parameter's range. As in
     * Korn and Graubard's interval, the design is never taken to be better than independent cases with its weights.
     */
    private DoubleStream ends(int index, double[] direction, double error, double level) {
        double[] onData = expansion.onData(direction);
        DesignVariance cautious = expansion.design.forTest(onData, onData);
        double independent = IntStream.range(0, onData.length)
                .mapToDouble(record -> expansion.design.squaredWeights(record) * onData[record] * onData[record])
                .sum();
        double variance = Math.max(error * error, cautious.atLeast(independent));
        double critical = Distributions.studentCritical((1 - level) / 2, cautious.degreesOfFreedom());
        double reach = critical * Math.sqrt(variance);
        double simple = Expansion.covariance(direction, direction, expansion.masses);
        // Tilting leaves an empty cell empty, so it gets Agresti and Coull's z²/2 effective cases.
        double unseen = critical * critical / 2 * Math.max(1, variance / simple);
        return DoubleStream.of(-1, 1).map(side -> {
            double[] counts = expansion.tilted(direction, side * reach / simple);
            expansion.mostTellingEmptyCell(jacobian, index, side).ifPresent(cell -> counts[cell] = unseen);
            double end = parameters.values(expansion.margins.logProportions(counts))[index];
            return side * (end - values[index]) > 0 ? end : values[index] + side * reach;
        });
    }
}
