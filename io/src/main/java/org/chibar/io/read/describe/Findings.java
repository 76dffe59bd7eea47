package org.chibar.io.read.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.layout.Reading;
import org.chibar.io.read.settings.Limits;

/** Writes what an {@link Examination} found. */
final class Findings {
    /** A column that is no variable shows this many of its values. */
    private static final int VALUES_SHOWN = 5;

    private record Entry(
            String name,
            String role,
            boolean ordered,
            String label,
            List<String> categories,
            List<Double> counts,
            double missing,
            List<String> remarks) {}

    private record Count(String column, String category, double count) {}

    private final Examination found;
    private final Function<Setting, String> spelling;
    private final List<Message> notes;

    Findings(Examination found, Function<Setting, String> spelling) {
        this.found = found;
        this.spelling = spelling;
        this.notes = found.read()
                .map(table -> Stream.of(
                                table.messages().stream(),
                                DataWarnings.ofCategories(table).stream(),
                                table.skipRules().message().stream())
                        .flatMap(part -> part)
                        .toList())
                .orElse(List.of());
    }

    Document document() {
        Reading reading = found.reading;
        List<Entry> entries = entries();
        Document.Builder page = Document.titled("Description of the data")
                .value("runs", found.table().isPresent());
        if (reading != null) {
            Table table = reading.table();
            page.value("layout", reading.layout())
                    .value("n", table.total())
                    .value("incomplete", table.incompleteTotal())
                    .paragraph("Layout: " + reading.layout() + ". " + Numbers.count(table.total()) + " cases, of which "
                            + Numbers.count(table.incompleteTotal()) + " have a missing value.");
        }
        page.only(
                        Set.of(Format.TEXT, Format.HTML),
                        prose -> prose.heading("Columns, with categories from lowest to highest")
                                .table(DataTable.of("columns", entries)
                                        .text("name", "column", Entry::name)
                                        .text("role", "role", Entry::role)
                                        .count("missing", "missing", Entry::missing)
                                        .text("values", "values (cases)", Findings::shown)
                                        .build()))
                .only(
                        Set.of(Format.JSON, Format.CSV),
                        data -> data.table(DataTable.of("columns", entries)
                                        .text("name", "", Entry::name)
                                        .text("role", "", Entry::role)
                                        .text("label", "", Entry::label)
                                        .names("levels", "", Entry::categories, "")
                                        .flag("ordered", "", Entry::ordered)
                                        .count("missing", "", Entry::missing)
                                        .names("remarks", "", Entry::remarks, " ")
                                        .build())
                                .table(DataTable.of(
                                                "categories",
                                                entries.stream()
                                                        .flatMap(entry -> IntStream.range(0, entry.counts.size())
                                                                .mapToObj(k -> new Count(
                                                                        entry.name,
                                                                        entry.categories.get(k),
                                                                        entry.counts.get(k))))
                                                        .toList())
                                        .text("column", "", Count::column)
                                        .text("category", "", Count::category)
                                        .count("count", "", Count::count)
                                        .build()));
        if (entries.stream().anyMatch(entry -> !entry.label.isEmpty())) {
            page.only(
                    Set.of(Format.TEXT, Format.HTML),
                    prose -> prose.heading("Labels")
                            .table(DataTable.of(
                                            "labels",
                                            entries.stream()
                                                    .filter(entry -> !entry.label.isEmpty())
                                                    .toList())
                                    .text("name", "", Entry::name)
                                    .text("label", "", Entry::label)
                                    .build()));
        }
        List<Message> remarks = Stream.concat(found.steps.stream().map(Examination.Step::refusal), notes.stream())
                .toList();
        if (!remarks.isEmpty()) {
            page.heading("Worth a look");
            remarks.forEach(remark -> page.text(Document.Role.PARAGRAPH, remark));
        }
        return ending(page.value(
                        "remarks",
                        remarks.stream().map(remark -> remark.text(spelling)).toList()))
                .build();
    }

    private Document.Builder ending(Document.Builder page) {
        List<String> settings = found.settings().stream().map(spelling).toList();
        page.heading("To read it").value("settings", settings);
        if (found.refusal != null) {
            page.value("refusal", found.refusal.text(spelling))
                    .text(Document.Role.PARAGRAPH, found.refusal.after("No setting is known to make it run."));
        } else if (settings.isEmpty()) {
            page.paragraph("It runs as it is.");
        }
        if (!settings.isEmpty()) {
            page.paragraph((found.refusal == null
                                    ? "It runs, as shown above, once these are added."
                                    : "It gets that far with these.")
                            + (found.settings().stream().anyMatch(Advice::isUnfilled)
                                    ? " Fill in each order of levels first, since the data do not show it."
                                    : ""))
                    .only(
                            Set.of(Format.TEXT, Format.HTML),
                            prose -> prose.table(DataTable.of("settings", List.of(String.join(" ", settings)))
                                    .text("line", "", line -> line)
                                    .build()));
        }
        return page;
    }

