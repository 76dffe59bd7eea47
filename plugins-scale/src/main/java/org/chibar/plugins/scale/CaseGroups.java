package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The groups of cases that a table's strata make, without the empty ones. */
final class CaseGroups {
    private static final int MOST = 20;

    /** The stratifying variables, as a reader calls them. */
    final String variables;

    final List<String> labels;

    /** Each pattern's group, or −1 if that is not known. */
    final int[] ofPattern;

    /** @throws InputException unless there are from two to twenty */
    CaseGroups(Table table) {
        List<Variable> strata = table.layout().strata();
        this.variables = strata.stream().map(Variable::name).collect(Collectors.joining(" and "));
        List<int[]> keys = IntStream.range(0, table.patternCount())
                .mapToObj(p -> Arrays.copyOf(table.levels(p), strata.size()))
                .toList();
        Set<int[]> seen = new TreeSet<>(Arrays::compare);
        keys.stream()
                .filter(key -> Arrays.stream(key).allMatch(level -> level >= 0))
                .forEach(seen::add);
        if (seen.size() < 2 || seen.size() > MOST) {
            throw InputException.of(
                    "not-applicable",
                    "Items are compared in 2 to {limit} groups, and {variable} makes {groups}.",
                    seen.size() < 2 ? "Drop `by`." : "Join some of them first, or give another `by`.",
                    MOST,
                    variables,
                    seen.size());
        }
        List<int[]> sorted = List.copyOf(seen);
        this.labels = sorted.stream()
                .map(key -> IntStream.range(0, key.length)
                        .mapToObj(v -> strata.get(v).name() + " = "
                                + strata.get(v).levels().get(key[v]))
                        .collect(Collectors.joining(", ")))
                .toList();
        this.ofPattern = keys.stream()
                .mapToInt(key -> Math.max(-1, Collections.binarySearch(sorted, key, Arrays::compare)))
                .toArray();
    }

    /** The groups that are each set against all the others. Of two, the second stands for both. */
    List<Integer> focal() {
        return IntStream.range(labels.size() == 2 ? 1 : 0, labels.size())
                .boxed()
                .toList();
    }
}
