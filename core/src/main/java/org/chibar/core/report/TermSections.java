package org.chibar.core.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Term;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FormulaCoefficient;
import org.chibar.core.result.Intervals;
import org.chibar.core.table.Layout;

/**
 * The sections on parameters that were asked for: terms and their intervals, by title, and the coefficients of formulas.
 *
 * @param scorings how the terms score categories, where that is not by their codes
 */
record TermSections(Map<String, List<Estimate>> parameters, Map<String, Intervals> intervals, List<String> scorings) {
    static final TermSections NONE = new TermSections(Map.of(), Map.of(), List.of());

    /** Terms with scores are about a few variables, so a term on more cells than this is not searched for any. */
    private static final int MOST_SCORED_CELLS = 10_000;

    TermSections withParameters(String title, Term term, Fit fit) {
        return new TermSections(
                plus(parameters, title, fit.estimates(term)),
                intervals,
                Stream.concat(scorings.stream(), scoringsOf(term, fit.table().layout()).stream())
                        .toList());
    }

    TermSections withIntervals(String title, Intervals section) {
        return new TermSections(parameters, plus(intervals, title, section), scorings);
    }

    boolean isEmpty() {
        return parameters.isEmpty() && intervals.isEmpty();
    }

    List<Message> messages() {
        return intervals.values().stream()
                .flatMap(section -> section.messages().stream())
                .toList();
    }

    void write(Document.Builder page) {
        parameters.forEach((title, estimates) -> page.heading("Parameters: " + title)
                .table(DataTable.of("parameters", estimates)
                        .number("observed", "observed", each -> each.observed().orElse(Double.NaN))
                        .number("fitted", "fitted", each -> each.fitted().orElse(Double.NaN))
                        .text("label", "parameter", Estimate::label)
                        .build()));
        intervals.forEach((title, section) -> page.heading("Intervals: " + title)
                .paragraph(Numbers.count(100 * section.confidence())
                        + (section.draws() == 0
                                ? "% intervals from the design's standard errors and Student's t."
                                : "% intervals, from " + Numbers.count(section.draws())
                                        + " bootstrap replicates of the fit."))
                .table(observedUnderDesign(section)
                        .number("fitted", "fitted", i -> i.estimate().fitted().orElse(Double.NaN))
                        .number("standardError", "SE", i -> i.standardError().orElse(Double.NaN))
                        .number("lower", "lower", Intervals.Interval::lower)
                        .number("upper", "upper", Intervals.Interval::upper)
                        .text(
                                "label",
                                "parameter",
                                i -> i.estimate().label() + (i.onBoundary() ? " (on the boundary)" : ""))
                        .build()));
    }

    /** A design's interval makes no use of the order, so it is about the observed value if the order moved that. */
    private static DataTable.Builder<Intervals.Interval> observedUnderDesign(Intervals section) {
        DataTable.Builder<Intervals.Interval> table = DataTable.of("intervals", section.intervals());
        return section.draws() > 0
                ? table
                : table.number(
                        "observed", "observed", i -> i.estimate().observed().orElse(Double.NaN));
    }

    static void coefficients(Fit fit, Document.Builder page) {
        fit.coefficients().stream()
                .collect(Collectors.groupingBy(FormulaCoefficient::formula, LinkedHashMap::new, Collectors.toList()))
                .forEach((formula, own) ->
                        page.heading("Coefficients of " + formula).table(columns(DataTable.of("coefficients", own))));
    }

    void values(List<FormulaCoefficient> coefficients, Document.Builder json) {
        if (!parameters.isEmpty()) {
            json.computed("parameters", () -> FitValues.ofParameters(parameters).map);
        }
        if (!coefficients.isEmpty()) {
            json.table(columns(
                    DataTable.of("coefficients", coefficients).text("formula", "", FormulaCoefficient::formula)));
        }
        if (!intervals.isEmpty()) {
            json.computed("intervals", () -> FitValues.ofIntervals(intervals).map);
        }
    }

    private static DataTable columns(DataTable.Builder<FormulaCoefficient> table) {
        return table.text("name", "coefficient", FormulaCoefficient::name)
                .number("value", "estimate", each -> each.value().orElse(Double.NaN))
                .number("standardError", "SE", each -> each.standardError().orElse(Double.NaN))
                .number(
                        "pValue",
                        "p for 0",
                        each -> each.pValue().orElse(Double.NaN),
                        each -> each.pValue().isPresent()
                                ? Numbers.probability(each.pValue().getAsDouble())
                                : "")
                .build();
    }

    private static List<String> scoringsOf(Term term, Layout layout) {
        try {
            MarginSet margins = MarginSet.of(layout, term.margins(layout));
            return margins.cellCount() > MOST_SCORED_CELLS
                    ? List.of()
                    : term.onMargins(margins).scorings();
        } catch (InputException notOfTheObservedTable) {
            return List.of();
        }
    }

    private static <T> Map<String, T> plus(Map<String, T> sections, String title, T section) {
        Map<String, T> more = new LinkedHashMap<>(sections);
        more.put(title, section);
        return more;
    }
}
