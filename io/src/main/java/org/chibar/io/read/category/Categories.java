package org.chibar.io.read.category;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NonAnswers;
import org.chibar.io.read.cell.NumericOrder;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Column;
import org.jspecify.annotations.Nullable;

/** The categories that one column is found to have, coded from 1 as they first appear. */
public final class Categories {
    public static final int MISSING = 0;

    private final String variable;
    private final Set<String> missing;
    private final boolean given;
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> byKey = new LinkedHashMap<>();
    private final Map<String, Integer> bySpelling = new HashMap<>();

    /** For a file that labels its codes, the label of each code's key. */
    private final Map<String, String> valueLabels = new HashMap<>();

    /** The code behind each such label that has come up. */
    private final Map<String, String> codes = new HashMap<>();

    /** The line on which each label first came up. */
    private final Map<String, Long> firstLines = new HashMap<>();

    /** With {@code levels}, those are the categories, in that order, by label or by code. */
    public Categories(Column column, @Nullable List<String> levels, List<String> missing) {
        this.variable = column.name();
        this.missing = missing.stream().map(Labels::key).collect(Collectors.toSet());
        Map<String, Long> uses = column.valueLabels().values().stream()
                .collect(Collectors.groupingBy(Labels::key, Collectors.counting()));
        // A label that two codes share, or that could be another code, would merge them.
        column.valueLabels()
                .forEach((code, label) -> valueLabels.put(
                        Labels.key(code),
                        label.isBlank() || Labels.key(label).equals(Labels.key(code))
                                ? code
                                : uses.getOrDefault(Labels.key(label), 0L) > 1 || Counts.isNumber(label)
                                        ? label + " (" + code + ")"
                                        : label));
        this.given = levels != null;
        OrderAdvice.requireFilledIn(variable, levels == null ? List.of() : levels);
        for (String level : levels == null ? List.<String>of() : levels) {
            if (level.isBlank() || byKey.putIfAbsent(Labels.key(level), labels.size() + 1) != null) {
                throw InputException.of(
                        "invalid-levels",
                        "The levels of '{variable}' {fault}",
                        "List each category once, lowest first.",
                        variable,
                        level.isBlank() ? "include an empty one." : "list '" + level + "' twice.");
            }
            requireNotMissing(level);
            labels.add(Labels.words(level));
        }
        Limits.require(labels.size(), Limits.CATEGORIES, "levels of '" + variable + "'", "Merge some.");
    }

