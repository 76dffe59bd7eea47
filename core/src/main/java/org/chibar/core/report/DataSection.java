package org.chibar.core.report;

import java.util.LinkedHashMap;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Describes a table: its cases, its variables and their categories, and how it was read. */
final class DataSection {
    private static final int ZEROS_SHOWN = 256;

    /** With more variables than this, those with the same categories share a line. */
    private static final int VARIABLES_LISTED = 16;

    private static final int VARIABLES_IN_SUMMARY = 3;

    private DataSection() {}

    static void write(Table table, Document.Builder document) {
        Layout layout = table.layout();
        document.value("n", table.total())
                .value("incomplete", table.incompleteTotal())
                .only(Set.of(Format.JSON), json -> json.table(variables(table)))
                .value("strata", layout.strata().stream().map(Variable::name).toList())
                .only(Set.of(Format.TEXT, Format.HTML), page -> prose(table, page));
        table.keyedAnswers().ifPresent(answers -> document.value("answerKey", answers.key()));
        table.design().ifPresent(design -> DesignSection.write(table, design, document));
    }

    private static DataTable variables(Table table) {
        DataTable.Builder<Variable> variables = DataTable.of(
                        "variables", table.layout().variables())
                .text("name", "", Variable::name)
                .names("levels", "", Variable::levels, "");
        return (table.labels().isEmpty()
                        ? variables
                        : variables.text("label", "", v -> table.labels().getOrDefault(v.name(), "")))
                .build();
    }

    private static void prose(Table table, Document.Builder page) {
        Layout layout = table.layout();
        page.heading("Data: "
                + (table.isWeighted()
                        ? "weights that sum to " + Numbers.count(table.total())
                        : Numbers.count(table.total()) + " cases")
                + (table.nominal().isEmpty() ? ". Categories from lowest to highest:" : ". Categories:"));
        int responses = layout.responses().size();
        if (responses > VARIABLES_IN_SUMMARY && responses <= VARIABLES_LISTED) {
            page.details(full -> categories(table, false, full)).inSummary(brief -> categories(table, true, brief));
        } else {
            categories(table, responses > VARIABLES_LISTED, page);
        }
        page.details(full -> labels(table, full));
        table.keyedAnswers()
                .ifPresent(answers -> page.paragraph("Scored 1 if right and 0 if wrong, by the key: " + answers + "."));
        table.covariates()
                .forEach(covariate ->
                        page.paragraph((covariate.isOutcome() ? "Outcome " : "Covariate ") + covariate.name() + ": "
                                + (covariate.isNumeric()
                                        ? "numeric"
                                        : "categorical (" + String.join(", ", covariate.levels()) + ")")
                                + "."));
        // The reader's notes are warnings. The whole text repeats them, so that a saved report has them too.
        page.only(
                Set.of(Format.TEXT),
                text -> text.details(full -> table.messages().forEach(full::repeat)));
        if (layout.hasStructuralZeros()) {
            page.paragraph("Cells that can hold no case: "
                    + IntStream.range(0, layout.cellCount())
                            .filter(layout::isStructuralZero)
                            .limit(ZEROS_SHOWN)
                            .mapToObj(layout::describe)
                            .collect(Collectors.joining("; "))
                    + ".");
        }
    }

    private static void categories(Table table, boolean shared, Document.Builder page) {
        Layout layout = table.layout();
        Function<Variable, String> listed =
                v -> String.join(table.nominal().contains(v.name()) ? ", " : " < ", v.levels());
        page.table(DataTable.of("variables", shared ? layout.strata() : layout.variables())
                .text("name", "", Variable::name)
                .text(
                        "levels",
                        "",
                        v -> layout.strata().contains(v)
                                ? String.join(", ", v.levels()) + " (strata, each a separate sample)"
                                : listed.apply(v))
                .build());
        if (shared) {
            layout.responses().stream()
                    .collect(Collectors.groupingBy(
                            listed, LinkedHashMap::new, Collectors.mapping(Variable::name, Collectors.joining(", "))))
                    .forEach((levels, names) -> page.paragraph(levels + ": " + names));
        }
    }

    private static void labels(Table table, Document.Builder page) {
        if (!table.labels().isEmpty()) {
            page.heading("Variable labels")
                    .table(DataTable.of(
                                    "labels",
                                    table.layout().names().stream()
                                            .filter(table.labels()::containsKey)
                                            .toList())
                            .text("name", "", name -> name)
                            .text("label", "", name -> table.labels().getOrDefault(name, ""))
                            .build());
        }
    }
}
