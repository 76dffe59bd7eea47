package org.chibar.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Memory;
import org.chibar.core.Message;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.TermErrors;
import org.chibar.inference.marginal.MarginalFit;
import org.chibar.inference.model.Multinomial;
import org.chibar.inference.testing.Alternatives;
import org.chibar.inference.testing.Formulas;

/** Bootstraps a term's fitted values from the fit under the hypothesis, unless a sampling design gives their errors. */
final class TermBootstrap {

    /** Keeps a rank that is whole from being rounded down. */
    static final double RANK_ROUNDING = 1e-9;

    /** A replicate this near the estimate has landed on the same bound. */
    static final double SAME_VALUE = 1e-7;

    private TermBootstrap() {}

    static Intervals run(Model model, FitRequest request, Term term, double level) {
        if (!(level > 0 && level < 1)) {
            throw InputException.of(
                    "invalid-setting",
                    "The confidence level {value} is out of range.",
                    "Use a value between 0 and 1, such as 0.95.",
                    level);
        }
        Table table = request.table();
        if (model instanceof Multinomial
                && (table.hasComplexDesign() || (table.design().isPresent() && table.incompleteTotal() == 0))) {
            Fit weighted = new Alternatives(model, request).fit();
            return new TermErrors(model, request, weighted.table(), term)
                    .intervals(weighted.estimates(term), level, request.hypothesis());
        }
        SamplingWeights.requireCases(
                table, table.hasComplexDesign() ? "bootstrap of model " + model.id() : "intervals");
        Fit fit = new Alternatives(model, request).fit();
        List<Estimate> estimates = fit.estimates(term);
        Function<Fit, double[]> values = values(fit, term);
        int draws = request.context().options().get(OptionKey.DRAWS).orElse(2000);
        Memory.requireForDraws(draws, 64 + 16.0 * estimates.size());
        Context inner = request.context().forReplicate();
        List<double[]> fitted = request
                .context()
                .execution()
                .replicate("bootstrap intervals", draws, (index, random) -> {
                    try {
                        Fit replicate = new Alternatives(
                                        model,
                                        new FitRequest(model.simulate(fit, random, inner), request.hypothesis(), inner)
                                                .asReplicateOf(fit))
                                .fit();
                        return Optional.of(values.apply(replicate));
                    } catch (ChibarException e) {
                        return Optional.<double[]>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();

        boolean anyActive = !fit.activeConstraints().isEmpty();
        List<Intervals.Interval> ofOrder = IntStream.range(0, estimates.size())
                .mapToObj(k -> interval(
                        estimates.get(k),
                        fitted.stream()
                                .mapToDouble(replicate -> replicate[k])
                                .filter(x -> !Double.isNaN(x))
                                .sorted()
                                .toArray(),
                        draws,
                        fitted.size(),
                        level,
                        anyActive))
                .toList();
        List<Message> warnings = new ArrayList<>();
        List<Intervals.Interval> intervals = ofOrder;
        boolean isOrdered = request.hypothesis().hasInequalities();
        if (!isOrdered && model instanceof Multinomial && isComposed(term, table.layout())) {
            intervals = withErrors(ofOrder, Formulas.errors(fit, term, model, request.context()));
        }
        if (isOrdered && !fit.traits().contains(Trait.LATENT)) {
            UnorderedIntervals unordered = new UnorderedIntervals(model, request, fit, values, draws, level);
            intervals = IntStream.range(0, ofOrder.size())
                    .mapToObj(k -> unordered.around(ofOrder.get(k), k))
                    .toList();
            warnings.add(
                    Message.of(
                            "unrestricted-intervals",
                            "The intervals are stretched to cover those without the inequalities, so they hold on the order's boundary too. The standard errors are those of the ordered estimates."));
        } else if (anyActive || ofOrder.stream().anyMatch(Intervals.Interval::onBoundary)) {
            // Latent classes lose their names without the order, so there is nothing to fall back on.
            intervals = intervals.stream()
                    .map(each -> isOrdered && anyActive && each.onBoundary() ? withheld(each) : each)
                    .toList();
            warnings.add(Message.of(
                    "boundary-intervals",
                    "The fit lies on the boundary of the hypothesis or of the table, where bootstrap intervals need not have their nominal coverage."
                            + (isOrdered && anyActive ? " A parameter that is held at a bound gets none." : "")));
        }
        if (fitted.size() < draws) {
            warnings.add(Message.of(
                    "failed-replicates",
                    "{failed} of {draws} replicates could not be fitted. Each widens the intervals on both sides.",
                    draws - fitted.size(),
                    draws));
        }
        return new Intervals(level, draws, draws - fitted.size(), intervals, Message.texts(warnings));
    }

    private static boolean isComposed(Term term, Layout layout) {
        return term.onMargins(MarginSet.of(layout, term.margins(layout))).isComposed();
    }

    /** The literature gives such coefficients the delta method's error, which has no simulation noise. */
    private static List<Intervals.Interval> withErrors(List<Intervals.Interval> intervals, double[] errors) {
        return errors.length != intervals.size()
                ? intervals
                : IntStream.range(0, errors.length)
                        .mapToObj(k -> errors[k] > 0 ? withError(intervals.get(k), errors[k]) : intervals.get(k))
                        .toList();
    }

    private static Intervals.Interval withError(Intervals.Interval interval, double error) {
        return new Intervals.Interval(
                interval.estimate(),
                OptionalDouble.of(error),
                interval.lower(),
                interval.upper(),
                interval.onBoundary());
    }

    private static Intervals.Interval withheld(Intervals.Interval interval) {
        return new Intervals.Interval(
                interval.estimate(),
                interval.standardError(),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                true);
    }

    /** With a fitted table, the parameters are worked out only once. */
    private static Function<Fit, double[]> values(Fit fit, Term term) {
        Layout layout = fit.table().layout();
        Function<Fit, double[]> anew = replicate -> replicate.estimates(term).stream()
                .mapToDouble(each -> each.fitted().orElse(Double.NaN))
                .toArray();
        if (fit.details(MarginalFit.class).isPresent()) {
            MarginSet margins = MarginSet.of(layout, term.margins(layout));
            Parameters onMargins = term.onMargins(margins);
            return replicate -> replicate
                    .details(MarginalFit.class)
                    .map(own -> onMargins.values(margins.logProportions(margins.counts(own.patterns()))))
                    .orElseGet(() -> anew.apply(replicate));
        }
        if (!fit.hasFitted() || fit.traits().contains(Trait.LATENT)) {
            return anew;
        }
        Parameters parameters = term.on(layout);
        return replicate -> parameters.values(layout.logProportions(replicate.parameterTable()));
    }

    private static Intervals.Interval interval(
            Estimate estimate, double[] sorted, int draws, int fitted, double level, boolean anyActive) {
        // The unknown values could all lie in either tail.
        int rank = (int) Math.floor((draws + 1) * (1 - level) / 2 + RANK_ROUNDING) - 1 - (draws - sorted.length);
        double mean = Arrays.stream(sorted).average().orElse(Double.NaN);
        double error = Math.sqrt(
                Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / (sorted.length - 1));
        double value = estimate.fitted().orElse(Double.NaN);
        // A parameter that is held at a bound lands on exactly the same value again and again.
        long ties = Arrays.stream(sorted)
                .filter(x -> Math.abs(x - value) < SAME_VALUE)
                .count();
        return new Intervals.Interval(
                estimate,
                sorted.length == fitted && sorted.length > 1 && Double.isFinite(error)
                        ? OptionalDouble.of(error)
                        : OptionalDouble.empty(),
                rank < 0 ? Double.NEGATIVE_INFINITY : sorted[rank],
                rank < 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length - 1 - rank],
                !Double.isFinite(value) || (anyActive && ties > 0.2 * draws));
    }
}
