package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The items under analysis, with the table of each pair. Immutable. */
final class Items {
    /** The fewest items of a scale. */
    static final int FEWEST = 3;

    /** The items' own indices are their places in this list. */
    final List<Item> list;

    /** The input, whose patterns these are. */
    final Table source;

    /** Of each pattern. */
    final double[] counts;

    /** Those of the input that could not be used, and why. */
    final List<Message> warnings;

    /** Under (i, j) with i > j, the table of j by i. */
    private final List<List<Optional<PairTable>>> pairs;

    private Items(
            List<Item> list,
            Table source,
            double[] counts,
            List<List<Optional<PairTable>>> pairs,
            List<Message> warnings) {
        this.list = list;
        this.source = source;
        this.counts = counts;
        this.pairs = pairs;
        this.warnings = warnings;
    }

    /** The variables that can be items. */
    static Items of(Table table, Execution execution) {
        Layout layout = table.layout();
        if (layout.hasStructuralZeros()) {
            throw InputException.of(
                    "not-applicable",
                    "A scale is analysed as if any answers could go together.",
                    "Drop `structural-zeros`.");
        }
        if (!table.covariates().isEmpty()) {
            throw InputException.of(
                    "not-applicable",
                    "A scale has only items, and takes no covariates or outcomes.",
                    "Leave them out with `exclude`.");
        }
        Scoring scoring = new Scoring(layout.responses());
        List<Item> varying = new ArrayList<>();
        List<Message> warnings = new ArrayList<>();
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            Variable variable = layout.variables().get(v);
            long used =
                    Arrays.stream(table.margin(v)).filter(cases -> cases > 0).count();
            if (used > 1) {
                varying.add(new Item(table, v, scoring.of(variable)));
            } else {
                warnings.add(
                        leftOut(variable.name(), used == 0 ? "nobody answered it" : "all its answers are the same"));
            }
        }
        Items all = tabulated(
                varying,
                table,
                IntStream.range(0, table.patternCount())
                        .mapToDouble(table::count)
                        .toArray(),
                execution);
        Map<Boolean, List<Integer>> linked = all.indices().stream()
                .collect(Collectors.partitioningBy(
                        i -> all.size() < FEWEST || all.sum(i, all.indices(), pair -> pair.maximum) > 0));
        linked.getOrDefault(false, List.of())
                .forEach(i ->
                        warnings.add(leftOut(all.name(i), "it never varies among cases that vary on another item")));
        Items kept = all.subset(linked.getOrDefault(true, List.of()));
        if (kept.size() < FEWEST) {
            throw InputException.of(
                    "too-few-variables",
                    "A scale needs three items that vary, and these data have {items}."
                            + (warnings.isEmpty() ? "{reasons}" : " {reasons}"),
                    "Give more items, one to a column. Two can be tested for positive dependence with `order=pqd`.",
                    kept.size(),
                    warnings);
        }
        return new Items(kept.list, table, kept.counts, kept.pairs, List.copyOf(warnings));
    }

    private static Message leftOut(String name, String reason) {
        return Message.of("item-left-out", "'{variable}' is left out of the scale, because {reason}.", name, reason);
    }

    private static Items tabulated(List<Item> list, Table source, double[] counts, Execution execution) {
        return new Items(
                List.copyOf(list),
                source,
                counts,
                execution.replicate(
                        "pairs",
                        list.size(),
                        (i, unused) -> IntStream.range(0, i)
                                .mapToObj(j -> PairTable.of(list.get(j), list.get(i), counts))
                                .toList()),
                List.of());
    }

    int size() {
        return list.size();
    }

    List<Integer> indices() {
        return IntStream.range(0, size()).boxed().toList();
    }

    String name(int item) {
        return list.get(item).name();
    }

    List<String> names() {
        return names(indices());
    }

    List<String> names(List<Integer> some) {
        return some.stream().map(this::name).toList();
    }

    int indexOf(String name) {
        return IntStream.range(0, size())
                .filter(i -> name(i).equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown("item", name, names()));
    }

    /** The table of two items, with the earlier one down the side. Empty where H is undefined. */
    Optional<PairTable> pair(int i, int j) {
        return i == j ? Optional.empty() : pairs.get(Math.max(i, j)).get(Math.min(i, j));
    }

    /** Whether somebody answered both of every two items. */
    boolean hasEveryPair() {
        return indices().stream()
                .allMatch(i -> IntStream.range(0, i)
                        .allMatch(j -> pair(i, j).isPresent()
                                || IntStream.range(0, counts.length)
                                        .anyMatch(p -> (list.get(i).answers[p] | list.get(j).answers[p]) >= 0)));
    }

    /** A figure summed over an item's pairs with some others. */
    double sum(int item, List<Integer> others, ToDoubleFunction<PairTable> figure) {
        double sum = 0;
        for (int other : others) {
            Optional<PairTable> pair = pair(item, other);
            sum += pair.isPresent() ? figure.applyAsDouble(pair.get()) : 0;
        }
        return sum;
    }

    /** A figure summed over the pairs of some items. */
    double sum(List<Integer> some, ToDoubleFunction<PairTable> figure) {
        return some.stream().mapToDouble(item -> sum(item, some, figure)).sum() / 2;
    }

    /** An item's H among some others; 0 if it has no pair with them. */
    double h(int item, List<Integer> others) {
        double maximum = sum(item, others, pair -> pair.maximum);
        return maximum > 0 ? sum(item, others, pair -> pair.covariance) / maximum : 0;
    }

    /** The H of some items; 0 if they have no pair. */
    double h(List<Integer> some) {
        double maximum = sum(some, pair -> pair.maximum);
        return maximum > 0 ? sum(some, pair -> pair.covariance) / maximum : 0;
    }

    /** Some of the items, which keep their order. */
    Items subset(Collection<Integer> some) {
        List<Integer> sorted = some.stream().sorted().toList();
        return new Items(
                sorted.stream().map(list::get).toList(),
                source,
                counts,
                sorted.stream()
                        .map(i -> sorted.stream()
                                .filter(j -> j < i)
                                .map(j -> pair(i, j))
                                .toList())
                        .toList(),
                List.of());
    }

    /** The same items, with those of these names turned round. */
    Items reversing(List<String> names, Execution execution) {
        return tabulated(
                list.stream()
                        .map(item -> names.contains(item.name()) ? item.reversed() : item)
                        .toList(),
                source,
                counts,
                execution);
    }

    /** The items alone, as they are now scored. */
    Table table() {
        return source.recoded(Layout.of(list.stream().map(item -> item.variable).toList()), pattern -> {
            int[] levels = list.stream().mapToInt(item -> item.level(pattern)).toArray();
            return Arrays.stream(levels).anyMatch(level -> level != Table.MISSING) ? levels : null;
        });
    }

    /** The sampling design, unless the cases are independent and of equal weight. */
    Optional<SamplingDesign> design() {
        return source.design().filter(design -> !design.isSimple());
    }

    /** The number of cases that answer an item, whatever their weights. */
    double cases(int item) {
        Item own = list.get(item);
        return design().map(design -> IntStream.range(0, counts.length)
                        .filter(p -> own.answers[p] >= 0)
                        .mapToDouble(design::cases)
                        .sum())
                .orElse(own.cases);
    }

    /** The sum of the squared weights of a pattern's cases. */
    double squaredWeights(int pattern) {
        return source.design().map(design -> design.squaredWeights(pattern)).orElse(counts[pattern]);
    }
}
