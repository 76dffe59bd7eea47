package org.chibar.io;

import static org.chibar.io.HtmlPage.element;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Layout;

/** Writes a report as one page that needs no other file, no network and no script. */
final class HtmlReport {
    private static final int CELLS_SHOWN = 32;

    private final Report report;
    private final int limit;
    private final HtmlPage page = new HtmlPage();

    HtmlReport(Report report, int limit) {
        this.report = report;
        this.limit = limit;
    }

    String write(List<String> command) {
        Fit fit = report.fit;
        String name = report.hypothesis.name();
        String title = (report.test == null ? "Fit of " : "Test of ")
                + (name.equals("custom") ? "a hypothesis" : name.equals("none") ? "the model" : name)
                + (fit != null && fit.latentClasses().isPresent() ? " with latent classes" : "");
        page.markup(element("h1", title));
        page.paragraph(report.hypothesis.description());
        if (report.test != null) {
            Conclusions.of(report.test).forEach(this::test);
        } else {
            page.markup("<p class=\"conclusion\">" + HtmlPage.escape(summary(report.neededFit())) + "</p>");
        }
        if (!report.warnings().isEmpty()) {
            page.heading("Warnings");
            report.warnings().forEach(page::bullet);
        }
        Optional<FitSections> ofFit = Optional.ofNullable(fit).map(made -> new FitSections(made, limit, page));
        ofFit.ifPresent(parts -> {
            figures(report.neededFit(), parts);
            parts.estimates();
            parts.constraints();
        });
        Sections sections = new Sections(report, page);
        sections.terms();
        sections.data();
        sections.advice();
        ofFit.ifPresentOrElse(FitSections::method, sections::methodWithoutFit);
        if (!command.isEmpty()) {
            page.heading("To reproduce this report");
            page.markup(element(
                    "pre",
                    command.stream()
                            .map(word ->
                                    word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                            .collect(Collectors.joining(" "))));
        }
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                + element("title", "chibar: " + title) + "\n<style>\n" + style() + "</style></head>\n<body><main>\n"
                + page + "</main></body></html>\n";
    }

    private static String summary(Fit fit) {
        return "The fit has deviance " + TextPage.decimal(fit.deviance())
                + (fit.hypothesis().hasInequalities()
                        ? ", and holds "
                                + TextPage.count(fit.activeConstraints().size()) + " of its "
                                + TextPage.count(fit.constraints().size()) + " constraints at their bounds"
                        : "")
                + ". No test was run.";
    }

    private void test(Conclusions.Section section) {
        page.markup("<section>");
        page.heading(section.heading());
        page.markup("<p class=\"conclusion\">" + HtmlPage.escape(section.conclusion()) + "</p>");
        section.verdict().ifPresent(page::paragraph);
        page.note(String.join(" ", section.setting()) + (report.fit == null ? "" : " " + section.statistic() + "."));
        section.others(page);
        TestResult result = section.result();
        page.markup(result.pValues().entrySet().stream()
                .filter(p -> p.getValue().statistic().isEmpty())
                .flatMap(p -> Charts.nullDistribution(
                        p.getKey() + (p.getValue().doubt().isPresent() ? " (unreliable here)" : ""),
                        p.getValue(),
                        result.statistic())
                        .stream())
                .collect(Collectors.joining("\n", "<div class=\"charts\">", "</div>")));
        page.markup("</section>");
        DiagnosisSection.write(result, report.table.layout(), limit, page);
    }

    private void figures(Fit fit, FitSections sections) {
        Layout layout = fit.table().layout();
        HeatMaps maps = new HeatMaps(fit, page);
        fit.latentClasses().ifPresent(classes -> {
            page.heading("Class profiles");
            page.markup(Charts.profiles(classes, layout.variables()));
        });
        if (fit.hasFitted()
                && layout.responses().size() > 2
                && fit.latentClasses().isEmpty()
                && fit.hypothesis().hasInequalities()
                && isOfPairs(fit)) {
            maps.pairs();
        }
        if (!fit.constraints().isEmpty()) {
            maps.constraints();
        }
        if (!fit.hasFitted()) {
            return;
        }
        page.heading("Observed and fitted counts");
        if (maps.isCrossTab()) {
            maps.crossTab();
            return;
        }
        page.markup(Charts.counts(fit));
        double[] residuals = fit.residuals();
        boolean all = residuals.length <= CELLS_SHOWN;
        if (!all) {
            page.note("The cells with the largest residuals. --fitted-csv writes all "
                    + TextPage.count(residuals.length) + ".");
        }
        sections.cells(IntStream.range(0, residuals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> all ? 0 : -Math.abs(residuals[cell])))
                .limit(all ? CELLS_SHOWN : 10)
                .toList());
    }

    /** An order on margins, say, has nothing to do with the pairs' association. */
    private static boolean isOfPairs(Fit fit) {
        return !fit.constraints().isEmpty()
                && fit.constraints().get(0).estimate().label().contains(" x ");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
