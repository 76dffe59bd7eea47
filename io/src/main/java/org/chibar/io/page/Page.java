package org.chibar.io.page;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Provenance;

/** Where a report's sections are written: as text or as HTML. All arguments are plain text. */
public abstract class Page implements Document.Visitor {
    public final Style style;
    private final Format format;

    Page(Style style, Format format) {
        this.style = style;
        this.format = format;
    }

    public abstract void heading(String heading);

    public abstract void paragraph(String paragraph);

    public abstract void bullet(String paragraph);

    public void conclusion(String text) {
        paragraph(text);
    }

    public void note(String text) {
        paragraph(text);
    }

    abstract void table(IntPredicate isNumeric, boolean headed, List<List<String>> rows);

    /** A table whose first row is its header. The first {@code numeric} columns are aligned right. */
    public void table(int numeric, List<List<String>> rows) {
        table(column -> column < numeric, true, rows);
    }

    @Override
    public void table(DataTable table) {
        List<DataTable.Column> columns = table.columns();
        boolean headed = columns.stream().anyMatch(column -> !column.label().isEmpty());
        int shown = table.isRanked() ? Math.min(style.readerRows(), table.rows()) : table.rows();
        if (shown > 0) {
            table(
                    column -> columns.get(column).isNumeric(),
                    headed,
                    IntStream.range(headed ? -1 : 0, shown)
                            .mapToObj(row -> columns.stream()
                                    .map(column -> row < 0 ? column.label() : column.shown(row))
                                    .toList())
                            .toList());
        }
        more(table.rows() - shown);
    }

    /** A table with no header. */
    public void list(int numeric, List<List<String>> rows) {
        table(column -> column < numeric, false, rows);
    }

    /** Says how many rows of a list were left out, if any were. */
    public void more(int left) {
        if (left > 0) {
            paragraph(style.spelled("... and " + Numbers.count(left) + " more (`top=N` shows N)."));
        }
    }

    public void provenance(Provenance provenance, Map<String, String> plugins) {
        // An analysis that fits nothing has neither.
        boolean fitted =
                !provenance.model().equals("none") || !provenance.solver().equals("none");
        paragraph((fitted ? "Model " + provenance.model() + ", solver " + provenance.solver() + ", seed " : "Seed ")
                + provenance.seed() + listed(provenance.options(), ", ") + ", chibar " + provenance.version()
                + listed(plugins, ", plugin ") + ".");
    }

    public void write(Document document) {
        document.accept(format, this);
    }

    @Override
    public void text(Document.Role role, Message message) {
        String text = style.text(message);
        switch (role) {
            case HEADING -> heading(text);
            case CONCLUSION -> conclusion(text);
            case PARAGRAPH -> paragraph(text);
            case BULLET -> bullet(text);
            case NOTE -> note(text);
        }
    }

    private static String listed(Map<String, String> values, String before) {
        return values.entrySet().stream()
                .map(e -> before + e.getKey() + " " + e.getValue())
                .collect(Collectors.joining());
    }
}
