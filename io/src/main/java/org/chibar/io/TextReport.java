package org.chibar.io;

import org.chibar.core.result.Fit;

/** Writes a report as text, for a reader who has not seen the manual. */
final class TextReport {
    private TextReport() {}

    static String write(Report report, int limit) {
        Fit fit = report.fit;
        TextPage page = new TextPage();
        Sections sections = new Sections(report, limit, page);
        page.heading("Hypothesis: " + fit.hypothesis().name());
        page.paragraph(fit.hypothesis().description());
        sections.data();
        if (report.test != null) {
            for (Conclusions.Section section : Conclusions.of(report.test)) {
                page.heading(section.heading());
                section.setting().forEach(page::paragraph);
                page.paragraph("Statistic: " + section.statistic());
                page.list(0, section.rows());
                page.paragraph(section.conclusion());
            }
        }
        sections.advice();
        sections.estimates();
        sections.constraints();
        // Latent classes have their profiles in place of the full lists.
        if (report.test == null && fit.latentClasses().isEmpty()) {
            sections.everything();
        }
        sections.terms();
        sections.method();
        return page.toString();
    }
}
