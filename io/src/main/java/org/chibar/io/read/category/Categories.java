package org.chibar.io.read.category;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chibar.core.InputException;
import org.chibar.io.read.Limits;
import org.chibar.io.read.layout.Columns;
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

    /** With {@code levels}, those are the categories, in that order. {@code missing} holds keys. */
    public Categories(String variable, @Nullable List<String> levels, Set<String> missing) {
        this.variable = variable;
        this.missing = missing;
        this.given = levels != null;
        for (String level : levels == null ? List.<String>of() : levels) {
            if (level.isBlank() || byKey.putIfAbsent(Labels.key(level), labels.size() + 1) != null) {
                throw InputException.of(
                        "invalid-levels",
                        "The levels of '{variable}' {fault}",
                        "List each category once, lowest first.",
                        variable,
                        level.isBlank() ? "include an empty one." : "list '" + level + "' twice.");
            }
            labels.add(Labels.words(level));
        }
        Limits.require(labels.size(), Limits.CATEGORIES, "levels of '" + variable + "'", "Merge some.");
    }

    public static InputException totalOn(long line) {
        return InputException.of(
                "total-row",
                "Line {line} looks like a total.",
                "Remove it, so that no case is counted twice, or list it in `levels` if it is a category.",
                line);
    }

    /** The code of a cell's category, or {@link #MISSING}. */
    public int code(String cell, long line) {
        Integer known = bySpelling.get(cell);
        if (known != null) {
            return known;
        }
        String key = Labels.key(cell);
        Integer found = byKey.get(key);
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
        int code = found != null ? found : missing.contains(key) ? MISSING : add(cell, key, line);
        if (bySpelling.size() < 10 * Limits.CATEGORIES) {
            bySpelling.put(cell, code);
        }
        return code;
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

    /** Whether the user listed the categories. */
    public boolean isGiven() {
        return given;
    }

    /** The refusal of a column whose values are too many for categories. */
    public InputException notCategorical(String evidence) {
        boolean fractions = labels.stream()
                .flatMap(label -> Labels.number(label).stream())
                .anyMatch(number -> number.stripTrailingZeros().scale() > 0);
        String kind = Columns.namesAnId(variable)
                ? "an id"
                : fractions ? "a continuous measurement" : "an id or a measurement";
        return InputException.of(
                "not-categorical",
                "Column '{variable}' has {evidence}, so it looks like {kind}.",
                "Leave it out with `exclude={variable}`, group its values into at most {limit} categories, name it with `count` if it is the count, or list its categories with `levels`.",
                variable,
                evidence,
                kind,
                Limits.CATEGORIES);
    }

    private int add(String cell, String key, long line) {
        if (Labels.isTotal(cell)) {
            throw totalOn(line);
        }
        if (given) {
            throw InputException.of(
                    "unlisted-category",
                    "Line {line} has '{label}' for '{variable}', which is not among its levels [{levels}].",
                    "Add it to `levels`, or add `missing={label}`.",
                    line,
                    Labels.words(cell),
                    variable,
                    labels);
        }
        if (labels.size() == Limits.CATEGORIES) {
            throw notCategorical("more than " + Limits.CATEGORIES + " different values");
        }
        labels.add(Labels.tidy(cell));
        byKey.put(key, labels.size());
        return labels.size();
    }
}
