package org.chibar.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.report.Result;
import org.chibar.io.data.Json;
import org.chibar.io.page.HtmlPage;
import org.chibar.io.page.Style;
import org.chibar.io.page.TextPage;
import org.jspecify.annotations.Nullable;

/**
 * Any analysis's result, ready to be written as text, HTML, JSON or CSV. Immutable. Output does not depend on the locale.
 *
 * @since 2
 */
public final class ResultReport {
    private final Document document;
    private final Style style;

    ResultReport(Document document, Style style) {
        this.document = document;
        this.style = style;
    }

    /** The report of a result. */
    public static ResultReport of(Result result) {
        return new ResultReport(result.document(), Style.DEFAULT);
    }

    /** This report with at most so many rows in each ranked table. The default is 10 in text and 1,000 in JSON. */
    public ResultReport withTop(int rows) {
        return new ResultReport(document, style.withTop(rows));
    }

    /** This report with further warnings. */
    public ResultReport withMessages(List<Message> more) {
        return new ResultReport(document.withMessages(more), style);
    }

    /** This report with the settings that its advice names spelled by a front end, as flags for example. */
    public ResultReport withSpelling(Function<Setting, String> spelling) {
        return new ResultReport(document, style.withSpelling(spelling));
    }

    /** What the reader should know. JSON and HTML include these; text leaves them to be shown separately. */
    public List<Message> messages() {
        return document.messages();
    }

    /**
     * The {@link #messages()} to show beside {@link #text()}: those that it does not say itself.
     *
     * @since 3
     */
    public List<Message> messagesBesideText() {
        return document.messagesBeside(Format.TEXT);
    }

    /**
     * The same for {@link #summary()}, less those about what it leaves out.
     *
     * @since 3
     */
    public List<Message> messagesBesideSummary() {
        return document.summary().messagesBeside(Format.TEXT);
    }

    /** The report for a reader. */
    public String text() {
        return TextPage.of(document, style);
    }

    /** The same without the result's details, which usually fits on a screen. */
    public String summary() {
        return TextPage.of(document.summary(), style)
                + (document.hasDetails() ? "  " + style.spelled("`details` shows the whole report.") + "\n" : "");
    }

    /** The report for a program. */
    public String json() {
        return Json.of(document, style);
    }

    /** The report as one self-contained HTML page. */
    public String html() {
        return html(List.of());
    }

    /** The same page, which ends with the words of the command that reproduces it. */
    public String html(List<String> command) {
        return HtmlPage.of(document, style, command);
    }

    /**
     * Writes a table, or a figure's values, as CSV. Numbers for each case come in the order of the rows.
     *
     * @param table the last part of its key
     * @param rows the input's rows; needed only for numbers for each case
     * @throws InputException if there is no such table, or the rows have other variables
     */
    public void writeCsv(String table, @Nullable Rows rows, Writer out) throws IOException {
        new DocumentTables(document).write(table, rows, out);
    }

    @Override
    public String toString() {
        return text();
    }
}
