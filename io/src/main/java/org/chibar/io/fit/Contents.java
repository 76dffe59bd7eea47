package org.chibar.io.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Term;
import org.chibar.core.fit.FittedConstraints;
import org.chibar.core.report.Document;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Provenance;
import org.chibar.core.table.Table;
import org.chibar.io.data.DocumentValues;
import org.jspecify.annotations.Nullable;

/** What the report of a fit or a test is about. Immutable. */
public final class Contents {
    private static final int MOST_SCORED_CELLS = 10_000;

    final Table table;
    final Hypothesis hypothesis;
    final Provenance provenance;
    final Map<String, String> plugins;

    /** Null for tests that came without one. */
    final @Nullable Fit fit;

    final @Nullable OrderTest test;
    final Map<String, List<Estimate>> parameters;
    final Map<String, Intervals> intervals;
    private final List<Message> added;
    private final List<String> scoringsOfTerms;

    private Contents(
            @Nullable Fit fit,
            @Nullable OrderTest test,
            Map<String, List<Estimate>> parameters,
            Map<String, Intervals> intervals,
            List<Message> added,
            List<String> scoringsOfTerms) {
        this.scoringsOfTerms = scoringsOfTerms;
        this.table = test != null ? test.table() : Objects.requireNonNull(fit).table();
        this.hypothesis =
                test != null ? test.hypothesis() : Objects.requireNonNull(fit).hypothesis();
        this.provenance =
                test != null ? test.provenance() : Objects.requireNonNull(fit).provenance();
        this.plugins =
                test != null ? test.plugins() : Objects.requireNonNull(fit).plugins();
        this.fit = fit;
        this.test = test;
        this.parameters = parameters;
        this.intervals = intervals;
        this.added = added;
    }

    public static Contents of(Fit fit) {
        return new Contents(fit, null, Map.of(), Map.of(), List.of(), List.of());
    }

    public static Contents of(OrderTest test) {
        return new Contents(test.hasFit() ? test.fit() : null, test, Map.of(), Map.of(), List.of(), List.of());
    }

    public Contents withParameters(String title, Term term) {
        List<Estimate> estimates = neededFit().estimates(term);
        List<String> scorings = Stream.concat(scoringsOfTerms.stream(), scoringsOf(term).stream())
                .toList();
        return new Contents(fit, test, plus(parameters, title, estimates), intervals, added, scorings);
    }

    /** A term with scores is about a few variables, so a larger one is not worked out again. */
    private List<String> scoringsOf(Term term) {
        try {
            MarginSet margins = MarginSet.of(table.layout(), term.margins(table.layout()));
            return margins.cellCount() > MOST_SCORED_CELLS
                    ? List.of()
                    : term.onMargins(margins).scorings();
        } catch (InputException notOfTheObservedTable) {
            return List.of();
        }
    }

    /** How the hypothesis and the terms score categories, where that is not by their codes. */
    List<String> scorings() {
        List<String> ofFit = fit != null && fit.constraints() instanceof FittedConstraints constraints
                ? constraints.scorings()
                : List.of();
        return Stream.concat(ofFit.stream(), scoringsOfTerms.stream())
                .distinct()
                .toList();
    }

    public Contents withIntervals(String title, Intervals section) {
        return new Contents(fit, test, parameters, plus(intervals, title, section), added, scoringsOfTerms);
    }

    public Contents withMessages(List<Message> more) {
        return new Contents(
                fit,
                test,
                parameters,
                intervals,
                Stream.concat(added.stream(), more.stream()).toList(),
                scoringsOfTerms);
    }

    /** For the parts that are asked for by name. Tests that came without a fit make one now. */
    public Fit neededFit() {
        return fit != null ? fit : Objects.requireNonNull(test).fit();
    }

    public List<Message> messages() {
        PluginKeys keys = new PluginKeys();
        if (fit != null) {
            keys.ofFit(fit, DocumentValues.of(details(), 0));
        }
        if (test != null) {
            Stream.concat(test.hasTypeA() ? Stream.of(test.typeA()) : Stream.empty(), Stream.of(test.typeB()))
                    .forEach(result -> result.pValues().values().forEach(keys::ofPValue));
        }
        return Stream.of(
                        (test == null ? neededFit().messages() : test.messages()).stream(),
                        intervals.values().stream().flatMap(section -> section.messages().stream()),
                        keys.warnings.stream(),
                        added.stream())
                .flatMap(part -> part)
                .distinct()
                .toList();
    }

    /** The model's own part of the report, which may be empty. */
    public static Document detailsOf(@Nullable Fit fit) {
        return Optional.ofNullable(fit)
                .flatMap(made -> made.details(FitDetails.class).map(details -> details.describe(made)))
                .orElseGet(() -> Document.titled("").build());
    }

    Document details() {
        return detailsOf(fit);
    }

    /** What the model found, for the opening. */
    List<Message> findings() {
        return fit == null
                ? List.of()
                : fit.details(FitDetails.class)
                        .map(details -> details.findings(neededFit()))
                        .orElse(List.of());
    }

    /** The hypothesis in words, which are the model's if it has its own. */
    String description() {
        return Optional.ofNullable(fit)
                .flatMap(made -> made.details(FitDetails.class))
                .flatMap(details -> details.explain(hypothesis))
                .orElse(hypothesis.description());
    }

    private static <T> Map<String, T> plus(Map<String, T> sections, String title, T section) {
        Map<String, T> more = new LinkedHashMap<>(sections);
        more.put(title, section);
        return more;
    }
}
