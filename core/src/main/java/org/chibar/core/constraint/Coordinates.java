package org.chibar.core.constraint;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Where in a table a parameter lies, as data: the places that it is about, and those that it is conditional on. Immutable.
 *
 * @since 2
 */
public final class Coordinates {
    private static final Coordinates NONE = new Coordinates(List.of(), List.of());

    /** A place on one variable. */
    public static final class Position {
        private final String variable;
        private final List<String> categories;

        private Position(String variable, List<String> categories) {
            this.variable = variable;
            this.categories = List.copyOf(categories);
        }

        /** The variable as a whole. */
        public static Position whole(Variable variable) {
            return new Position(variable.name(), List.of());
        }

        /** One category, counted from 0. */
        public static Position level(Variable variable, int level) {
            return new Position(variable.name(), variable.levels().subList(level, level + 1));
        }

        /** The cut between a category, counted from 0, and the next. */
        public static Position cut(Variable variable, int cut) {
            return new Position(variable.name(), variable.levels().subList(cut, cut + 2));
        }

        /** The variable's name. */
        public String variable() {
            return variable;
        }

        /** One category, the two on either side of a cut, or none for the variable as a whole. */
        public List<String> categories() {
            return categories;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Position that
                    && variable.equals(that.variable)
                    && categories.equals(that.categories);
        }

        @Override
        public int hashCode() {
            return Objects.hash(variable, categories);
        }

        @Override
        public String toString() {
            return variable + categories;
        }
    }

    private final List<Position> at;
    private final List<Position> given;

    private Coordinates(List<Position> at, List<Position> given) {
        this.at = at;
        this.given = given;
    }

    /** Those of a parameter that has no one place, such as a difference of two. */
    public static Coordinates none() {
        return NONE;
    }

    /** Those of a parameter at these places. */
    public static Coordinates of(Position... at) {
        return new Coordinates(List.of(at), List.of());
    }

    /** The position of each variable in a cell. */
    public static List<Position> ofCell(Layout layout, int cell) {
        int[] levels = layout.levels(cell);
        return IntStream.range(0, levels.length)
                .mapToObj(v -> Position.level(layout.variables().get(v), levels[v]))
                .toList();
    }

    /** The same, conditional on these places too. */
    public Coordinates alsoGiven(List<Position> more) {
        return new Coordinates(at, Stream.concat(given.stream(), more.stream()).toList());
    }

    /** The same with one variable under another name. */
    public Coordinates renamed(String variable, String name) {
        UnaryOperator<List<Position>> rename = places -> places.stream()
                .map(place -> place.variable.equals(variable) ? new Position(name, place.categories) : place)
                .toList();
        return new Coordinates(rename.apply(at), rename.apply(given));
    }

    /** The places that the parameter is about, such as a cut of each of two variables. */
    public List<Position> at() {
        return at;
    }

    /** The places that it is conditional on, strata included. */
    public List<Position> given() {
        return given;
    }

    @Override
    public String toString() {
        return at + (given.isEmpty() ? "" : " given " + given);
    }
}
