package org.chibar.inference.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.marginal.SummedOut;

/** Under a sampling design, the cases that lack an answer which the hypothesis needs are outside its domain. */
public final class Domain {
    private Domain() {}

    /** The complete cases of the variables that the hypothesis names, with any other variable that they all answer. */
    public static Table of(Table table, Hypothesis hypothesis) {
        Layout layout = table.layout();
        if (table.incompleteTotal() == 0 || hypothesis.statements().isEmpty() || layout.hasStructuralZeros()) {
            return table.completeCases();
        }
        int[] named = hypothesis.margins(layout).margins().stream()
                .flatMap(margin -> margin.names().stream())
                .distinct()
                .mapToInt(layout::indexOf)
                .toArray();
        int[] inside = IntStream.range(0, table.patternCount())
                .filter(p -> Arrays.stream(named).allMatch(v -> table.level(p, v) != Table.MISSING))
                .toArray();
        int[] kept = IntStream.range(0, layout.variables().size())
                .filter(v -> Arrays.stream(inside).allMatch(p -> table.level(p, v) != Table.MISSING))
                .toArray();
        return (kept.length == layout.variables().size() ? table : SummedOut.margin(table, kept)).completeCases();
    }
}
