package org.chibar.io.read.category;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NumberedLabels;

/**
 * Numbers that a form writes with words or a maximum beside them: "1 (very poor)", "Agree (3)" next to a bare 2, and
 * "1.00 / 2". They are read as the numbers, so that they score as the same answers do in any other file.
 */
public final class Anchors {
    private static final Pattern POINTS = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,2})?) / (\\d{1,6}(?:[.,]\\d{1,2})?)");
    private static final Pattern WORDS_AFTER = Pattern.compile("(-?\\d{1,3}) ?[(\\[](.*\\p{L}.*)[)\\]]");

    /** The labels that stand beside a bare number in some column. */
    private final Set<String> besideNumbers;

    Anchors(List<Categories> columns) {
        this.besideNumbers = columns.stream()
                .filter(column -> column.labels().stream().anyMatch(Counts::isNumber))
                .flatMap(column -> column.labels().stream())
                .collect(Collectors.toSet());
    }

    /** The number in a label of any of these forms, or in such as "8 = Don't know". */
    static Optional<String> number(String label) {
        return part(POINTS, label, 1)
                .or(() -> part(WORDS_AFTER, label, 1))
                .or(() -> NumberedLabels.code(label))
                .map(Labels::tidy);
    }

    /** The words that are lost when a column's labels become numbers, which say which way the scale runs. */
    public static String words(List<String> labels) {
        return labels.stream()
                .filter(label -> label.chars().anyMatch(Character::isLetter))
                .collect(Collectors.joining(", "));
    }

    /** Each label's number, from the lowest, if all have one of their own. */
    Optional<Map<String, String>> numbers(List<String> labels) {
        SortedMap<BigDecimal, String> sorted = new TreeMap<>();
        for (String label : labels) {
            if (besideNumbers.contains(label)
                    || POINTS.matcher(label).matches()
                    || WORDS_AFTER.matcher(label).matches()) {
                Labels.number(number(label).orElse(label)).ifPresent(value -> sorted.put(value, label));
            }
        }
        boolean oneMaximum = labels.stream()
                        .map(label -> part(POINTS, label, 2).map(Labels::tidy))
                        .distinct()
                        .count()
                == 1;
        Map<String, String> numbers = new LinkedHashMap<>();
        sorted.values().forEach(label -> numbers.put(label, number(label).orElse(label)));
        return Optional.of(numbers)
                .filter(found -> oneMaximum
                        && found.size() == labels.size()
                        && labels.stream().noneMatch(Labels::perhapsThousands));
    }

    private static Optional<String> part(Pattern form, String label, int group) {
        return Optional.of(form.matcher(label)).filter(Matcher::matches).map(match -> match.group(group));
    }
}
