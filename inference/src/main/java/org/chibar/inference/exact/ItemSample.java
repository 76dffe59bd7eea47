package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.result.Finding;
import org.chibar.core.table.SkipRules;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.jspecify.annotations.Nullable;

/** The data that a dependence is about, column by column: all of them, or those of one stratum. */
final class ItemSample {
    /** With fewer cases no two samples can differ at the 5% level. */
    private static final int LEAST_CASES = 6;

    /** The dependence's variables that have more than one category. */
    final List<ItemColumn> items;

    /** The variables that it is conditional on. */
    final List<ItemColumn> given;

    final long[] counts;

    /** Null for independent cases of equal weight. The counts are numbers of cases either way. */
    final @Nullable WeightedCases weighted;

    final SkipRules skipRules;
    final Strata strata;

    /** Where this sample lies in the whole. */
    final List<Finding.Range> ranges;

    final long cases;

    private ItemSample(
            List<ItemColumn> items,
            List<ItemColumn> given,
            long[] counts,
            @Nullable WeightedCases weighted,
            SkipRules skipRules,
            List<Finding.Range> ranges) {
        this.skipRules = skipRules;
        this.weighted = weighted;
        this.items = items;
        this.given = given;
        this.counts = counts;
        this.ranges = ranges;
        this.strata = Strata.whole(counts.length).split(given, false);
        this.cases = Arrays.stream(counts).sum();
    }

    static ItemSample of(Table table, Dependence dependence, boolean usesDesign) {
        IntToDoubleFunction cases = usesDesign ? table.design().orElseThrow()::cases : table::count;
        long[] counts = IntStream.range(0, table.patternCount())
                .mapToLong(p -> (long) cases.applyAsDouble(p))
                .toArray();
        return new ItemSample(
                columns(table, dependence.variables()),
                columns(table, dependence.given()),
                counts,
                usesDesign ? WeightedCases.of(table) : null,
                table.skipRules(),
                List.of());
    }

    /** Each stratum that is large enough to be tested by itself; none if there is only one. */
    List<ItemSample> parts() {
        if (given.isEmpty()) {
            return List.of();
        }
        Map<List<Short>, List<Integer>> members = new LinkedHashMap<>();
        for (int p = 0; p < counts.length; p++) {
            int pattern = p;
            List<Short> key =
                    given.stream().map(column -> column.levels[pattern]).toList();
            if (key.stream().allMatch(level -> level >= 0)) {
                members.computeIfAbsent(key, unused -> new ArrayList<>()).add(p);
            }
        }
        return members.values().stream()
                .map(patterns -> part(patterns.stream().mapToInt(p -> p).toArray()))
                .filter(part -> members.size() > 1 && part.cases >= LEAST_CASES)
                .toList();
    }

    /** Whether some of the items decide whether others are asked. */
    boolean hasSkipRule() {
        return skipRules.actsAmong(items.stream().map(item -> item.name).toList());
    }

    /** The items in the order in which a skip rule shows that they were asked; with none, in their own. */
    List<ItemColumn> asAsked() {
        return hasSkipRule()
                ? items.stream()
                        .sorted(Comparator.comparingInt(
                                item -> skipRules.order().indexOf(item.name)))
                        .toList()
                : items;
    }

    /** The cases in an average stratum, by the number of categories alone. */
    double casesPerStratum() {
        return cases / Conditioning.cells(given);
    }

    private ItemSample part(int[] patterns) {
        return new ItemSample(
                items.stream().map(item -> item.select(patterns)).toList(),
                List.of(),
                Arrays.stream(patterns).mapToLong(p -> counts[p]).toArray(),
                weighted == null ? null : weighted.select(patterns),
                skipRules,
                given.stream()
                        .flatMap(
                                column -> column.range(column.levels[patterns[0]], column.levels[patterns[0]]).stream())
                        .toList());
    }

    private static List<ItemColumn> columns(Table table, List<String> names) {
        List<ItemColumn> columns = new ArrayList<>();
        for (String name : names) {
            int v = table.layout().indexOf(name);
            Variable variable = table.layout().variables().get(v);
            if (variable.size() > 1) {
                short[] levels = new short[table.patternCount()];
                for (int p = 0; p < levels.length; p++) {
                    levels[p] = (short) table.level(p, v);
                }
                columns.add(ItemColumn.of(variable, levels));
            }
        }
        return List.copyOf(columns);
    }
}
