package org.chibar.io;

import java.util.List;
import java.util.function.Consumer;
import org.chibar.core.InputException;
import org.chibar.io.read.Settings;

/**
 * How to read data. Immutable; the methods are named after the settings in messages.
 *
 * @since 1
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(new Settings());

    final Settings settings;

    private ReadOptions(Settings settings) {
        this.settings = settings;
    }

    /** The layout is recognized, every column but the count is a variable, and categories are in their own order. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** States the layout, for data that could be read in more than one way. */
    public ReadOptions layout(FileLayout layout) {
        return with(s -> s.layout = layout);
    }

    /** Chooses a workbook's sheet by its name or, if none has that name, by its position from 1. */
    public ReadOptions sheet(String name) {
        return with(s -> s.sheet = name);
    }

    /** Takes these columns as the variables, in this order. For a cross-tab, names its rows and its columns. */
    public ReadOptions vars(String... names) {
        return with(s -> s.vars = List.of(names));
    }

    /** Leaves these columns out. */
    public ReadOptions exclude(String... names) {
        return with(s -> s.exclude = List.of(names));
    }

    /** Takes these columns as strata. They come first in the table. */
    public ReadOptions by(String... names) {
        return with(s -> s.by = List.of(names));
    }

    /** Names the count column. By default it is the one called count, freq or frequency, in any case. */
    public ReadOptions count(String name) {
        return with(s -> s.count = name);
    }

    /** Lists a variable's categories, lowest first. The name {@code *} stands for every response not listed itself. */
    public ReadOptions levels(String variable, String... categories) {
        if (settings.levels.containsKey(variable)) {
            throw InputException.of(
                    "invalid-levels",
                    "The levels of '{variable}' are given twice.",
                    "Keep one `levels` for it.",
                    variable);
        }
        return with(s -> s.levels.put(variable, List.of(categories)));
    }

    /** Turns the order of these variables' categories round. */
    public ReadOptions reverse(String... names) {
        return with(s -> s.reverse = List.of(names));
    }

    /** Reads these codes as missing, besides an empty cell, {@code NA} and a full stop. */
    public ReadOptions missing(String... codes) {
        return with(s -> s.missing = List.of(codes));
    }

    /**
     * Leaves out, with a note, the cases that have no value for a stratum. By default they are refused.
     *
     * @since 2
     */
    public ReadOptions dropMissingStrata() {
        return with(s -> s.dropsMissingStrata = true);
    }

    private ReadOptions with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new ReadOptions(copy);
    }
}
