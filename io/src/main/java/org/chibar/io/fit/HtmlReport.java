package org.chibar.io.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.io.page.HtmlPage;
import org.chibar.io.page.Style;

/** Writes a fit or a test as a page with figures. */
public final class HtmlReport {
    private static final int CELLS_SHOWN = 32;

    private final Contents report;
    private final HtmlPage page;

    public HtmlReport(Contents report, Style style) {
        this.report = report;
        this.page = new HtmlPage(style, Headline.title(report));
    }

    public String write(List<String> command) {
        Fit fit = report.fit;
        Headline.write(report, page);
        page.paragraph(report.description());
        if (report.test != null) {
            Conclusions.of(report.test, page.style).forEach(this::test);
        }
        page.warnings(Warnings.besideWhole(report));
        Optional<FitSections> ofFit =
                Optional.ofNullable(fit).map(made -> new FitSections(report, page, page.style.readerRows()));
        ofFit.ifPresent(parts -> {
            figures(report.neededFit(), parts);
            parts.estimates();
            parts.constraints();
        });
        Sections sections = new Sections(report, page);
        sections.terms();
        sections.data(UnaryOperator.identity());
        sections.advice();
        ofFit.ifPresentOrElse(FitSections::method, sections::methodWithoutFit);
        return page.finish(command);
    }

    private void test(Conclusions.Section section) {
        page.markup("<section>");
        page.heading(section.heading());
        page.conclusion(section.conclusion());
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
        DiagnosisSection.write(result, report.table.layout(), page.style.readerRows(), page);
    }

    private void figures(Fit fit, FitSections sections) {
        Layout layout = fit.table().layout();
        HeatMaps maps = new HeatMaps(fit, page);
        page.write(report.details());
        page.write(CoefficientSection.of(fit));
        if (fit.hasFitted()
                && layout.responses().size() > 2
                && !fit.traits().contains(Trait.LATENT)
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
            page.note(page.style.spelled("The cells with the largest residuals. `fitted-csv` writes all "
                    + Numbers.count(residuals.length) + "."));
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
                && !HeatMaps.pair(fit.constraints().get(0)).isEmpty();
    }
}
