package org.chibar.core.table;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;

/**
 * A categorical variable.
 *
 * @param name its name
 * @param levels its categories, lowest first
 * @since 1
 */
public record Variable(String name, List<String> levels) {
    /** Requires a name and at least one level, with no level twice. */
    public Variable {
        levels = List.copyOf(levels);
        if (name.isBlank()) {
            throw InputException.of("unnamed-variable", "A variable has no name.", "Name every variable.");
        }
        if (levels.isEmpty() || new HashSet<>(levels).size() < levels.size()) {
            throw InputException.of(
                    "invalid-levels",
                    "Variable '{variable}' has the categories [{levels}].",
                    "List each category once, lowest first.",
                    name,
                    levels);
        }
    }

    /** A variable with the given categories, lowest first. */
    public static Variable of(String name, String... levels) {
        return new Variable(name, List.of(levels));
    }

    /** A variable with the categories 0, 1, …, {@code size − 1}. */
    public static Variable coded(String name, int size) {
        return new Variable(
                name, IntStream.range(0, size).mapToObj(Integer::toString).toList());
    }

    /** The number of categories. */
    public int size() {
        return levels.size();
    }
}
