package example.ridits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Result;
import org.chibar.core.table.Table;

/** Each group's mean ridit: the chance that its response is above the reference group's, with half of the ties. */
public final class Ridits implements AnalysisProvider {
    /** The group that the others are compared with. */
    public static final OptionKey<String> REFERENCE =
            OptionKey.text(new Option("reference", "GROUP", "The reference group. Default: the first."));

    /** One group. Its ridit is NaN if it has no cases, and reports show that as undefined. */
    public record Group(String name, double cases, double ridit) {}

    /** The result, which describes itself. */
    public record Means(Table table, String reference, List<Group> groups) implements Result {
        @Override
        public Document document() {
            return Document.titled("Mean ridits")
                    .conclusion("A group above 0.5 tends to respond higher than " + reference + " does.")
                    .value("reference", reference)
                    .table(DataTable.of("groups", groups)
                            .text("name", "group", Group::name)
                            .count("cases", "cases", Group::cases)
                            .number("ridit", "mean ridit", Group::ridit)
                            .build())
                    .figure(Figure.of(
                                    Figure.Kind.BARS,
                                    "excess",
                                    "How far each group's mean ridit lies above 0.5.",
                                    groups.stream().map(Group::name).toList())
                            .withSeries(
                                    "excess",
                                    groups.stream()
                                            .mapToDouble(group -> group.ridit - 0.5)
                                            .toArray())
                            .withAxes("group", "ridit - 0.5"))
                    .data(table)
                    .build();
        }
    }

    /** For the service loader. */
    public Ridits() {}

    @Override
    public String id() {
        return "ridits";
    }

    @Override
    public String description() {
        return "Compare groups on an ordered response by their mean ridits.";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(REFERENCE);
    }

    @Override
    public List<Option> tables() {
        return List.of(
                new Option("groups-csv", "FILE", "Write the groups as CSV."),
                new Option("excess-csv", "FILE", "Write the figure's values as CSV."));
    }

    @Override
    public Means run(AnalysisRequest request) {
        Table table = request.table();
        if (table.layout().variables().size() != 2) {
            throw InputException.of(
                    "wrong-variable-count",
                    "ridits takes a group and a response.",
                    "Choose two variables with `vars`.");
        }
        if (table.incompleteTotal() > 0) {
            throw InputException.of("incomplete-cases", "ridits takes complete cases.", "Add `drop-incomplete`.");
        }
        List<String> names = table.layout().variables().get(0).levels();
        String reference = request.options().get(REFERENCE).orElse(names.get(0));
        if (!names.contains(reference)) {
            throw InputException.unknown("group", reference, names);
        }
        double[] base = row(table, names.indexOf(reference));
        if (sum(base, base.length) == 0) {
            throw InputException.of(
                    "no-cases", "The group {group} has no cases.", "Name another with `reference`.", reference);
        }
        return new Means(
                table,
                reference,
                IntStream.range(0, names.size())
                        .mapToObj(g -> group(names.get(g), row(table, g), base))
                        .toList());
    }

    private static Group group(String name, double[] counts, double[] base) {
        double cases = sum(counts, counts.length);
        double wins = IntStream.range(0, counts.length)
                .mapToDouble(level -> counts[level] * (sum(base, level) + base[level] / 2))
                .sum();
        return new Group(name, cases, wins / (cases * sum(base, base.length)));
    }

    private static double[] row(Table table, int group) {
        int levels = table.layout().variables().get(1).size();
        return Arrays.copyOfRange(table.cellCounts(), group * levels, (group + 1) * levels);
    }

    private static double sum(double[] counts, int below) {
        return Arrays.stream(counts, 0, below).sum();
    }
}
