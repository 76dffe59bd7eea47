package org.chibar.plugins.latentclass;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Table;

/** The order in which a hypothesis compares the items, lowest responses first. */
final class ItemOrder {
    static final Option OPTION = new Option(
            "item-order",
            "A,B,...",
            "For double-monotonicity: the items, lowest responses first. Default: by their observed means.");

    private ItemOrder() {}

    static int[] of(Table table, Options options) {
        int items = table.layout().variables().size();
        Optional<String> given = options.text(OPTION);
        if (given.isEmpty()) {
            double[] means = IntStream.range(0, items)
                    .mapToObj(table::margin)
                    .mapToDouble(margin -> IntStream.range(0, margin.length)
                                    .mapToDouble(level -> level * margin[level])
                                    .sum()
                            / Arrays.stream(margin).sum())
                    .toArray();
            return IntStream.range(0, items)
                    .boxed()
                    .sorted(Comparator.comparingDouble(item -> means[item]))
                    .mapToInt(item -> item)
                    .toArray();
        }
        int[] order = Stream.of(given.get().split(",", -1))
                .mapToInt(name -> table.layout().indexOf(name.strip()))
                .toArray();
        if (order.length != items || Arrays.stream(order).distinct().count() != items) {
            throw InputException.of(
                    "invalid-setting",
                    "`item-order` does not list each of the {items} items once.",
                    "List them all, lowest responses first.",
                    items);
        }
        return order;
    }
}
