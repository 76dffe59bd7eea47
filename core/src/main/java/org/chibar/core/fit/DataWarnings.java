package org.chibar.core.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/**
 * What the reader of a fit should know about its table.
 *
 * @since 2
 */
public final class DataWarnings {
    private DataWarnings() {}

    /** The table's own notes, and a warning if its counts look like weights and no note says so. Every fit starts with these. */
    public static List<Message> ofCounts(Table table) {
        return SamplingWeights.warnings(table);
    }

    /** The warning of a model that uses the incomplete cases. */
    public static Message missingAtRandom(Table table) {
        return Message.of(
                "missing-at-random",
                "{incomplete:,.0f} of {cases:,.0f} cases have missing values. They are used, which assumes that values are missing at random; `drop-incomplete` leaves them out.",
                table.incompleteTotal(),
                table.total());
    }

    /** Warnings about empty strata, constant variables and empty categories: at most one of each kind. */
    public static List<Message> ofCategories(Table table) {
        Layout layout = table.layout();
        List<String> constant = new ArrayList<>();
        Map<String, List<String>> emptyOf = new LinkedHashMap<>();
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            Variable variable = layout.variables().get(v);
            List<String> empty = emptyCategories(table, v);
            if (variable.size() - empty.size() == 1) {
                constant.add(variable.name());
            } else if (!empty.isEmpty()) {
                emptyOf.put(variable.name(), empty);
            }
        }
        List<Message> warnings = new ArrayList<>();
        EmptyStrata.note(table).ifPresent(warnings::add);
        if (!constant.isEmpty()) {
            warnings.add(ofConstant(constant));
        }
        if (!emptyOf.isEmpty()) {
            warnings.add(ofEmpty(emptyOf));
        }
        return warnings;
    }

    private static Message ofConstant(List<String> variables) {
        return variables.size() == 1
                ? Message.of(
                        "constant-variable",
                        "Variable '{variable}' is constant and says nothing about the order. Leave it out with `vars`.",
                        variables.get(0))
                : Message.of(
                        "constant-variable",
                        "Variables {variables} are constant and say nothing about the order. Leave them out with `vars`.",
                        variables);
    }

    private static Message ofEmpty(Map<String, List<String>> emptyOf) {
        Function<List<String>, String> noun = empty -> empty.size() == 1 ? "category" : "categories";
        if (emptyOf.size() == 1) {
            Map.Entry<String, List<String>> only = emptyOf.entrySet().iterator().next();
            return Message.of(
                    "empty-category",
                    "Variable '{variable}' has no cases in " + noun.apply(only.getValue()) + " {category}.",
                    only.getKey(),
                    only.getValue());
        }
        Map<List<String>, List<String>> alike = new LinkedHashMap<>();
        emptyOf.forEach((variable, empty) ->
                alike.computeIfAbsent(empty, unused -> new ArrayList<>()).add(variable));
        return Message.of(
                "empty-category",
                "There are no cases in {places}.",
                alike.entrySet().stream()
                        .map(group -> noun.apply(group.getKey()) + " " + String.join(", ", group.getKey()) + " of "
                                + String.join(", ", group.getValue()))
                        .collect(Collectors.joining("; or in ")));
    }

    /** The same, and about fitted zeros. */
    public static List<Message> of(Table table, double[] fitted) {
        List<Message> warnings = new ArrayList<>(ofCategories(table));
        Layout layout = table.layout();
        IntPredicate isLeftOut = EmptyStrata.cells(layout, fitted);
        long zeros = IntStream.range(0, fitted.length)
                .filter(cell -> fitted[cell] == 0 && !layout.isStructuralZero(cell) && !isLeftOut.test(cell))
                .count();
        if (zeros > 0) {
            warnings.add(Message.of(
                    "boundary-maximum",
                    "The maximum lies on the boundary: {zeros} of {cells} fitted counts are 0, so log odds ratios that involve them are infinite or undefined.",
                    zeros,
                    fitted.length));
        }
        return warnings;
    }

    /**
     * For when a fit is impossible with an empty category, or has failed with one.
     *
     * @deprecated fit {@link Table#withoutEmptyCategories()}, or warn with {@link #ofCategories}
     */
    @Deprecated
    public static void refuseEmptyCategories(Table table) {
        for (int v = 0; v < table.layout().variables().size(); v++) {
            List<String> empty = emptyCategories(table, v);
            if (!empty.isEmpty()) {
                throw InputException.of(
                        "empty-category",
                        "Variable '{variable}' has no cases in category {category}, which leaves this hypothesis undefined.",
                        "Remove that category from the file and from `levels`.",
                        table.layout().variables().get(v).name(),
                        String.join(" or ", empty));
            }
        }
    }

    private static List<String> emptyCategories(Table table, int variable) {
        double[] margin = table.margin(variable);
        return IntStream.range(0, margin.length)
                .filter(level -> margin[level] == 0)
                .mapToObj(table.layout().variables().get(variable).levels()::get)
                .toList();
    }
}
