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

/** Writes a document for a reader, as text or as HTML. All arguments are plain text. */
abstract class Page implements Document.Visitor {
    final Style style;

    Page(Style style) {
        this.style = style;
    }

    abstract void heading(String heading);

    abstract void paragraph(String paragraph);

    abstract void bullet(String paragraph);

    void conclusion(String text) {
        paragraph(text);
    }

    void note(String text) {
        paragraph(text);
    }

    abstract void table(IntPredicate isNumeric, boolean headed, List<List<String>> rows);

    @Override
    public void table(DataTable table) {
        List<DataTable.Column> columns = table.columns();
        boolean headed = columns.stream().anyMatch(column -> !column.label().isEmpty());
        int shown = table.rowsShown(style.readerRows());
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
        if (shown < table.rows()) {
            paragraph(style.spelled("... and " + Numbers.count(table.rows() - shown) + " more (`top=N` shows N)."));
        }
    }

    void write(Document document, Format format) {
        document.accept(format, this);
        document.provenance().ifPresent(provenance -> method(provenance, document.plugins()));
    }

    private void method(Provenance provenance, Map<String, String> plugins) {
        heading("Method");
        // An analysis that fits nothing has no model or solver to name.
        boolean fitted =
                !provenance.model().equals("none") || !provenance.solver().equals("none");
        paragraph((fitted ? "Model " + provenance.model() + ", solver " + provenance.solver() + ", seed " : "Seed ")
                + provenance.seed() + listed(provenance.options(), ", ") + ", chibar " + provenance.version()
                + listed(plugins, ", plugin ") + ".");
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
