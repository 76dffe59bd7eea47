package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Variable;

/**
 * Gives each category a whole score. A category that nobody chose is not in the data, so its place is taken from the
 * codes or from the other items: otherwise the same answer would score differently from item to item.
 */
final class Scoring {
    /** Codes that span no more than this, or twice their number, are taken as a rating scale with some codes unused. */
    private static final int RATING_SPAN = 11;

    /** An item's range of codes is a format of its own if this share of the items has it. */
    private static final double OWN_FORMAT = 0.25;

    private record Range(int low, int high) {
        static Range of(int[] codes) {
            int last = codes[codes.length - 1];
            return new Range(Math.min(codes[0], last), Math.max(codes[0], last));
        }
    }

    private final List<Range> ranges;

    /** The labels that are not codes, merged into one list for each answer format. */
    private final List<List<String>> formats = new ArrayList<>();

    Scoring(List<Variable> variables) {
        this.ranges = variables.stream()
                .flatMap(v -> codes(v).stream())
                .map(Range::of)
                .toList();
        variables.stream()
                .filter(variable -> codes(variable).isEmpty())
                .sorted(Comparator.comparingInt(variable -> -variable.size()))
                .forEach(variable -> merge(variable.levels()));
    }

    /** Whether the categories are codes that were turned round. */
    static boolean descends(Variable variable) {
        return codes(variable)
                .filter(codes -> codes[0] > codes[codes.length - 1])
                .isPresent();
    }

    /** The score of each level, rising. */
    int[] of(Variable variable) {
        Optional<int[]> codes = codes(variable);
        if (codes.isEmpty()) {
            return formats.stream()
                    .flatMap(format -> bothWays(format)
                            .map(way -> Arrays.stream(places(variable.levels(), way))
                                    .map(place -> place + lowest(format))
                                    .toArray()))
                    .filter(places -> places.length == variable.size() && rises(places))
                    .findFirst()
                    .orElseGet(() -> IntStream.range(0, variable.size()).toArray());
        }
        if (!descends(variable)) {
            return codes.get();
        }
        Range format = format(Range.of(codes.get()));
        return Arrays.stream(codes.get())
                .map(code -> format.low + format.high - code)
                .toArray();
    }

    /** The score of a format's first place. Codes among its words show it, as in "poor", 2, 3, "good"; otherwise it is 0. */
    private static int lowest(List<String> format) {
        return bothWays(format)
                .map(way -> way.stream()
                        .filter(label -> label.matches("-?\\d{1,3}"))
                        .map(label -> Integer.parseInt(label) - way.indexOf(label))
                        .distinct()
                        .toList())
                .filter(offsets -> offsets.size() == 1 && !format.stream().allMatch(label -> label.matches("-?\\d+")))
                .map(offsets -> offsets.get(0))
                .findFirst()
                .orElse(0);
    }

    private Range format(Range own) {
        return Collections.frequency(ranges, own) >= Math.max(2, OWN_FORMAT * ranges.size())
                ? own
                : ranges.stream()
                        .filter(range -> range.low <= own.low && range.high >= own.high)
                        .max(Comparator.comparingInt((Range range) -> Collections.frequency(ranges, range))
                                .thenComparingInt(range -> range.high - range.low))
                        .orElse(own);
    }

    private void merge(List<String> labels) {
        for (List<String> format : formats) {
            Optional<List<String>> aligned = bothWays(labels)
                    .filter(way -> places(way, format).length > 1 && rises(places(way, format)))
                    .findFirst();
            if (aligned.isPresent()) {
                int next = places(aligned.get(), format)[0];
                for (String label : aligned.get()) {
                    if (!format.contains(label)) {
                        format.add(next, label);
                    }
                    next = format.indexOf(label) + 1;
                }
                return;
            }
        }
        formats.add(new ArrayList<>(labels));
    }

    private static Stream<List<String>> bothWays(List<String> labels) {
        List<String> backward = new ArrayList<>(labels);
        Collections.reverse(backward);
        return Stream.of(labels, backward);
    }

    private static int[] places(List<String> labels, List<String> format) {
        return labels.stream()
                .mapToInt(format::indexOf)
                .filter(place -> place >= 0)
                .toArray();
    }

    private static Optional<int[]> codes(Variable variable) {
        if (!variable.levels().stream().allMatch(label -> label.matches("[-+]?\\d{1,6}(\\.0*)?"))) {
            return Optional.empty();
        }
        int[] codes = variable.levels().stream()
                .mapToInt(label -> (int) Double.parseDouble(label))
                .toArray();
        Range range = Range.of(codes);
        boolean monotone =
                rises(codes) || rises(Arrays.stream(codes).map(code -> -code).toArray());
        return Optional.of(codes)
                .filter(unused -> monotone && range.high - range.low < Math.max(RATING_SPAN, 2 * codes.length));
    }

    private static boolean rises(int[] values) {
        return IntStream.range(1, values.length).allMatch(k -> values[k - 1] < values[k]);
    }
}
