package org.chibar.core.table;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column that goes with each case but is no variable of the table, so that it may be continuous. Immutable.
 *
 * @since 2
 */
public final class Covariate {
    private final String name;
    private final List<String> levels;
    private final boolean outcome;

    private Covariate(String name, List<String> levels, boolean outcome) {
        this.name = name;
        this.levels = levels;
        this.outcome = outcome;
    }

    /** One whose values are numbers. */
    public static Covariate numeric(String name) {
        return new Covariate(Variable.coded(name, 1).name(), List.of(), false);
    }

    /** One whose values are the places of a variable's categories, counted from 0. */
    public static Covariate categorical(Variable variable) {
        return new Covariate(variable.name(), variable.levels(), false);
    }

    /** The same column as something to be explained, not as something that explains. */
    public Covariate asOutcome() {
        return new Covariate(name, levels, true);
    }

    /** Its name. */
    public String name() {
        return name;
    }

    /** Its categories; none if it is numeric. */
    public List<String> levels() {
        return levels;
    }

    /** Whether its values are numbers. */
    public boolean isNumeric() {
        return levels.isEmpty();
    }

    /** Whether it is something to be explained. */
    public boolean isOutcome() {
        return outcome;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariate that
                && name.equals(that.name)
                && levels.equals(that.levels)
                && outcome == that.outcome;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, levels, outcome);
    }

    @Override
    public String toString() {
        return name + (isNumeric() ? "" : levels);
    }
}
