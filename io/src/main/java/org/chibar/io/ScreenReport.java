package org.chibar.io;

import static org.chibar.io.TextPage.count;
import static org.chibar.io.TextPage.decimal;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Screen;

/** A screen of subsets, ready to be written as text or JSON. Immutable. */
public final class ScreenReport {
    private final Screen screen;
    private final RowLimit limit;

    private ScreenReport(Screen screen, RowLimit limit) {
        this.screen = screen;
        this.limit = limit;
    }

    /** The report of a screen. */
    public static ScreenReport of(Screen screen) {
        return new ScreenReport(screen, RowLimit.DEFAULT);
    }

    /** This report with at most so many rows in each list. The default is 10 in text and 1,000 in JSON. */
    public ScreenReport withTop(int rows) {
        return new ScreenReport(screen, RowLimit.of(rows));
    }

    /** The report for a reader. */
    public String text() {
        TextPage page = new TextPage();
        page.heading("Screen: " + count(screen.subsets().size())
                + (screen.subsets().size() < screen.possible() ? " drawn from the " + count(screen.possible()) : "")
                + " subsets of " + screen.size() + " variables, in "
                + count(screen.table().total()) + " cases");
        page.paragraph(
                "The order holds in every margin if it holds at all, so one rejected subset rejects the whole. P-values are adjusted by Holm's method, and are exact if the counts are whole.");
        int rejected = screen.rejected().size();
        page.paragraph(
                "Smallest adjusted " + Conclusions.format(PValue.of(screen.pValue(), "")) + ". At the level "
                        + BigDecimal.valueOf(screen.alpha()).toPlainString() + ", the order is "
                        + (rejected > 0
                                ? "rejected, in " + count(rejected) + " of the subsets."
                                : "not rejected. That does not prove that it holds: larger subsets can break it where these do not."));
        page.heading("Categories from lowest to highest");
        Sections.categories(screen.table().layout().responses(), page);
        suspects("Variables", screen.items(), page);
        suspects("Pairs", screen.pairs(), page);
        page.heading("Worst subsets");
        page.table(
                3,
                Stream.concat(
                                Stream.of(List.of("statistic", "p", "adjusted p", "variables")),
                                screen.subsets().stream()
                                        .filter(s -> s.statistic() > 0)
                                        .limit(limit.text())
                                        .map(s -> List.of(
                                                decimal(s.statistic()),
                                                decimal(s.pValue()),
                                                decimal(s.adjusted()),
                                                String.join(", ", s.variables()))))
                        .toList());
        page.heading("Method");
        page.paragraph(Sections.describe(screen.provenance()));
        return page.toString();
    }

    /** The report for a program. */
    public String json() {
        return Json.document(json -> {
            json.table(screen.table());
            json.object("screen", () -> {
                json.number("size", screen.size())
                        .number("possible", screen.possible())
                        .number("tested", screen.subsets().size())
                        .number("rejected", screen.rejected().size())
                        .number("alpha", screen.alpha())
                        .number("pValue", screen.pValue());
                Consumer<Screen.Suspect> suspect = s -> json.strings("variables", s.variables())
                        .number("tested", s.tested())
                        .number("rejected", s.rejected())
                        .number("meanEvidence", s.meanEvidence());
                json.objects(
                        "items", screen.items().stream().limit(limit.json()).toList(), suspect);
                json.objects(
                        "pairs", screen.pairs().stream().limit(limit.json()).toList(), suspect);
                json.objects(
                        "subsets",
                        screen.subsets().stream().limit(limit.json()).toList(),
                        s -> json.strings("variables", s.variables())
                                .number("statistic", s.statistic())
                                .number("pValue", s.pValue())
                                .number("adjusted", s.adjusted()));
            });
            json.strings("warnings", screen.warnings()).provenance(screen.provenance());
        });
    }

    private void suspects(String kind, List<Screen.Suspect> suspects, TextPage page) {
        if (suspects.isEmpty()) {
            return;
        }
        page.heading(kind
                + (screen.rejected().isEmpty()
                        ? " with the most negative association, which may be chance"
                        : " behind the violations"));
        page.table(
                3,
                Stream.concat(
                                Stream.of(List.of("rejected", "of subsets", "mean evidence", "")),
                                suspects.stream()
                                        .limit(limit.text())
                                        .map(s -> List.of(
                                                count(s.rejected()),
                                                count(s.tested()),
                                                decimal(s.meanEvidence()),
                                                String.join(" x ", s.variables()))))
                        .toList());
    }

    @Override
    public String toString() {
        return text();
    }
}
