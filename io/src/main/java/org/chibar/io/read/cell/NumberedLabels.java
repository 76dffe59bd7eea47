package org.chibar.io.read.cell;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Orders words that carry a number: A1, Grade 10, Stage IV, 2nd, and Agree (3). */
public final class NumberedLabels {
    private static final List<String> ROMAN =
            List.of("0", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii");
    private static final Pattern ARABIC = Pattern.compile("([\\p{L} _.#]*+)(\\d{1,9})(?:st|nd|rd|th)?([\\p{L} ]*)");
    private static final Pattern NUMERAL = Pattern.compile("((?:[\\p{L}.]+[ _])*)(0|[ivx]{1,4})()");

    /** A code after the words, or before them with no sign between that {@link NumericOrder} knows. */
    private static final Pattern CODE_LAST = Pattern.compile("(.*\\p{L}.*?) ?[(\\[](-?\\d{1,3})[)\\]]");

    private static final Pattern CODE_FIRST =
            Pattern.compile("[(\\[](-?\\d{1,3})[)\\]] ?(\\p{L}.*)|(-?\\d{1,3}) ?[.=:)-] ?(\\p{L}.*)");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private NumberedLabels() {}

    public static Optional<List<String>> order(List<String> labels) {
        return bySeries(labels, ARABIC, Integer::parseInt)
                .or(() -> bySeries(labels, NUMERAL, ROMAN::indexOf)
                        .filter(order -> labels.stream().anyMatch(label -> label.length() > 1)))
                .or(() -> byCode(labels));
    }

    /** The code in such as "8 = Don't know" or "Agree (3)". */
    public static Optional<String> code(String label) {
        return parts(label).map(parts -> parts.get(0));
    }

    /** The order of the labels' text, in which runs of digits go by their value. */
    public static List<String> natural(List<String> labels) {
        return labels.stream()
                .sorted(Comparator.comparing(label -> DIGITS.matcher(label.toLowerCase(Locale.ROOT))
                        .replaceAll(digits ->
                                "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group())))
                .toList();
    }

    private static Optional<List<String>> parts(String label) {
        Matcher first = CODE_FIRST.matcher(label);
        Matcher last = CODE_LAST.matcher(label);
        if (first.matches()) {
            return Optional.of(
                    first.group(1) != null
                            ? List.of(first.group(1), first.group(2))
                            : List.of(first.group(3), first.group(4)));
        }
        return last.matches() ? Optional.of(List.of(last.group(2), last.group(1))) : Optional.empty();
    }

    /** The same words around different numbers. */
    private static Optional<List<String>> bySeries(List<String> labels, Pattern form, ToIntFunction<String> value) {
        SortedMap<Integer, String> sorted = new TreeMap<>();
        Set<String> words = new HashSet<>();
        for (String label : labels) {
            Matcher match = form.matcher(label.toLowerCase(Locale.ROOT));
            if (!match.matches() || value.applyAsInt(match.group(2)) < 0) {
                return Optional.empty();
            }
            words.add(WordLists.folded(match.group(1)) + "|" + WordLists.folded(match.group(3)));
            sorted.put(value.applyAsInt(match.group(2)), label);
        }
        return words.size() == 1 && sorted.size() == labels.size()
                ? Optional.of(List.copyOf(sorted.values()))
                : Optional.empty();
    }

    /** A survey tool numbers choices as they were added, so codes that jumble a known scale give way to it. */
    private static Optional<List<String>> byCode(List<String> labels) {
        SortedMap<Integer, String> byCode = new TreeMap<>();
        Map<String, String> byWords = new LinkedHashMap<>();
        labels.forEach(label -> parts(label).ifPresent(parts -> {
            byCode.put(Integer.valueOf(parts.get(0)), label);
            byWords.put(parts.get(1), label);
        }));
        if (byCode.size() < labels.size()) {
            return Optional.empty();
        }
        List<String> coded = List.copyOf(byCode.values());
        return Scales.order(List.copyOf(byWords.keySet()))
                .map(words -> words.stream().map(byWords::get).toList())
                .filter(scale -> scale.size() == coded.size()
                        && IntStream.range(0, coded.size())
                                .anyMatch(k -> !scale.get(k).equals(coded.get(coded.size() - 1 - k))))
                .or(() -> Optional.of(coded));
    }
}