    /** The file's columns in their order, and then the variables that were made from them. A cross-tab's columns are only categories. */
    private List<Entry> entries() {
        Reading reading = found.reading;
        Map<String, Entry> variables = new LinkedHashMap<>();
        found.read()
                .ifPresent(
                        table -> IntStream.range(0, table.layout().variables().size())
                                .mapToObj(v -> ofVariable(table, v))
                                .forEach(entry -> variables.put(entry.name, entry)));
        List<Entry> entries = new ArrayList<>();
        for (Profile profile :
                reading != null && reading.layout().equals("crosstab") ? List.<Profile>of() : found.profiles) {
            String role = reading == null ? "unknown" : reading.roles().get(profile.column.name());
            Entry variable = role == null ? variables.remove(profile.column.name()) : null;
            entries.add(
                    variable != null
                            ? variable
                            : ofColumn(
                                    profile,
                                    Objects.requireNonNullElse(
                                            role,
                                            profile.column.name().isEmpty() && entries.isEmpty()
                                                    ? "row names"
                                                    : "left out")));
        }
        entries.addAll(variables.values());
        return entries;
    }

    private Entry ofVariable(Table table, int v) {
        Variable variable = table.layout().variables().get(v);
        // The reader checks these against the file, so they are cases and not sums of weights. Blanks come first.
        double[] cases = new double[1 + variable.size()];
        Records records = table.records();
        IntStream.range(0, records.size())
                .forEach(r -> cases[1 + table.level(records.pattern(r), v)] +=
                        table.design().map(design -> design.cases(r)).orElse(records.count(r)));
        return new Entry(
                variable.name(),
                v < table.layout().strata().size() ? "stratum" : "variable",
                v >= table.layout().strata().size() && !table.nominal().contains(variable.name()),
                table.labels().getOrDefault(variable.name(), ""),
                variable.levels(),
                Arrays.stream(cases).skip(1).boxed().toList(),
                cases[0],
                remarks(variable.name()));
    }

    private Entry ofColumn(Profile profile, String role) {
        List<String> codes = List.copyOf(profile.values.keySet());
        List<String> sorted = profile.hasMore
                ? List.of()
                : codes.isEmpty() ? codes : CategoryOrder.of(codes).orElse(codes);
        return new Entry(
                profile.column.name(),
                role,
                false,
                profile.column.label(),
                profile.hasMore
                        ? codes.subList(0, VALUES_SHOWN)
                        : sorted.stream()
                                .map(code -> profile.column.valueLabels().getOrDefault(code, code))
                                .toList(),
                sorted.stream()
                        .map(code -> (double) profile.values.getOrDefault(code, 0L))
                        .toList(),
                (double) profile.missing,
                remarks(profile.column.name()));
    }

    private List<String> remarks(String column) {
        return Stream.concat(found.steps.stream().map(Examination.Step::refusal), notes.stream())
                .map(message -> message.withoutFix().text(spelling))
                .filter(text -> text.contains("'" + column + "'"))
                .toList();
    }

    private static String shown(Entry entry) {
        if (entry.counts.size() < entry.categories.size()) {
            return "over " + Limits.CATEGORIES + " values: " + brief(entry.categories);
        }
        boolean used = entry.role.equals("variable") || entry.role.equals("stratum");
        return !used && entry.categories.size() > 2 * VALUES_SHOWN
                ? entry.categories.size() + " values: " + brief(entry.categories)
                : IntStream.range(0, entry.counts.size())
                        .mapToObj(k ->
                                Labels.words(entry.categories.get(k)) + " (" + Numbers.count(entry.counts.get(k)) + ")")
                        .collect(Collectors.joining(entry.ordered ? " < " : ", "));
    }

    private static String brief(List<String> values) {
        return values.stream()
                .limit(VALUES_SHOWN)
                .map(Labels::words)
                .map(value -> value.length() > 24 ? value.substring(0, 21) + "..." : value)
                .collect(Collectors.joining(", ", "", ", ..."));
    }
}
