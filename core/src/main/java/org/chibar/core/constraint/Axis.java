package org.chibar.core.constraint;

import java.util.List;
import org.chibar.core.table.Variable;

/**
 * One dimension of an array of parameters.
 *
 * @param name what {@code diff} and an index call it, usually a variable's name
 * @param positions a name for each position, usually a category; a step between two categories has the lower one's
 * @since 1
 */
public record Axis(String name, List<String> positions) {
    /** Copies the positions. */
    public Axis {
        positions = List.copyOf(positions);
    }

    /** A position for each category. */
    public static Axis levels(Variable variable) {
        return new Axis(variable.name(), variable.levels());
    }

    /** A position for each step from one category to the next. */
    public static Axis steps(Variable variable) {
        return new Axis(variable.name(), variable.levels().subList(0, variable.size() - 1));
    }

    /** The number of positions. */
    public int size() {
        return positions.size();
    }
}
