package org.chibar.core.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.report.Document.Role;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Puts a test's findings into words and a table. */
final class DiagnosisSection {

    private static final List<String> NUMBERS = List.of("two", "three", "four", "five");

    private DiagnosisSection() {}

    /** The diagnosis of the first method that gives one. */
    static Optional<Map.Entry<String, Diagnosis>> of(TestResult result) {
        return result.pValues().entrySet().stream()
                .flatMap(p -> p.getValue().diagnosis().map(diagnosis -> Map.entry(p.getKey(), diagnosis)).stream())
                .findFirst();
    }

    /** A summary has the worst few findings, and only after a rejection. */
    static void write(TestResult result, Layout layout, Document.Builder page) {
        of(result).filter(found -> !found.getValue().findings().isEmpty()).ifPresent(found -> {
            if (Verdicts.rejects(result)) {
                page.heading("Where the order fails");
                reading(found.getValue(), page);
                page.inSummary(summary -> findings(found, layout, true, summary));
            } else {
                page.details(full -> full.heading("Where the order comes closest to failing"));
            }
            page.details(full -> findings(found, layout, false, full));
        });
    }

    private static void findings(
            Map.Entry<String, Diagnosis> found, Layout layout, boolean brief, Document.Builder page) {
        Diagnosis diagnosis = found.getValue();
        List<Finding> significant = diagnosis.findings().stream()
                .filter(f -> f.adjusted() <= Verdicts.LEVEL)
                .toList();
        List<String> responses = layout.responses().stream().map(Variable::name).toList();
        boolean ofConstraints =
                diagnosis.findings().stream().allMatch(f -> f.constraint().isPresent());
        DataTable table = FindingColumns.inWords(significant.isEmpty() ? diagnosis.findings() : significant, responses);
        boolean hasSizes =
                diagnosis.findings().stream().anyMatch(f -> f.oddsRatio().isPresent());
        page.paragraph("Each row is "
                + (ofConstraints ? "a constraint that the data break" : "an association of the wrong sign")
                + ", found by " + found.getKey() + ". "
                + (hasSizes ? FindingColumns.NOTE : "Its p-value is adjusted for all the places looked at.")
                + (significant.isEmpty() ? " None is significant by itself." : ""));
        page.table(brief ? table.first(FitDocument.ROWS_IN_SUMMARY) : table);
        if (diagnosis.unexamined() > 0) {
            page.paragraph(Numbers.count(diagnosis.unexamined())
                    + " weaker ones look significant too, and were not worked out.");
        }
    }

    private static void reading(Diagnosis diagnosis, Document.Builder page) {
        List<List<String>> groups = diagnosis.groups();
        if (groups.size() > 1) {
            int count = groups.size();
            page.paragraph(
                    "These items seem to measure " + (count - 2 < NUMBERS.size() ? NUMBERS.get(count - 2) : count)
                            + " things, not one. Among cases with the same score on the other items, the items of a group go together, and those of different groups go against each other:");
            for (int g = 0; g < count; g++) {
                page.text(Role.BULLET, Message.plain("Group " + (g + 1) + ": " + String.join(", ", groups.get(g))));
            }
            String advice = "The groups describe these data and are not a test. Test each by itself with `vars`.";
            page.text(Role.PARAGRAPH, Message.of(Message.OTHER, advice));
        }
        List<String> reversed = diagnosis.reversed();
        if (!reversed.isEmpty()) {
            String advice = "{variables} " + (reversed.size() == 1 ? "runs" : "run")
                    + " against the other variables, and may be scored in reverse. Check the coding; `reverse` turns a variable round.";
            page.text(Role.PARAGRAPH, Message.of(Message.OTHER, advice, String.join(", ", reversed)));
        }
        if (groups.size() < 2 && !diagnosis.blamed().isEmpty()) {
            page.paragraph("Most to blame: " + String.join(" and ", diagnosis.blamed())
                    + (diagnosis.blamed().size() > 1 ? ", equally." : "."));
        }
    }
}
