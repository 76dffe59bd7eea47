package org.chibar.io.fit;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.chibar.core.report.Document;
import org.chibar.core.result.Trait;
import org.chibar.io.page.Page;
import org.chibar.io.page.Style;
import org.chibar.io.page.TextPage;

/** Writes a report as text, for a reader who has not seen the manual. */
public final class TextReport {
    /** The rows of a ranked list in a summary. */
    private static final int WORST = 3;

    private TextReport() {}

    public static String write(Contents report, Style style) {
        TextPage page = new TextPage(style);
        Sections sections = new Sections(report, page);
        opening(report, page);
        page.heading("Hypothesis: " + report.hypothesis.name());
        page.paragraph(report.description());
        sections.data(UnaryOperator.identity());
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
                DiagnosisSection.write(section.result(), report.table.layout(), style.readerRows(), page);
            }
        }
        sections.advice();
        if (report.fit == null) {
            sections.terms();
            sections.methodWithoutFit();
            return page.toString();
        }
        FitSections ofFit = new FitSections(report, page, style.readerRows());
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

    /** The conclusion, each test's p-value, and whatever was asked for by name. */
    public static String summary(Contents report, Style style) {
        TextPage page = new TextPage(style);
        opening(report, page);
        if (report.test != null) {
            for (Conclusions.Section section : Conclusions.of(report.test, style)) {
                page.heading(section.heading());
                page.paragraph(section.verdict().map(verdict -> verdict + " ").orElse("") + section.conclusion());
                // The first line names the hypotheses, and any other says what they take for granted.
                section.setting().stream().skip(1).forEach(page::paragraph);
                if (Conclusions.rejects(section.result())) {
                    DiagnosisSection.write(section.result(), report.table.layout(), WORST, page);
                }
            }
        }
        Optional<FitSections> ofFit =
                Optional.ofNullable(report.fit).map(unused -> new FitSections(report, page, WORST));
        ofFit.ifPresent(sections -> {
            sections.estimates();
            page.write(report.details().summary());
            page.write(CoefficientSection.of(report.fit));
            if (report.test == null
                    || (Conclusions.rejects(report.test.typeB())
                            && DiagnosisSection.of(report.test.typeB()).isEmpty())) {
                sections.anyViolations();
            }
        });
        Sections sections = new Sections(report, page);
        sections.terms();
        page.heading("Hypothesis: " + report.hypothesis.name());
        page.paragraph(report.description());
        sections.data(Document::summary);
        ofFit.ifPresentOrElse(FitSections::briefMethod, sections::methodWithoutFit);
        page.paragraph(style.spelled("`details` shows the whole report."));
        return page.toString();
    }

    private static void opening(Contents report, Page page) {
        page.heading(Headline.title(report));
        Headline.write(report, page);
    }
}
