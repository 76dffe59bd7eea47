package org.chibar.inference.fixedmargins;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates the mean of a cell that has cases, but that the chain seldom fills. X² divides by that mean.
 *
 * <p>In a 2×2 minor with this cell a, its opposite d and odds ratio θ, E[a; d > 0] = θ·E[b·c / (d + 1)]. The right side
 * needs no draw in which the cell is filled.
 */
record RareCell(int cell, int inRow, int inColumn, int opposite, double odds) {
    /** A cell with a lower mean is rare. */
    private static final double RARE = 0.01;

    /** The rare cells, each with the minor whose other cells are fullest. */
    static List<RareCell> of(FixedTotals margins, double[] mean, double[] logs) {
        int size = margins.height * margins.width;
        return IntStream.range(0, mean.length)
                .filter(cell -> margins.counts[cell] > 0 && mean[cell] < RARE)
                .boxed()
                .flatMap(cell -> IntStream.range(cell / size * size, (cell / size + 1) * size)
                        .filter(other -> other / margins.width != cell / margins.width
                                && other % margins.width != cell % margins.width)
                        .mapToObj(other -> {
                            int shift = other % margins.width - cell % margins.width;
                            return new RareCell(
                                    cell,
                                    cell + shift,
                                    other - shift,
                                    other,
                                    Math.exp(logs[cell] + logs[other] - logs[cell + shift] - logs[other - shift]));
                        })
                        .max(Comparator.comparingDouble(minor ->
                                Math.min(mean[minor.opposite], Math.min(mean[minor.inRow], mean[minor.inColumn]))))
                        .stream())
                .toList();
    }

    /** What to add to the cell's count in one table. Its expectation is 0. */
    double correction(int[] table) {
        return odds * table[inRow] * table[inColumn] / (table[opposite] + 1) - (table[opposite] > 0 ? table[cell] : 0);
    }
}
