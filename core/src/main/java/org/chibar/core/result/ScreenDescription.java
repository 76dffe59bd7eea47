package org.chibar.core.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.FindingColumns;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;

/** The verdict of a screen, and the variables, pairs and subsets behind it. */
final class ScreenDescription {
    private static final int VARIABLES_DRAWN = 30;

    private ScreenDescription() {}

    static Document of(Screen screen) {
        int tested = screen.subsets().size();
        int rejected = screen.rejected().size();
        Document.Builder document = Document.titled("Screen: " + Numbers.count(tested)
                        + (tested < screen.possible() ? " drawn from the " + Numbers.count(screen.possible()) : "")
                        + " subsets of " + screen.size() + " variables, in "
                        + Numbers.count(screen.table().total()) + " cases")
                .conclusion(conclusion(screen))
                .paragraph(
                        screen.doubt().isPresent()
                                ? "The p-values below are unreliable, and serve only to rank the subsets."
                                : "The order holds in every margin if it holds at all, so one rejected subset rejects the whole. P-values are adjusted by Holm's method, and are exact if the counts are whole.")
                .data(screen.table())
                .value("screen.size", screen.size())
                .value("screen.possible", screen.possible())
                .value("screen.tested", tested)
                .value("screen.rejected", rejected)
                .value("screen.alpha", screen.alpha())
                .value("screen.pValue", screen.pValue());
        screen.doubt().ifPresent(doubt -> document.value("screen.unreliable", doubt));
        String role =
                rejected == 0 ? " with the most negative association, which may be chance" : " behind the violations";
        suspects("Variables" + role, "screen.items", screen.items(), document);
        List<Screen.Suspect> drawn =
                screen.items().stream().limit(VARIABLES_DRAWN).toList();
        if (!drawn.isEmpty()) {
            document.only(
                    Set.of(Format.HTML),
                    page -> page.figure(Figure.of(
                                    Figure.Kind.BARS,
                                    "evidence",
                                    "G2 against each variable's negative log odds ratios, per subset that held it. Chance alone gives some.",
                                    drawn.stream()
                                            .map(item -> item.variables().get(0))
                                            .toList())
                            .withSeries(
                                    "evidence",
                                    drawn.stream()
                                            .mapToDouble(Screen.Suspect::meanEvidence)
                                            .toArray())
                            .withAxes("", "mean evidence")));
        }
        suspects("Pairs" + role, "screen.pairs", screen.pairs(), document);
        findings(screen, document);
        return document.heading("Worst subsets")
                .table(DataTable.of("screen.subsets", screen.subsets())
                        .number("statistic", "statistic", Screen.Subset::statistic)
                        .probability("pValue", "p", Screen.Subset::pValue)
                        .probability("adjusted", "adjusted p", Screen.Subset::adjusted)
                        .names("variables", "variables", Screen.Subset::variables, ", ")
                        .ranked()
                        .build())
                .warnings(screen.messages())
                .provenance(screen.provenance())
                .build();
    }

    private static void findings(Screen screen, Document.Builder document) {
        List<String> names = screen.table().layout().names();
        if (!screen.findings().isEmpty()) {
            document.only(
                    Set.of(Format.TEXT, Format.HTML),
                    page -> page.heading("How large the violations are")
                            .paragraph("Each row is a pair's strongest finding. " + FindingColumns.NOTE)
                            .table(FindingColumns.inWords(screen.findings(), names)));
        }
        DataTable.Builder<Finding> columns = DataTable.of("screen.findings", screen.findings())
                .names("variables", "", Finding::variables, " x ")
                .text("description", "", Finding::description)
                .text("given", "", finding -> finding.condition(names))
                .probability("adjusted", "", Finding::adjusted);
        document.only(
                Set.of(Format.JSON),
                data -> data.table(FindingColumns.withOddsRatio(columns, Finding::oddsRatio)
                        .ranked()
                        .build()));
    }

    private static String conclusion(Screen screen) {
        int rejected = screen.rejected().size();
        return screen.doubt()
                .map(doubt -> "There is no verdict, because " + doubt + ".")
                .orElseGet(
                        () -> "Smallest adjusted " + Numbers.barePValue(screen.pValue()) + ". At the level "
                                + BigDecimal.valueOf(screen.alpha()).toPlainString() + ", the order is "
                                + (rejected > 0
                                        ? "rejected, in " + Numbers.count(rejected) + " of the subsets."
                                        : "not rejected. That does not prove that it holds: larger subsets can break it where these do not."));
    }

    private static void suspects(String heading, String key, List<Screen.Suspect> suspects, Document.Builder document) {
        if (!suspects.isEmpty()) {
            document.heading(heading);
        }
        document.table(DataTable.of(key, suspects)
                .count("rejected", "rejected", Screen.Suspect::rejected)
                .count("tested", "of subsets", Screen.Suspect::tested)
                .number("meanEvidence", "mean evidence", Screen.Suspect::meanEvidence)
                .names("variables", "", Screen.Suspect::variables, " x ")
                .ranked()
                .build());
    }
}
