package org.chibar.io.fit;

import org.chibar.core.result.Trait;
import org.chibar.io.page.Style;
import org.chibar.io.page.TextPage;

/** Writes a report as text, for a reader who has not seen the manual. */
public final class TextReport {
    private TextReport() {}

    public static String write(Contents report, Style style) {
        TextPage page = new TextPage(style);
        Sections sections = new Sections(report, page);
        page.heading("Hypothesis: " + report.hypothesis.name());
        page.paragraph(report.hypothesis.description());
        sections.data();
        if (report.test != null) {
            for (Conclusions.Section section : Conclusions.of(report.test, style)) {
                page.heading(section.heading());
                section.setting().forEach(page::paragraph);
                section.verdict().ifPresent(page::paragraph);
                page.paragraph(section.conclusion());
                if (report.fit != null) {
                    page.paragraph(section.statistic());
                }
                section.others(page);
                DiagnosisSection.write(section.result(), report.table.layout(), page);
            }
        }
        sections.advice();
        if (report.fit == null) {
            sections.terms();
            sections.methodWithoutFit();
            return page.toString();
        }
        FitSections ofFit = new FitSections(report, page);
        ofFit.estimates();
        page.write(report.details());
        page.write(CoefficientSection.of(report.fit));
        ofFit.constraints();
        // A model of unobserved variables has its own tables in place of the full lists.
        if (report.test == null && !report.fit.traits().contains(Trait.LATENT)) {
            ofFit.everything();
        }
        sections.terms();
        ofFit.method();
        return page.toString();
    }
}