    /** A level may be given by its label and declared missing by its code, or the other way round. */
    private void requireNotMissing(String level) {
        String key = Labels.key(level);
        Stream<String> otherNames = valueLabels.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), Labels.key(entry.getValue())))
                .filter(names -> names.contains(key))
                .flatMap(List::stream);
        // Listing NA is the way to keep it as a category, so only the user's own codes can clash.
        if (Stream.of(Stream.of(key), Anchors.number(level).stream(), otherNames)
                .flatMap(names -> names)
                .anyMatch(name -> missing.contains(name)
                        && Settings.ALWAYS_MISSING.stream().noneMatch(name::equalsIgnoreCase))) {
            throw InputException.of(
                    "conflicting-settings",
                    "'{label}' is both a level of '{variable}' and a missing value.",
                    "Take it out of `levels` if it is no answer. If it is one, give `missing` for the other variables alone.",
                    level,
                    variable);
        }
    }

    public static InputException totalOn(long line) {
        return InputException.of(
                "total-row",
                "Line {line} looks like a total.",
                "Remove it, so that no case is counted twice, or list it in `levels` if it is a category.",
                line);
    }

    /** The code of a cell's category, or {@link #MISSING}. */
    public int code(String stored, long line) {
        Integer known = bySpelling.get(stored);
        if (known != null) {
            return known;
        }
        String ownKey = Labels.key(stored);
        String cell = valueLabels.getOrDefault(ownKey, stored);
        String key = Labels.key(cell);
        Integer found = given && !byKey.containsKey(key)
                ? byKey.getOrDefault(
                        ownKey,
                        Anchors.number(cell).map(Labels::key).map(byKey::get).orElse(null))
                : byKey.get(key);
        if (found != null
                && !given
                && Labels.perhapsThousands(cell) != Labels.perhapsThousands(labels.get(found - 1))) {
            throw InputException.of(
                    "ambiguous-number",
                    "Variable '{variable}' has '{first}' and, on line {line}, '{second}', which could be one number or two.",
                    "Write each the same way, without a thousands separator.",
                    variable,
                    labels.get(found - 1),
                    line,
                    cell);
        }
        boolean isMissing = missing.contains(key)
                || missing.contains(ownKey)
                || Anchors.number(cell)
                        .map(Labels::key)
                        .filter(missing::contains)
                        .isPresent();
        int code = found != null ? found : isMissing ? MISSING : add(cell, key, line);
        if (code != MISSING && !valueLabels.isEmpty()) {
            codes.putIfAbsent(labels.get(code - 1), stored);
        }
        if (bySpelling.size() < 10 * Limits.CATEGORIES) {
            bySpelling.put(stored, code);
        }
        return code;
    }

    /** Whether a cell is read as it stands, because it is a missing code, has a value label, or is listed as a level. */
    public boolean accountsFor(String stored) {
        String key = Labels.key(stored);
        return missing.contains(key) || valueLabels.containsKey(key) || (given && byKey.containsKey(key));
    }

    /** The line on which a label first came up, unless the categories were listed. */
    public long firstLine(String label) {
        return firstLines.getOrDefault(label, 0L);
    }

    public String variable() {
        return variable;
    }

    /** The labels, in the order of their codes. */
    public List<String> labels() {
        return labels;
    }

    /** The {@linkplain Labels#key keys} of the labels, in the same order. */
    public Set<String> keys() {
        return byKey.keySet();
    }

    /** A label's code: the one that the file stores, the one written within it, or the label itself if it is a number. */
    public Optional<String> codeOf(String label) {
        return Optional.ofNullable(codes.get(label))
                .or(() -> Counts.isNumber(label) ? Optional.of(label) : Anchors.number(label));
    }

    /** The labels in the order of their stored codes, if the file labels any and they are numbers. */
    public Optional<List<String>> byStoredCodes() {
        Map<String, String> ofCode = new HashMap<>();
        codes.forEach((label, code) -> ofCode.put(code, label));
        return codes.isEmpty()
                ? Optional.empty()
                : NumericOrder.of(List.copyOf(ofCode.keySet()))
                        .map(order -> order.stream().map(ofCode::get).toList());
    }

    /** Whether the file gives labels to its codes. */
    public boolean isLabelled() {
        return !valueLabels.isEmpty();
    }

    /** Whether the user listed the categories. */
    public boolean isGiven() {
        return given;
    }

    /** The refusal of a column whose values are too many for categories. */
    public InputException notCategorical(String evidence) {
        boolean fractions =
                labels.stream().anyMatch(label -> Labels.fraction(label).isPresent());
        String kind = ColumnNames.isOfAnId(variable)
                ? "an id"
                : fractions ? "a continuous measurement" : "an id or a measurement";
        return InputException.of(
                "not-categorical",
                "Column '{variable}' has {evidence}, so it looks like {kind}.",
                "Leave it out with `exclude={variable}`, group its values into at most {limit} categories, "
                        + (ColumnNames.isOfAWeight(variable)
                                ? "name it with `weights` if it holds sampling weights"
                                : ColumnNames.isOfACluster(variable)
                                        ? "name it with `cluster` if cases were sampled or assigned in these units"
                                        : fractions
                                                ? "use `fractions` if they are answers of which some were imputed"
                                                : "name it with `count` if it is the number of cases in each row")
                        + ", or list its categories with `levels`.",
                variable,
                evidence,
                kind,
                Limits.CATEGORIES);
    }

    private int add(String cell, String key, long line) {
        if (Labels.isTotal(cell) && valueLabels.isEmpty()) {
            throw totalOn(line);
        }
        if (given) {
            throw InputException.of(
                    "unlisted-category",
                    "Line {line} has '{label}' for '{variable}', which is not among its levels [{levels}].",
                    NonAnswers.isOne(cell)
                            ? "Add `missing={label}` if it is no answer, or else add it to `levels`."
                            : "Add it to `levels`, or to `missing` if it is no answer.",
                    line,
                    Labels.words(cell),
                    variable,
                    labels);
        }
        if (labels.size() == Limits.CATEGORIES) {
            throw notCategorical("more than " + Limits.CATEGORIES + " different values");
        }
        labels.add(Labels.tidy(cell));
        firstLines.put(Labels.tidy(cell), line);
        byKey.put(key, labels.size());
        return labels.size();
    }
}
