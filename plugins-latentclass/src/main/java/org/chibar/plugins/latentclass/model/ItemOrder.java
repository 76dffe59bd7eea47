package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;

/** The order in which a hypothesis compares the items, lowest responses first. */
final class ItemOrder {

    private ItemOrder() {}

    static int[] of(Table table, Options options) {
        int items = table.layout().variables().size();
        Optional<List<String>> given = options.get(LatentClassKeys.ITEM_ORDER);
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
        int[] order = given.get().stream().mapToInt(table.layout()::indexOf).toArray();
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
