package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.read.cell.Labels;

/** The variables of a table, and the level that each {@linkplain Categories code} of their columns becomes. */
final class Coding {
    private final List<Variable> variables = new ArrayList<>();
    private final List<int[]> levelsOfCodes = new ArrayList<>();

    /** Adds a variable. {@code labels} names one of its levels for each code, from the first. */
    void add(String name, List<String> levels, List<String> labels) {
        variables.add(new Variable(name, levels));
        List<String> keys = levels.stream().map(Labels::key).toList();
        levelsOfCodes.add(IntStream.concat(
                        IntStream.of(Table.MISSING),
                        labels.stream().map(Labels::key).mapToInt(keys::indexOf))
                .toArray());
    }

    int[][] levelOfCode() {
        return levelsOfCodes.toArray(int[][]::new);
    }

    /** An empty table, of which the first variables are the strata. */
    Table.Builder table(int strata) {
        return Table.builder(
                Layout.stratified(variables.subList(0, strata), variables.subList(strata, variables.size())));
    }

    Table.Builder fill(Table.Builder table, PatternCounts patterns, IntToDoubleFunction counts) {
        int[][] levelOfCode = levelOfCode();
        for (int p = 0; p < patterns.size(); p++) {
            table.add(PatternCounts.decode(patterns.codes(p), 0, levelOfCode), counts.applyAsDouble(p));
        }
        return table;
    }
}
