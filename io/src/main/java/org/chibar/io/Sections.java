package org.chibar.io;

import static org.chibar.io.TextPage.count;
import static org.chibar.io.TextPage.decimal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.Provenance;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** The parts that the text and HTML reports share, whether or not there is a fit. */
final class Sections {
    private static final int ZEROS_SHOWN = 256;

    /** With more variables than this, those with the same categories share a line. */
    private static final int VARIABLES_LISTED = 16;

    private final Report report;
    private final Page page;

    Sections(Report report, Page page) {
        this.report = report;
        this.page = page;
    }

    void advice() {
        List<String> advice = report.test == null ? List.of() : Conclusions.advice(report.test);
        if (!advice.isEmpty()) {
            page.heading("How to read the tests");
            advice.forEach(page::bullet);
        }
    }

    void terms() {
        report.parameters.forEach(this::parameters);
        report.intervals.forEach(this::intervals);
    }

    void data() {
        Layout layout = report.table.layout();
        page.heading("Data: " + count(report.table.total()) + " cases. Categories from lowest to highest:");
        boolean many = layout.responses().size() > VARIABLES_LISTED;
        page.list(
                0,
                (many ? layout.strata() : layout.variables())
                        .stream()
                                .map(v -> List.of(
                                        v.name(),
                                        layout.strata().contains(v)
                                                ? String.join(", ", v.levels()) + " (strata, each a separate sample)"
                                                : String.join(" < ", v.levels())))
                                .toList());
        if (many) {
            categories(layout.responses(), page);
        }
        report.table.notes().forEach(page::paragraph);
        if (report.table.incompleteTotal() > 0) {
            page.paragraph(count(report.table.incompleteTotal())
                    + " cases are incomplete. They are used, which assumes that values are missing "
                    + (report.fit == null ? "completely at random." : "at random.")
                    + (report.fit != null && report.fit.hasFitted()
                            ? " Observed values are the saturated model's estimates."
                            : ""));
        }
        if (layout.hasStructuralZeros()) {
            page.paragraph("Cells that can hold no case: "
                    + IntStream.range(0, layout.cellCount())
                            .filter(layout::isStructuralZero)
                            .limit(ZEROS_SHOWN)
                            .mapToObj(layout::describe)
                            .collect(Collectors.joining("; "))
                    + ".");
        }
    }

    /** Stands in for the fit's own section. */
    void methodWithoutFit() {
        page.heading("Method");
        page.paragraph("No fit was made, so there is no G2.");
        page.paragraph(describe(report.provenance));
    }

    static void categories(List<Variable> variables, Page page) {
        variables.stream()
                .collect(Collectors.groupingBy(
                        Variable::levels,
                        LinkedHashMap::new,
                        Collectors.mapping(Variable::name, Collectors.joining(", "))))
                .forEach((levels, names) -> page.paragraph(String.join(" < ", levels) + ": " + names));
    }

    static void more(int left, Page page) {
        if (left > 0) {
            page.paragraph("... and " + count(left) + " more (--top N shows N).");
        }
    }

    static String describe(Provenance provenance) {
        return "Model " + provenance.model() + ", solver " + provenance.solver() + ", seed " + provenance.seed()
                + provenance.options().entrySet().stream()
                        .map(e -> ", " + e.getKey() + " " + e.getValue())
                        .collect(Collectors.joining())
                + ", chibar " + provenance.version() + ".";
    }

    private void parameters(String title, List<Estimate> estimates) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("observed", "fitted", "parameter")));
        estimates.forEach(e -> rows.add(List.of(decimal(e.observed()), decimal(e.fitted()), e.label())));
        page.heading("Parameters: " + title);
        page.table(2, rows);
    }

    private void intervals(String title, Intervals section) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("fitted", "SE", "lower", "upper", "parameter")));
        section.intervals()
                .forEach(i -> rows.add(List.of(
                        decimal(i.estimate().fitted()),
                        decimal(i.standardError()),
                        decimal(i.lower()),
                        decimal(i.upper()),
                        i.estimate().label() + (i.onBoundary() ? " (on the boundary)" : ""))));
        page.heading("Intervals: " + title);
        page.paragraph(count(100 * section.confidence()) + "% percentile intervals from " + count(section.draws())
                + " bootstrap replicates of the fit.");
        page.table(4, rows);
    }
}
