package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;

/** One stratum's table with scores for its rows and columns, each less its mean. There are so many copies of it. */
final class ScoredTable {
    final int[][] counts;
    final int[] sizes;
    final int[] totals;
    final double[] rows;
    final double[] columns;
    final int copies;
    final double cases;

    /** Takes a table that shuffling can change. */
    ScoredTable(int[][] counts, Function<int[], double[]> ofRows, Function<int[], double[]> ofColumns, int copies) {
        this.counts = counts;
        this.sizes = Shuffling.rowTotals(counts);
        this.totals = Shuffling.columnTotals(counts);
        this.rows = Shuffling.centred(ofRows.apply(sizes), sizes);
        this.columns = Shuffling.centred(ofColumns.apply(totals), totals);
        this.copies = copies;
        this.cases = Arrays.stream(sizes).sum();
    }

    int[] cells() {
        return Stream.of(counts).flatMapToInt(Arrays::stream).toArray();
    }

    /** The sum of the products of the scores, in a table with these margins, given row by row. */
    double linear(int[] cells) {
        double sum = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            sum += cells[cell] * rows[cell / columns.length] * columns[cell % columns.length];
        }
        return sum;
    }

    double variance() {
        return Shuffling.moment(rows, sizes, 2) * Shuffling.moment(columns, totals, 2) / (cases - 1);
    }

    double thirdCumulant() {
        return cases > 2
                ? Shuffling.moment(rows, sizes, 3)
                        * Shuffling.moment(columns, totals, 3)
                        * cases
                        / (cases - 1)
                        / (cases - 2)
                : 0;
    }
}
