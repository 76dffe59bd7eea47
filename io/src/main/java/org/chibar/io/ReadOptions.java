package org.chibar.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable; the methods are named after the command's flags. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS =
            new ReadOptions(List.of(), List.of(), null, Map.of(), List.of(), List.of());

    final List<String> vars;
    final List<String> by;
    final @Nullable String count;
    final Map<String, List<String>> levels;
    final List<String> reverse;
    final List<String> missing;

    private ReadOptions(
            List<String> vars,
            List<String> by,
            @Nullable String count,
            Map<String, List<String>> levels,
            List<String> reverse,
            List<String> missing) {
        this.vars = vars;
        this.by = by;
        this.count = count;
        this.levels = levels;
        this.reverse = reverse;
        this.missing = missing;
    }

    /** Every column but the count is a variable, and categories are in their own order. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Takes these columns as the variables, in this order. */
    public ReadOptions vars(String... names) {
        return new ReadOptions(List.of(names), by, count, levels, reverse, missing);
    }

    /** Takes these columns as strata. They come first in the table. */
    public ReadOptions by(String... names) {
        return new ReadOptions(vars, List.of(names), count, levels, reverse, missing);
    }

    /** Names the count column. By default it is the one called count, freq or frequency, in any case. */
    public ReadOptions count(String name) {
        return new ReadOptions(vars, by, name, levels, reverse, missing);
    }

    /** Lists a variable's categories, lowest first. The name {@code *} stands for every response not listed itself. */
    public ReadOptions levels(String variable, String... categories) {
        Map<String, List<String>> more = new LinkedHashMap<>(levels);
        if (more.put(variable, List.of(categories)) != null) {
            throw new InputException("The levels of '" + variable + "' are given twice.", "Keep one --levels for it.");
        }
        return new ReadOptions(vars, by, count, more, reverse, missing);
    }

    /** Turns the order of these variables' categories round. */
    public ReadOptions reverse(String... names) {
        return new ReadOptions(vars, by, count, levels, List.of(names), missing);
    }

    /** Reads these codes as missing, besides an empty cell, {@code NA} and a full stop. */
    public ReadOptions missing(String... codes) {
        return new ReadOptions(vars, by, count, levels, reverse, List.of(codes));
    }
}
