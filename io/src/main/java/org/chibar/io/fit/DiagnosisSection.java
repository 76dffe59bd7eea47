package org.chibar.io.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.io.page.Page;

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

    static void write(TestResult result, Layout layout, int limit, Page page) {
        of(result).filter(entry -> !entry.getValue().findings().isEmpty()).ifPresent(entry -> {
            boolean rejected = Conclusions.rejects(result);
            Diagnosis diagnosis = entry.getValue();
            List<Finding> significant = diagnosis.findings().stream()
                    .filter(f -> f.adjusted() <= Conclusions.LEVEL)
                    .toList();
            page.heading(rejected ? "Where the order fails" : "Where the order comes closest to failing");
            if (rejected) {
                reading(diagnosis, page);
            }
            List<Finding> listed = significant.isEmpty() ? diagnosis.findings() : significant;
            page.paragraph("Each row is an association of the wrong sign, found by " + entry.getKey()
                    + ". Its p-value is adjusted for all the places looked at"
                    + (significant.isEmpty() ? ", and none is significant by itself." : "."));
            page.table(
                    1,
                    Stream.concat(
                                    Stream.of(List.of("adjusted p", "variables", "given")),
                                    listed.stream().limit(limit).map(finding -> row(finding, layout)))
                            .toList());
            page.more(listed.size() - limit);
            if (diagnosis.unexamined() > 0) {
                page.paragraph(Numbers.count(diagnosis.unexamined())
                        + " weaker ones look significant too, and were not worked out.");
            }
        });
    }

    private static void reading(Diagnosis diagnosis, Page page) {
        List<List<String>> groups = diagnosis.groups();
        if (groups.size() > 1) {
            int count = groups.size();
            page.paragraph(
                    "These items seem to measure " + (count - 2 < NUMBERS.size() ? NUMBERS.get(count - 2) : count)
                            + " things, not one. Among cases with the same score on the other items, the items of a group go together, and those of different groups go against each other:");
            IntStream.range(0, count)
                    .forEach(g -> page.bullet("Group " + (g + 1) + ": " + String.join(", ", groups.get(g))));
            page.paragraph(page.style.spelled(
                    "The groups describe these data and are not a test. Test each by itself with `vars`."));
        }
        List<String> reversed = diagnosis.reversed();
        if (!reversed.isEmpty()) {
            page.paragraph(String.join(", ", reversed) + (reversed.size() == 1 ? " runs" : " run")
                    + " against the other variables, and may be scored in reverse. "
                    + page.style.spelled("Check the coding; `reverse` turns a variable round."));
        }
        if (groups.size() < 2 && !diagnosis.blamed().isEmpty()) {
            page.paragraph("Most to blame: " + String.join(" and ", diagnosis.blamed())
                    + (diagnosis.blamed().size() > 1 ? ", equally." : "."));
        }
    }

    private static List<String> row(Finding finding, Layout layout) {
        return List.of(
                Numbers.probability(finding.adjusted()),
                finding.subject(),
                finding.condition(
                        layout.responses().stream().map(Variable::name).toList()));
    }
}
