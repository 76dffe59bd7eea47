package org.chibar.core.constraint;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** What is said about each of some parameters: its label and its coordinates. Either is made only when it is read. */
record Captions(IntFunction<String> label, IntFunction<Coordinates> coordinates, Scorings scorings) {
    static final Captions NUMBERED =
            new Captions(row -> "parameter " + (row + 1), row -> Coordinates.none(), Scorings.NONE);

    /** Blocks of these sizes, one after the other. */
    static Captions stack(List<Captions> blocks, int[] sizes) {
        return new Captions(
                row -> find(blocks, sizes, row, Captions::label),
                row -> find(blocks, sizes, row, Captions::coordinates),
                Scorings.merged(blocks.stream().map(Captions::scorings)));
    }

    /** A multiple of one parameter keeps its place. Any other combination has none. */
    Captions combined(SparseMatrix weights) {
        IntFunction<Coordinates> before = coordinates;
        return new Captions(
                NUMBERED.label,
                row -> weights.start(row + 1) == weights.start(row) + 1
                        ? before.apply(weights.column(weights.start(row)))
                        : Coordinates.none(),
                scorings);
    }

    private static <T> T find(List<Captions> blocks, int[] sizes, int row, Function<Captions, IntFunction<T>> part) {
        int block = 0;
        int rest = row;
        while (rest >= sizes[block]) {
            rest -= sizes[block++];
        }
        return part.apply(blocks.get(block)).apply(rest);
    }
}
