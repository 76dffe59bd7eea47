package org.chibar.io.read.settings;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.io.read.cell.Labels;
import org.jspecify.annotations.Nullable;

/** The values behind {@code ReadOptions}. Only a fresh copy is ever changed. */
public final class Settings implements Cloneable {
    // These repeat the exported FileLayout and Fractions, since the readers cannot depend on the package that calls
    // them.
    public enum Shape {
        CASES,
        COUNTS,
        CROSSTAB
    }

    public enum Mending {
        ROUND,
        MISSING,
        KEEP
    }

    public static final List<String> ALWAYS_MISSING = List.of("", "NA", ".");

    public @Nullable Shape layout;
    public @Nullable String sheet;
    public @Nullable String count;
    public @Nullable String events;
    public @Nullable String trials;
    public @Nullable String split;
    public List<String> longColumns = List.of();
    public @Nullable Mending fractions;
    public DesignColumns design = DesignColumns.NONE;
    public int rowLabels;
    public boolean hasKeyRow;

    /** The levels are those of an earlier analysis, so a keyed variable's are its scores and not its options. */
    public boolean isExpected;

    public boolean noHeader;
    public boolean dropsMissingStrata;
    public List<String> vars = List.of();
    public List<String> exclude = List.of();
    public List<String> by = List.of();
    public List<String> covariates = List.of();
    public List<String> outcomes = List.of();
    public List<String> reverse = List.of();
    public List<String> missing = List.of();
    public List<String> key = List.of();
    public Map<String, String> keyOf = new LinkedHashMap<>();

    /** The variables that are read even if their categories have no known order. A {@code *} stands for all. */
    public Set<String> nominal = new HashSet<>();

    public Map<String, List<String>> levels = new LinkedHashMap<>();
    public Map<String, List<String>> missingIn = new LinkedHashMap<>();

    /** The variables whose levels come from their type and not from the user, so that a missing code may be among them. */
    public Set<String> declared = new HashSet<>();

    /** Only the maps and sets are changed in place, so a copy shares the rest. */
    public Settings copy() {
        try {
            Settings copy = (Settings) clone();
            copy.keyOf = new LinkedHashMap<>(keyOf);
            copy.levels = new LinkedHashMap<>(levels);
            copy.missingIn = new LinkedHashMap<>(missingIn);
            copy.nominal = new HashSet<>(nominal);
            copy.declared = new HashSet<>(declared);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public boolean hasKey() {
        return hasKeyRow || !key.isEmpty() || !keyOf.isEmpty();
    }

    /** The columns that are read beside the variables. */
    public List<String> carried() {
        return Stream.concat(explanatory().stream(), design.names().stream()).toList();
    }

    /** The covariates and the outcomes. */
    public List<String> explanatory() {
        return Stream.concat(covariates.stream(), outcomes.stream()).toList();
    }

    /** The codes for a missing value in a variable. */
    public List<String> missingOf(String variable) {
        return Stream.of(ALWAYS_MISSING, missing, missingIn.getOrDefault(variable, List.of()))
                .flatMap(List::stream)
                .toList();
    }

    /** The categories listed for a variable. The {@code *} does not cover strata. */
    @Nullable
    public List<String> levelsOf(String variable) {
        List<String> listed = levels.get(by.contains(variable) || levels.containsKey(variable) ? variable : "*");
        if (listed == null || !declared.contains(variable)) {
            return listed;
        }
        List<String> codes = missingOf(variable).stream()
                .skip(ALWAYS_MISSING.size())
                .map(Labels::key)
                .toList();
        return listed.stream()
                .filter(level -> !codes.contains(Labels.key(level)))
                .toList();
    }
}
