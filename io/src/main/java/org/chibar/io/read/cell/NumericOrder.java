package org.chibar.io.read.cell;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders numbers, ranges such as 2-3, 8+ and (0,5], and numbered labels such as "1 = poor". */
public final class NumericOrder {
    private static final Set<String> NOTHING = Set.of("0", "none", "placebo", "control", "vehicle");

    private static final String NUMBER = "(-?\\d(?:[\\d.,]*\\d)?)";
    private static final String UNIT = "(%|\\p{L}*(?:/\\p{L}+)*)";
    private static final String BOUND = "(-?inf|-?\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?)";
    private static final String MORE = "(?:\\+|plus|(?:or|and)(?:more|over|above|older|higher|up))";
    private static final String LESS = "(?:or|and)(?:less|fewer|under|below|younger|lower)";

    // These match labels in lower case without spaces.
    private static final Pattern INTERVAL = Pattern.compile("[\\[(]" + BOUND + "," + BOUND + "[\\])]");
    private static final Pattern BETWEEN =
            Pattern.compile("(?:between|from)?" + NUMBER + UNIT + "(?:-|to|and)" + NUMBER + UNIT);
    private static final List<Pattern> UPWARD = List.of(
            Pattern.compile(NUMBER + UNIT + MORE),
            Pattern.compile(NUMBER + MORE + UNIT),
            Pattern.compile("(?:>=?|\u2265|over|above|morethan|longerthan|atleast)" + NUMBER + UNIT));
    private static final List<Pattern> DOWNWARD = List.of(
            Pattern.compile(NUMBER + UNIT + LESS),
            Pattern.compile(NUMBER + LESS + UNIT),
            Pattern.compile("(?:<=?|\u2264|under|below|lessthan|fewerthan|shorterthan|upto|atmost)" + NUMBER + UNIT));
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)");
    private static final Pattern SINGLE = Pattern.compile(NUMBER + UNIT);
    private static final Pattern NUMBERED = Pattern.compile("(-?\\d{1,3}) ?[.=:)-] ?\\p{L}.*");
    private static final Pattern POINT = Pattern.compile("-?(\\d+|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d+)?");
    private static final Pattern IGNORED = Pattern.compile("[ \\p{Sc}]");

    /** The unit is null where any would do. */
    private record Range(
            String label, double low, double high, @Nullable String unit) {}

    private NumericOrder() {}

    /** The labels from lowest to highest, unless they overlap, mix units of different kinds, or depend on what the decimal mark is. */
    public static Optional<List<String>> of(List<String> labels) {
        if (labels.stream().allMatch(label -> Labels.number(label).isPresent() && !Labels.perhapsThousands(label))) {
            return Optional.of(labels.stream()
                    .sorted(Comparator.comparing(label -> Labels.number(label).orElseThrow()))
                    .toList());
        }
        if (labels.stream()
                .noneMatch(label ->
                        Units.withDigits(label.toLowerCase(Locale.ROOT)).chars().anyMatch(Character::isDigit))) {
            return Optional.empty();
        }
        return CategoryOrder.agreed(Stream.of(false, true)
                        .flatMap(decimalComma -> sorted(labels, label -> range(label, decimalComma)).stream()))
                .or(() -> sorted(labels, NumericOrder::numbered));
    }

    private static Optional<List<String>> sorted(List<String> labels, Function<String, Optional<Range>> reader) {
        List<Range> ranges = labels.stream()
                .flatMap(label -> reader.apply(label).stream())
                .filter(range -> range.low <= range.high)
                .sorted(Comparator.comparingDouble(Range::low).thenComparingDouble(Range::high))
                .toList();
        boolean apart = IntStream.range(1, ranges.size())
                .allMatch(
                        i -> ranges.get(i - 1).high <= ranges.get(i).low && ranges.get(i - 1).low < ranges.get(i).high);
        boolean oneUnit = ranges.stream()
                        .map(Range::unit)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                <= 1;
        return ranges.size() == labels.size() && apart && oneUnit
                ? Optional.of(ranges.stream().map(Range::label).toList())
                : Optional.empty();
    }

    private static Optional<Range> numbered(String label) {
        return match(List.of(NUMBERED), label)
                .map(m -> Double.valueOf(m.group(1)))
                .or(() -> Labels.number(label)
                        .filter(unused -> !Labels.perhapsThousands(label))
                        .map(BigDecimal::doubleValue))
                .map(code -> new Range(label, code, code, null));
    }

    private static Optional<Range> range(String label, boolean decimalComma) {
        String text = IGNORED.matcher(Units.withDigits(label.toLowerCase(Locale.ROOT)))
                .replaceAll("")
                .replace('\u2013', '-')
                .replace('\u2014', '-')
                .replace('\u2212', '-');
        if (NOTHING.contains(text)) {
            return Optional.of(new Range(label, 0, 0, null));
        }
        ToDoubleBiFunction<String, String> value =
                (number, unit) -> Units.inSmallest(value(number, decimalComma), unit);
        double infinity = Double.POSITIVE_INFINITY;
        return match(List.of(INTERVAL), text)
                .map(m -> new Range(label, bound(m.group(1)), bound(m.group(2)), ""))
                .or(() -> match(List.of(CLOCK), text).map(m -> {
                    double seconds = 3600 * Double.parseDouble(m.group(1))
                            + 60 * Double.parseDouble(m.group(2))
                            + Double.parseDouble(m.group(3));
                    return new Range(label, seconds, seconds, Units.kind("second"));
                }))
                .or(() -> match(List.of(BETWEEN), text)
                        .filter(m ->
                                m.group(2).isEmpty() || Units.kind(m.group(2)).equals(Units.kind(m.group(4))))
                        .map(m -> new Range(
                                label,
                                value.applyAsDouble(
                                        m.group(1), m.group(m.group(2).isEmpty() ? 4 : 2)),
                                value.applyAsDouble(m.group(3), m.group(4)),
                                Units.kind(m.group(4)))))
                .or(() -> match(UPWARD, text)
                        .map(m -> new Range(
                                label, value.applyAsDouble(m.group(1), m.group(2)), infinity, Units.kind(m.group(2)))))
                .or(() -> match(DOWNWARD, text)
                        .map(m -> new Range(
                                label, -infinity, value.applyAsDouble(m.group(1), m.group(2)), Units.kind(m.group(2)))))
                .or(() -> match(List.of(SINGLE), text).map(m -> {
                    double point = value.applyAsDouble(m.group(1), m.group(2));
                    return new Range(label, point, point, Units.kind(m.group(2)));
                }));
    }

    private static Optional<Matcher> match(List<Pattern> forms, String text) {
        return forms.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst();
    }

    /** NaN if the number is not written in this convention. */
    private static double value(String number, boolean decimalComma) {
        String text = decimalComma ? number.replace('.', ' ').replace(',', '.').replace(' ', ',') : number;
        return POINT.matcher(text).matches() ? Double.parseDouble(text.replace(",", "")) : Double.NaN;
    }

    private static double bound(String number) {
        return Double.parseDouble(number.replace("inf", "Infinity"));
    }
}
