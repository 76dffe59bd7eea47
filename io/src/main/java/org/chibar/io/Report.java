package org.chibar.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.core.constraint.Term;
import org.chibar.core.report.Document;
import org.chibar.core.report.FitDocument;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.io.data.Csv;
import org.chibar.io.page.Style;
import org.jspecify.annotations.Nullable;

/**
 * A fit or a test, ready to be written as text, JSON, HTML or CSV. Immutable. Output does not depend on the locale.
 *
 * @since 1
 */
public final class Report implements Result {
    private final FitDocument contents;
    private final List<Message> added;
    private final Style style;

    private Report(FitDocument contents, List<Message> added, Style style) {
        this.contents = contents;
        this.added = added;
        this.style = style;
    }

    /** The report of a fit. */
    public static Report of(Fit fit) {
        return new Report(FitDocument.of(fit), List.of(), Style.DEFAULT);
    }

    /** The report of both tests, and of their fit if they have one. */
    public static Report of(OrderTest test) {
        return new Report(FitDocument.of(test), List.of(), Style.DEFAULT);
    }

    /** This report with a further section: a term's observed and fitted values. */
    public Report withParameters(String title, Term term) {
        return new Report(contents.withParameters(title, term), added, style);
    }

    /** This report with a further section: a term's bootstrap intervals. */
    public Report withIntervals(String title, Intervals section) {
        return new Report(contents.withIntervals(title, section), added, style);
    }

    /** This report with at most so many rows in each list. The default is 10 in text and 1,000 in JSON. */
    public Report withTop(int rows) {
        return new Report(contents, added, style.withTop(rows));
    }

    /**
     * This report with further warnings.
     *
     * @since 2
     */
    public Report withMessages(List<Message> messages) {
        return new Report(
                contents, Stream.concat(added.stream(), messages.stream()).toList(), style);
    }

    /**
     * This report with the settings that its advice names spelled by a front end, as flags for example.
     *
     * @since 2
     */
    public Report withSpelling(Function<Setting, String> spelling) {
        return new Report(contents, added, style.withSpelling(spelling));
    }

    /** What the reader should know. JSON includes these; text leaves them to be shown separately. */
    public List<String> warnings() {
        return messages().stream().map(style::text).toList();
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return report().messages();
    }

    /**
     * What the report holds, which {@link ResultReport} can write too.
     *
     * @since 3
     */
    @Override
    public Document document() {
        return contents.document().withMessages(added);
    }

    /** The whole report for a reader. */
    public String text() {
        return report().text();
    }

    /**
     * The conclusion and what it rests on, which usually fit on a screen.
     *
     * @since 2
     */
    public String summary() {
        return report().summary();
    }

    /** The report for a program. */
    public String json() {
        return report().json();
    }

    /** The report as one self-contained HTML page. */
    public String html() {
        return html(List.of());
    }

    /** The same page, which ends with the words of the command that reproduces it. */
    public String html(List<String> command) {
        return report().html(command);
    }

    /**
     * Writes each cell's observed count, fitted count and Pearson residual as CSV.
     *
     * @throws InputException if the fit has no table of fitted counts
     */
    public void writeFitted(Writer out) throws IOException {
        Csv.write(contents.counts(), out);
    }

    /** Writes every estimate as CSV: the constraints, the model's own figures, and the added sections. */
    public void writeParameters(Writer out) throws IOException {
        Csv.write(contents.estimates(), out);
    }

    /**
     * Writes one of the model's own tables as CSV. Numbers for each case come in the order of the rows.
     *
     * @param rows the input's rows; needed only for numbers for each case
     * @throws InputException if the model has no such table, or the rows have other variables
     * @since 2
     */
    public void writeCsv(String table, @Nullable Rows rows, Writer out) throws IOException {
        new DocumentTables(contents.ofModel()).write(table, rows, out);
    }

    /**
     * Writes the model's table {@code posteriors} as CSV.
     *
     * @deprecated use {@link #writeCsv}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The annotation would be a dependency of its own.
    public void writePosteriors(Rows rows, Writer out) throws IOException {
        writeCsv("posteriors", rows, out);
    }

    private ResultReport report() {
        return new ResultReport(document(), style);
    }

    @Override
    public String toString() {
        return text();
    }
}
