package org.chibar.io.read.pattern;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Variable;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.category.OrderAdvice;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NonAnswers;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Column;
import org.jspecify.annotations.Nullable;

/** Collects a column that may be continuous. It is numeric if all its values are numbers without labels. */
final class CovariateColumn {
    private static final Set<Double> USUAL_CODES = Set.of(-9999.0, -999.0, -99.0, -9.0, 99.0, 999.0, 9999.0);

    private final Column column;
    private final boolean outcome;
    private final @Nullable List<String> levels;
    private final List<String> missing;
    private final Map<String, Integer> codes = new LinkedHashMap<>();
    private final List<Long> lines = new ArrayList<>();
    private double[] values = new double[0];

    CovariateColumn(Column column, Settings settings) {
        this.column = column;
        this.outcome = settings.outcomes.contains(column.name());
        this.levels = settings.levels.get(column.name());
        this.missing = settings.missingOf(column.name());
    }

    String name() {
        return column.name();
    }

    /** A number for this spelling, which {@link #value} turns into the value once all are known. */
    int code(String cell, long line) {
        return codes.computeIfAbsent(cell, unused -> {
            lines.add(line);
            return lines.size() - 1;
        });
    }

    double value(int code) {
        return values[code];
    }

    Covariate finish(boolean reversed, List<Message> notes) {
        List<String> cells = List.copyOf(codes.keySet());
        List<Optional<BigDecimal>> numbers = cells.stream().map(Labels::number).toList();
        Set<String> absent = missing.stream().map(Labels::key).collect(Collectors.toSet());
        Set<Double> absentNumbers = missing.stream()
                .flatMap(code -> Labels.number(code).stream())
                .map(BigDecimal::doubleValue)
                .collect(Collectors.toSet());
        Map<Double, String> labels = new HashMap<>();
        column.valueLabels()
                .forEach((code, label) ->
                        Labels.number(code).ifPresent(number -> labels.put(number.doubleValue(), label)));
        int[] present = IntStream.range(0, cells.size())
                .filter(k -> numbers.get(k)
                        .map(BigDecimal::doubleValue)
                        .map(number -> !absentNumbers.contains(number)
                                && !(labels.containsKey(number) && absent.contains(Labels.key(labels.get(number)))))
                        .orElseGet(() -> !absent.contains(Labels.key(cells.get(k)))))
                .toArray();
        int[] words =
                Arrays.stream(present).filter(k -> numbers.get(k).isEmpty()).toArray();
        boolean labelled = present.length > 0
                && Arrays.stream(present)
                        .allMatch(k -> numbers.get(k)
                                .filter(number -> labels.containsKey(number.doubleValue()))
                                .isPresent());
        Covariate covariate = levels != null || labelled || 2 * words.length > present.length
                ? categorical(cells, reversed)
                : numeric(cells, numbers, present, words, reversed, notes);
        return outcome ? covariate.asOutcome() : covariate;
    }

    private Covariate categorical(List<String> cells, boolean reversed) {
        Categories categories = new Categories(column, levels, missing);
        int[] found = IntStream.range(0, cells.size())
                .map(k -> categories.code(cells.get(k), lines.get(k)))
                .toArray();
        List<String> labels = categories.labels();
        List<String> blanks = labels.stream().filter(NonAnswers::isBlank).toList();
        if (levels == null && !blanks.isEmpty()) {
            throw OrderAdvice.nonAnswers(categories, blanks);
        }
        // Only the reference category depends on the order, so any will do.
        List<String> order = new ArrayList<>(
                levels != null
                        ? labels
                        : categories
                                .byStoredCodes()
                                .or(() -> CategoryOrder.of(labels))
                                .orElseGet(() -> labels.stream().sorted().toList()));
        if (reversed) {
            Collections.reverse(order);
        }
        values = Arrays.stream(found)
                .mapToDouble(code -> code == Categories.MISSING ? Double.NaN : order.indexOf(labels.get(code - 1)))
                .toArray();
        return Covariate.categorical(new Variable(column.name(), order));
    }

    private Covariate numeric(
            List<String> cells,
            List<Optional<BigDecimal>> numbers,
            int[] present,
            int[] words,
            boolean reversed,
            List<Message> notes) {
        if (words.length > 0) {
            throw InputException.of(
                    "stray-label",
                    "The covariate '{variable}' has numbers, and '{label}' on line {line}.",
                    "Add `missing={variable}={label}` if that is no value, or list the categories with `levels`.",
                    column.name(),
                    cells.get(words[0]),
                    lines.get(words[0]));
        }
        if (reversed) {
            throw InputException.of(
                    "conflicting-settings",
                    "The covariate '{variable}' is numeric.",
                    "Take it out of `reverse`.",
                    column.name());
        }
        requireOneDecimalMark(cells, present);
        values = new double[cells.size()];
        Arrays.fill(values, Double.NaN);
        Arrays.stream(present)
                .forEach(k -> values[k] = numbers.get(k).orElseThrow().doubleValue() + 0.0);
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .distinct()
                .toArray();
        if (Arrays.stream(sorted).anyMatch(value -> Math.abs(value) > Float.MAX_VALUE)) {
            throw InputException.of(
                    "limit-exceeded",
                    "The covariate '{variable}' has a huge value.",
                    "Rescale it, or list that in `missing`.",
                    column.name());
        }
        int last = sorted.length - 1;
        for (int end : last > 1 ? new int[] {0, last} : new int[0]) {
            double others = end == 0 ? sorted[last] - sorted[1] : sorted[last - 1] - sorted[0];
            if (USUAL_CODES.contains(sorted[end]) && sorted[last] - sorted[0] > 2 * others) {
                notes.add(Message.of(
                        "possible-missing-code",
                        "The covariate '{variable}' has the value {code}, far from its others. If that stands for no value, add `missing={variable}={code}`.",
                        column.name(),
                        Labels.ofNumber(sorted[end])));
            }
        }
        return Covariate.numeric(column.name());
    }

    /** A comma before three digits is a decimal mark only if some other value shows that it is. */
    private void requireOneDecimalMark(List<String> cells, int[] present) {
        int[] commas =
                Arrays.stream(present).filter(k -> cells.get(k).contains(",")).toArray();
        if (commas.length > 0
                && (Arrays.stream(commas).allMatch(k -> Labels.perhapsThousands(cells.get(k)))
                        || Arrays.stream(present).anyMatch(k -> cells.get(k).contains(".")))) {
            throw InputException.of(
                    "ambiguous-number",
                    "The covariate '{variable}' has '{value}' on line {line}, where the comma could mark decimals or thousands.",
                    "Write its values with a decimal point, and no thousands separator.",
                    column.name(),
                    cells.get(commas[0]),
                    lines.get(commas[0]));
        }
    }
}
