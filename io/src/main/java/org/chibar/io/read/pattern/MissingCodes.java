package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NonAnswers;

/** Warns of categories that look like codes for no answer: by their words, or by lying apart from the others. */
final class MissingCodes {
    private static final Pattern LIKE_A_CODE =
            Pattern.compile("[789]|9+[5-9]|88+|77+|66+|-[1-9]|-9+[5-9]|-88+|-77+|-66+");

    private MissingCodes() {}

    /** {@code hasZeroForBlank} picks the columns whose 0 is in doubt. */
    static List<Message> notes(List<Categories> columns, Predicate<Categories> hasZeroForBlank) {
        Map<List<String>, List<String>> suspects = new LinkedHashMap<>();
        Set<String> ordinary = new HashSet<>();
        Set<Set<String>> formats = columns.stream().map(Categories::keys).collect(Collectors.toSet());
        for (Categories column : columns) {
            List<String> found = column.isGiven() ? List.of() : suspects(column, hasZeroForBlank.test(column), formats);
            if (!found.isEmpty()) {
                suspects.computeIfAbsent(found, unused -> new ArrayList<>()).add(column.variable());
            }
            column.labels().stream().filter(label -> !found.contains(label)).forEach(label -> {
                ordinary.add(Labels.key(label));
                column.codeOf(label).map(Labels::key).ifPresent(ordinary::add);
            });
        }
        return suspects.entrySet().stream()
                .map(entry -> {
                    List<String> codes = entry.getKey();
                    // Where another variable has the code as an answer, the advice must spare it.
                    List<Message> advice = codes.stream().map(Labels::key).noneMatch(ordinary::contains)
                            ? List.of(Message.of("possible-missing-code", "`missing={code}`", codes))
                            : entry.getValue().stream()
                                    .map(name -> Message.of(
                                            "possible-missing-code", "`missing={variable}={code}`", name, codes))
                                    .toList();
                    return Message.of(
                            "possible-missing-code",
                            codes.size() == 1
                                    ? "The code {code} in {variables} was read as a category. If it marks a missing value, add {settings}."
                                    : "The codes {code} in {variables} were read as categories. If they mark missing values, add {settings}.",
                            String.join(", ", codes),
                            ColumnNames.some(entry.getValue()),
                            advice);
                })
                .toList();
    }

    private static List<String> suspects(Categories column, boolean zeroForBlank, Set<Set<String>> formats) {
        SortedMap<Double, String> byCode = new TreeMap<>();
        column.labels()
                .forEach(label -> column.codeOf(label)
                        .flatMap(Labels::number)
                        .ifPresent(code -> byCode.put(code.doubleValue(), label)));
        List<Double> codes = List.copyOf(byCode.keySet());
        int from = 0;
        int to = codes.size();
        while (from < to && codes.get(from) < 0 && isLikeACode(codes.get(from))) {
            from++;
        }
        // Negative codes belong to a scale that runs through 0 and as far the other way, or nearly.
        if (from < to
                && from > 0
                && codes.get(to - 1) <= 1 - codes.get(0)
                && codes.get(from - 1) == -1
                && (codes.get(from) == 0 || codes.get(to - 1) == -codes.get(0))) {
            from = 0;
        }
        for (int first = to - 1; first > from + 1 && isLikeACode(codes.get(first)); first--) {
            to = followsAGap(codes.subList(from, first + 1))
                            && !skipsAnUnusedCode(column, codes.get(first - 1), codes.get(first), formats)
                    ? first
                    : to;
        }
        Set<String> apart = new HashSet<>();
        for (int k = 0; k < codes.size() && to - from > 1; k++) {
            if (k < from || k >= to || (zeroForBlank && codes.get(k) == 0)) {
                apart.add(byCode.get(codes.get(k)));
            }
        }
        return Stream.concat(byCode.values().stream(), column.labels().stream())
                .distinct()
                .filter(label -> apart.contains(label) || (!Counts.isNumber(label) && NonAnswers.isOne(label)))
                .toList();
    }

    /** Whether the last code is out of step with those below it. That of 4, 6, 8 or of 2, 4, 8 is not. */
    private static boolean followsAGap(List<Double> codes) {
        int last = codes.size() - 1;
        double gap = codes.get(last) - codes.get(last - 1);
        boolean doubles = codes.get(last) == 2 * codes.get(last - 1)
                && IntStream.range(1, last)
                        .allMatch(k -> codes.get(k - 1) == 0 || codes.get(k) == 2 * codes.get(k - 1));
        return gap > 1 && !doubles && IntStream.range(1, last).anyMatch(k -> codes.get(k) - codes.get(k - 1) < gap);
    }

    /** Whether the gap is one code wide, and another item has that code and all of this one's. */
    private static boolean skipsAnUnusedCode(Categories column, double below, double above, Set<Set<String>> formats) {
        String between = Labels.key(Labels.ofNumber(below + 1));
        return above == below + 2
                && formats.stream().anyMatch(format -> format.contains(between) && format.containsAll(column.keys()));
    }

    private static boolean isLikeACode(double code) {
        return LIKE_A_CODE.matcher(Labels.ofNumber(code)).matches();
    }
}
