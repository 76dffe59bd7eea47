package org.chibar.io.read.cell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The order that labels carry by themselves, which is never the alphabet's. */
public final class CategoryOrder {
    private CategoryOrder() {}

    /** The labels from lowest to highest, if they are numbers or ranges, or lie on a known scale. */
    public static Optional<List<String>> of(List<String> labels) {
        return NumericOrder.of(labels).or(() -> Scales.order(labels));
    }

    /** The same by their numbers alone, which may be those of a series such as q1, q2, q10. */
    public static Optional<List<String>> ofNumbers(List<String> labels) {
        return NumericOrder.of(labels).or(() -> NumberedLabels.order(labels));
    }

    /** Whether a label is on a known scale. */
    public static boolean isAnAnswer(String label) {
        return Scales.has(label);
    }

    /** The one order that all readings of the labels agree on. */
    static Optional<List<String>> agreed(Stream<List<String>> readings) {
        List<List<String>> orders = readings.distinct().toList();
        return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
    }
}
