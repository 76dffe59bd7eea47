package org.chibar.io.fit;

import static org.chibar.core.report.Numbers.count;
import static org.chibar.core.report.Numbers.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.chibar.core.report.Document;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Intervals;
import org.chibar.io.page.Page;

/** The parts that the text and HTML reports share, whether or not there is a fit. */
final class Sections {

    private final Contents report;
    private final Page page;

    Sections(Contents report, Page page) {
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

    void data(UnaryOperator<Document> depth) {
        page.write(depth.apply(Document.titled("").data(report.table).build()));
        report.scorings().forEach(page::paragraph);
        if (report.table.incompleteTotal() > 0) {
            // What is assumed about them is a warning, which comes from the method that assumes it.
            page.paragraph(count(report.table.incompleteTotal()) + " cases are incomplete."
                    + (report.fit != null && report.fit.hasFitted()
                            ? " Observed values are the saturated model's estimates."
                            : ""));
        }
    }

    /** Stands in for the fit's own section. */
    void methodWithoutFit() {
        page.heading("Method");
        page.paragraph("No fit was made, so there is no G2."
                + report.messages().stream()
                        .flatMap(message -> Warnings.whyNoFitWasTried(message).stream())
                        .map(reason -> " " + page.style.text(reason))
                        .collect(Collectors.joining()));
        page.provenance(report.provenance, report.plugins);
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
