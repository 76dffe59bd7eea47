package org.chibar.io;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.io.data.DocumentTables;
import org.chibar.io.data.DocumentValues;
import org.chibar.io.data.Json;
import org.chibar.io.page.HtmlPage;
import org.chibar.io.page.Page;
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
    private final List<Message> messages;
    private final Style style;

    private ResultReport(Document document, List<Message> messages, Style style) {
        this.document = document;
        this.messages = messages;
        this.style = style;
    }

    /** The report of a result. */
    public static ResultReport of(Result result) {
        Document document = result.document();
        return new ResultReport(document, document.messages(), Style.DEFAULT);
    }

    /** This report with at most so many rows in each ranked table. The default is 10 in text and 1,000 in JSON. */
    public ResultReport withTop(int rows) {
        return new ResultReport(document, messages, style.withTop(rows));
    }

    /** This report with further warnings. */
    public ResultReport withMessages(List<Message> more) {
        return new ResultReport(
                document,
                Stream.concat(messages.stream(), more.stream()).distinct().toList(),
                style);
    }

    /** This report with the settings that its advice names spelled by a front end, as flags for example. */
    public ResultReport withSpelling(Function<Setting, String> spelling) {
        return new ResultReport(document, messages, style.withSpelling(spelling));
    }

    /** What the reader should know. JSON and HTML include these; text leaves them to be shown separately. */
    public List<Message> messages() {
        return messages;
    }

    /** The report for a reader. */
    public String text() {
        TextPage page = new TextPage(style);
        page.heading(document.title());
        page.write(document);
        method(page);
        return page.toString();
    }

    /** The same without the result's details, which usually fits on a screen. */
    public String summary() {
        String brief = new ResultReport(document.summary(), messages, style).text();
        return brief.equals(text()) ? brief : brief + "  " + style.spelled("`details` shows the whole report.") + "\n";
    }

    /** The report for a program. */
    public String json() {
        return Json.document(json -> {
            json.all(DocumentValues.of(document, style.programRows())).warnings(messages, style);
            document.provenance().ifPresent(provenance -> json.provenance(provenance, document.plugins()));
        });
    }

    /** The report as one self-contained HTML page. */
    public String html() {
        return html(List.of());
    }

    /** The same page, which ends with the words of the command that reproduces it. */
    public String html(List<String> command) {
        HtmlPage page = new HtmlPage(style, document.title());
        page.write(document);
        page.warnings(messages);
        method(page);
        return page.finish(command);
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

    private void method(Page page) {
        document.provenance().ifPresent(provenance -> {
            page.heading("Method");
            page.provenance(provenance, document.plugins());
        });
    }

    @Override
    public String toString() {
        return text();
    }
}
