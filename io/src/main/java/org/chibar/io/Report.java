package org.chibar.io;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Provenance;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/** A fit or a test, ready to be written as text, JSON, HTML or CSV. Immutable. Output does not depend on the locale. */
public final class Report {
    final Table table;
    final Hypothesis hypothesis;
    final Provenance provenance;

    /** Null for tests that came without one. */
    final @Nullable Fit fit;

    final @Nullable OrderTest test;
    final Map<String, List<Estimate>> parameters;
    final Map<String, Intervals> intervals;
    private final RowLimit limit;

    private Report(
            @Nullable Fit fit,
            @Nullable OrderTest test,
            Map<String, List<Estimate>> parameters,
            Map<String, Intervals> intervals,
            RowLimit limit) {
        this.table = fit != null ? fit.table() : Objects.requireNonNull(test).table();
        this.hypothesis =
                fit != null ? fit.hypothesis() : Objects.requireNonNull(test).hypothesis();
        this.provenance =
                fit != null ? fit.provenance() : Objects.requireNonNull(test).provenance();
        this.intervals = intervals;
        this.fit = fit;
        this.test = test;
        this.parameters = parameters;
        this.limit = limit;
    }

    /** The report of a fit. */
    public static Report of(Fit fit) {
        return new Report(fit, null, Map.of(), Map.of(), RowLimit.DEFAULT);
    }

    /** The report of both tests, and of their fit if they have one. */
    public static Report of(OrderTest test) {
        return new Report(test.hasFit() ? test.fit() : null, test, Map.of(), Map.of(), RowLimit.DEFAULT);
    }

    /** This report with a further section: a term's observed and fitted values. */
    public Report withParameters(String title, Term term) {
        Map<String, List<Estimate>> more = new LinkedHashMap<>(parameters);
        more.put(title, neededFit().estimates(term));
        return new Report(fit, test, more, intervals, limit);
    }

    /** This report with a further section: a term's bootstrap intervals. */
    public Report withIntervals(String title, Intervals section) {
        Map<String, Intervals> more = new LinkedHashMap<>(intervals);
        more.put(title, section);
        return new Report(fit, test, parameters, more, limit);
    }

    /** This report with at most so many rows in each list. The default is 10 in text and 1,000 in JSON. */
    public Report withTop(int rows) {
        return new Report(fit, test, parameters, intervals, RowLimit.of(rows));
    }

    /** What the reader should know. JSON includes these; text leaves them to be shown separately. */
    public List<String> warnings() {
        return Message.texts(messages());
    }

    /** The {@link #warnings()} with their codes and parts. */
    public List<Message> messages() {
        return Stream.concat(
                        (test == null ? neededFit().messages() : test.messages()).stream(),
                        intervals.values().stream().flatMap(section -> section.messages().stream()))
                .distinct()
                .toList();
    }

    /** The report for a reader. */
    public String text() {
        return TextReport.write(this, limit.text());
    }

    /** The report for a program. */
    public String json() {
        return JsonReport.write(this, limit.json());
    }

    /** The report as one self-contained HTML page. */
    public String html() {
        return html(List.of());
    }

    /** The same page, which ends with the words of the command that reproduces it. */
    public String html(List<String> command) {
        return new HtmlReport(this, limit.text()).write(command);
    }

    /**
     * Writes each cell's observed count, fitted count and Pearson residual as CSV.
     *
     * @throws InputException if the fit has no table of fitted counts
     */
    public void writeFitted(Writer out) throws IOException {
        CsvReport.fitted(neededFit(), out);
    }

    /** Writes every estimate as CSV: the constraints, the model's own figures and classes, and the added sections. */
    public void writeParameters(Writer out) throws IOException {
        CsvReport.parameters(this, out);
    }

    /**
     * Writes each input row's posterior class probabilities and modal class as CSV, in the input's order.
     *
     * @throws InputException if the fit has no latent classes, or the rows have other variables
     */
    public void writePosteriors(Rows rows, Writer out) throws IOException {
        CsvReport.posteriors(neededFit(), rows, out);
    }

    /** For the parts that are asked for by name. Tests that came without a fit make one now. */
    Fit neededFit() {
        return fit != null ? fit : Objects.requireNonNull(test).fit();
    }

    @Override
    public String toString() {
        return text();
    }
}
