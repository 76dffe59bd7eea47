package org.chibar.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/** The categories that one column is found to have, numbered as they first appear. */
final class Categories {
    private static final int MAX_CATEGORIES = 200;

    private final String variable;
    private final Set<String> missing;
    private final boolean given;
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> byKey = new HashMap<>();
    private final Map<String, Integer> bySpelling = new HashMap<>();

    /** With {@code levels}, those are the categories, in that order. */
    Categories(String variable, @Nullable List<String> levels, List<String> missingCodes) {
        this.variable = variable;
        this.missing = Stream.concat(Stream.of("", "NA", "."), missingCodes.stream())
                .map(Labels::key)
                .collect(Collectors.toSet());
        this.given = levels != null;
        for (String level : levels == null ? List.<String>of() : levels) {
            if (level.isBlank() || byKey.putIfAbsent(Labels.key(level), labels.size()) != null) {
                throw new InputException(
                        "The levels of '" + variable + "' "
                                + (level.isBlank() ? "include an empty one." : "list '" + level + "' twice."),
                        "List each category once, lowest first.");
            }
            labels.add(Labels.trimmed(level));
        }
    }

    /** The number of a cell's category, or {@link Table#MISSING}. */
    int code(String cell, long line) {
        Integer known = bySpelling.get(cell);
        if (known != null) {
            return known;
        }
        String key = Labels.key(cell);
        int code =
                byKey.containsKey(key) ? byKey.get(key) : missing.contains(key) ? Table.MISSING : add(cell, key, line);
        if (bySpelling.size() < 10 * MAX_CATEGORIES) {
            bySpelling.put(cell, code);
        }
        return code;
    }

    String variable() {
        return variable;
    }

    /** The labels, by number. */
    List<String> labels() {
        return labels;
    }

    /** Whether the user listed the categories. */
    boolean isGiven() {
        return given;
    }

    InputException notCategorical(String evidence) {
        return new InputException(
                "Column '" + variable + "' has " + evidence + ", so it looks like an id or a measurement.",
                "Leave it out with --vars, group its values, or name it with --count if it is the count.");
    }

    private int add(String cell, String key, long line) {
        if (given) {
            throw new InputException(
                    "Line " + line + " has '" + cell + "' for '" + variable + "', which is not among its levels "
                            + labels + ".",
                    "Add it to --levels, or to --missing.");
        }
        if (labels.size() == MAX_CATEGORIES) {
            throw notCategorical("more than " + MAX_CATEGORIES + " different values");
        }
        byKey.put(key, labels.size());
        labels.add(cell);
        return labels.size() - 1;
    }
}
