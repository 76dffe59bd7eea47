package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.io.FileLayout;
import org.chibar.io.read.Limits;
import org.chibar.io.read.Settings;
import org.jspecify.annotations.Nullable;

/** Which columns are the strata, the responses and the count. */
public final class Columns {
    private static final Set<String> COUNT_NAMES = Set.of("count", "freq", "frequency");
    private static final Set<String> LIKE_A_COUNT = Set.of(
            "counts",
            "freqs",
            "frequencies",
            "n",
            "total",
            "weight",
            "weights",
            "wt",
            "cases",
            "prob",
            "probability",
            "proportion");
    private static final Pattern ID =
            Pattern.compile("(?i:(.*[ _.-])?id|subject|respondent|participant|person|case)|.*[a-z](ID|Id)");
    private static final int TWICE = -1;

    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final List<String> variables = new ArrayList<>();
    private final int count;

    Columns(List<String> header, Settings settings) {
        for (int c = 0; c < header.size(); c++) {
            positions.merge(header.get(c), c, (first, second) -> TWICE);
        }
        positions.remove("");
        boolean all = settings.vars.isEmpty();
        if (all
                && !header.get(0).isEmpty()
                && positions.keySet().stream().allMatch(name -> Counts.isNumber(name) || name.equals("NA"))) {
            throw InputException.of(
                    "no-header",
                    "The first row holds numbers, not variable names.",
                    "Add a header row, or list the columns with `vars` if those are their names.");
        }
        if (all && header.lastIndexOf("") > 0) {
            throw InputException.of(
                    "unnamed-variable",
                    "Column {column} has no name.",
                    "Name it in the header, or list the others with `vars`.",
                    header.lastIndexOf("") + 1);
        }
        for (String name : settings.exclude) {
            if (!positions.containsKey(name)) {
                throw InputException.unknown("column", name, positions.keySet());
            }
        }
        String countName = countName(settings);
        this.count = countName == null ? -1 : position(countName, "count column");
        Set<String> taken =
                Stream.concat(settings.by.stream(), settings.exclude.stream()).collect(Collectors.toSet());
        variables.addAll(settings.by);
        (all ? positions.keySet().stream().filter(name -> !name.equals(countName)) : settings.vars.stream())
                .filter(name -> !taken.contains(name))
                .forEach(variables::add);
        Limits.require(variables.size(), Limits.VARIABLES, "variables", "Choose fewer with `vars`.");
        for (String name : variables) {
            if (position(name, "variable") == count) {
                throw InputException.of(
                        "conflicting-settings",
                        "Column '{column}' is both the count and a variable.",
                        "Use it as one or the other.",
                        name);
            }
        }
        Stream.concat(
                        settings.reverse.stream(),
                        settings.levels.keySet().stream().filter(name -> !name.equals("*")))
                .forEach(name -> position(name, "variable"));
    }

    static boolean namesACount(String name) {
        return COUNT_NAMES.contains(name.toLowerCase(Locale.ROOT));
    }

    public static boolean namesAnId(String name) {
        return ID.matcher(name).matches();
    }

    /** The strata, then the responses. */
    public List<String> variables() {
        return variables;
    }

    /** The column of each variable. */
    public int[] positions() {
        return variables.stream().mapToInt(name -> position(name, "variable")).toArray();
    }

    /** The position of the count column, or −1 if there is none. */
    public int count() {
        return count;
    }

    private @Nullable String countName(Settings settings) {
        if (settings.layout == FileLayout.CASES && settings.count != null) {
            throw InputException.of(
                    "conflicting-settings", "Case data have no count column.", "Leave out `count` or `layout=cases`.");
        }
        if (settings.count != null || settings.layout == FileLayout.CASES || settings.layout == FileLayout.CROSSTAB) {
            return settings.count;
        }
        Set<String> free = new LinkedHashSet<>(positions.keySet());
        Stream.of(settings.vars, settings.by, settings.exclude)
                .flatMap(List::stream)
                .forEach(free::remove);
        List<String> found = free.stream().filter(Columns::namesACount).toList();
        if (found.size() > 1) {
            throw InputException.of(
                    "ambiguous-count",
                    "Columns {columns} could each be the count.",
                    "Name one with `count`.",
                    String.join(" and ", found));
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        // Items may be named by letters, and then n is one of them.
        boolean lettered = positions.containsKey("m") || positions.containsKey("M");
        for (String name : free) {
            if (LIKE_A_COUNT.contains(name.toLowerCase(Locale.ROOT))
                    && !(lettered && name.length() == 1)
                    && (settings.vars.isEmpty() || !name.equalsIgnoreCase("total"))) {
                throw InputException.of(
                        "ambiguous-count",
                        "Column '{column}' looks like a count, but is not named count, freq or frequency.",
                        "Add `count={column}` if it is one; if not, add `exclude={column}`, or `layout=cases` to keep it.",
                        name);
            }
        }
        if (settings.layout == FileLayout.COUNTS) {
            throw InputException.of(
                    "no-count-column",
                    "No column is named count, freq or frequency.",
                    "Name the count column with `count`.");
        }
        return null;
    }

    private int position(String name, String kind) {
        Integer position = positions.get(name);
        if (position == null) {
            throw InputException.unknown(kind, name, positions.keySet());
        }
        if (position == TWICE) {
            throw InputException.of(
                    "duplicate-variable", "Two columns are named '{variable}'.", "Rename one of them.", name);
        }
        return position;
    }
}
