package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Column;
import org.jspecify.annotations.Nullable;

/** Which columns are the strata, the responses and the count. */
public final class Columns {

    public static final String NO_HEADER = "Add `no-header`, or list the columns with `vars` if those are their names.";

    private static final int TWICE = -1;

    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final List<String> variables = new ArrayList<>();
    private final List<Column> columns;
    private final int count;
    private final List<String> covariates;
    private final List<String> design;

    /** {@code findCount} is asked once the header has passed its checks, and gives null for cases. */
    public Columns(List<Column> columns, Settings settings, Supplier<@Nullable String> findCount) {
        this.columns = columns;
        List<String> header = columns.stream().map(Column::name).toList();
        for (int c = 0; c < header.size(); c++) {
            positions.merge(header.get(c), c, (first, second) -> TWICE);
        }
        positions.remove("");
        boolean all = settings.vars.isEmpty();
        if (all
                && !header.get(0).isEmpty()
                && positions.keySet().stream()
                        .allMatch(name -> Counts.isNumber(name) || name.equals("NA") || name.matches("[\\d.]+"))) {
            throw InputException.of("no-header", "The first row holds numbers, not variable names.", NO_HEADER);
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
        String countName = findCount.get();
        this.count = countName == null ? -1 : position(countName, "count column");
        this.covariates = settings.explanatory();
        this.design = settings.design.names();
        requireOneUse(settings);
        for (String name : covariates) {
            if (position(name, "covariate") == count
                    || settings.by.contains(name)
                    || Collections.frequency(covariates, name) > 1) {
                throw InputException.of(
                        "conflicting-settings",
                        "Column '{column}' is given two uses.",
                        "Name it in only one of `covariates`, `outcomes`, `by` and `count`.",
                        name);
            }
        }
        Set<String> taken = Stream.of(settings.by, settings.exclude, covariates)
                .flatMap(List::stream)
                .collect(Collectors.toCollection(HashSet::new));
        // The design's strata may also be a variable, if they are asked for as one.
        design.stream()
                .filter(name -> all || !name.equals(settings.design.strata()))
                .forEach(taken::add);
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
        Stream.of(
                        settings.reverse.stream(),
                        settings.missingIn.keySet().stream(),
                        settings.levels.keySet().stream().filter(name -> !name.equals("*")))
                .flatMap(names -> names)
                .forEach(name -> position(name, "variable"));
    }

    private void requireOneUse(Settings settings) {
        for (String name : design) {
            boolean mayGroup = name.equals(settings.design.strata()) || name.equals(settings.design.cluster());
            if (designPosition(name) == count
                    || Collections.frequency(design, name) > 1
                    || (!mayGroup && (settings.by.contains(name) || covariates.contains(name)))) {
                throw InputException.of(
                        "conflicting-settings",
                        "Column '{column}' is given two uses.",
                        "Name it in only one of `weights`, `cluster`, `design-strata`, `fpc`, `replicate-weights`, `by` and `count`.",
                        name);
            }
        }
    }

    int designPosition(String name) {
        return position(name, "column");
    }

    /** Whether the column at this position is read at all. */
    public boolean isUsed(int column) {
        return column == count
                || Stream.of(variables, covariates, design)
                        .flatMap(List::stream)
                        .anyMatch(name -> designPosition(name) == column);
    }

    /** The strata, then the responses. */
    public List<String> variables() {
        return variables;
    }

    /** What the file says about each variable. */
    public List<Column> declared() {
        return Arrays.stream(positions()).mapToObj(columns::get).toList();
    }

    public static int position(List<String> header, String name) {
        if (!header.contains(name)) {
            throw InputException.unknown("column", name, header);
        }
        return header.indexOf(name);
    }

    /** The column of each variable. */
    public int[] positions() {
        return variables.stream().mapToInt(name -> position(name, "variable")).toArray();
    }

    /** The position of the count column, or −1 if there is none. */
    public int count() {
        return count;
    }

    public int[] covariatePositions() {
        return covariates.stream().mapToInt(name -> position(name, "covariate")).toArray();
    }

    public List<Column> covariates() {
        return Arrays.stream(covariatePositions()).mapToObj(columns::get).toList();
    }

    private int position(String name, String kind) {
        Integer position = positions.get(name);
        if (position == null) {
            throw InputException.unknown(kind, name, positions.keySet());
        }
        if (position == TWICE) {
            throw InputException.of(
                    "duplicate-variable",
                    "Two columns are named '{variable}'.",
                    "Rename one of them, or choose by position.",
                    name);
        }
        return position;
    }
}
