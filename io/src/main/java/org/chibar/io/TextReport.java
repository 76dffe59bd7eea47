package org.chibar.io;

/** Writes a report as text, for a reader who has not seen the manual. */
final class TextReport {
    private TextReport() {}

    static String write(Report report, int limit) {
        TextPage page = new TextPage();
        Sections sections = new Sections(report, page);
        page.heading("Hypothesis: " + report.hypothesis.name());
        page.paragraph(report.hypothesis.description());
        sections.data();
        if (report.test != null) {
            for (Conclusions.Section section : Conclusions.of(report.test)) {
                page.heading(section.heading());
                section.setting().forEach(page::paragraph);
                section.verdict().ifPresent(page::paragraph);
                page.paragraph(section.conclusion());
                if (report.fit != null) {
                    page.paragraph(section.statistic());
                }
                section.others(page);
                DiagnosisSection.write(section.result(), report.table.layout(), limit, page);
            }
        }
        sections.advice();
        if (report.fit == null) {
            sections.terms();
            sections.methodWithoutFit();
            return page.toString();
        }
        FitSections ofFit = new FitSections(report.fit, limit, page);
        ofFit.estimates();
        ofFit.constraints();
        // Latent classes have their profiles in place of the full lists.
        if (report.test == null && report.fit.latentClasses().isEmpty()) {
            ofFit.everything();
        }
        sections.terms();
        ofFit.method();
        return page.toString();
    }
}
