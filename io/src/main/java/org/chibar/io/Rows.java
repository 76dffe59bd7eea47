package org.chibar.io;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.report.CaseScores;
import org.chibar.core.table.Table;
import org.chibar.io.read.pattern.RowLog;

/**
 * A table with the rows that it was read from, in the input's order, for results that are given row by row.
 *
 * <p>Rows with a count of 0 and rows with no answers are here, though they add nothing to the table. Empty lines are
 * not rows. In a cross-tab each cell is a row, line by line. Immutable, and about one byte per cell.
 *
 * @since 1
 */
public final class Rows {
    private final Table table;
    private final RowLog log;

    Rows(Table table, RowLog log) {
        this.table = table;
        this.log = log;
    }

    /** The table, as {@link Tables#read} gives it. */
    public Table table() {
        return table;
    }

    /** The number of rows. */
    public int size() {
        return log.size();
    }

    /** A row's level of each variable of the table's layout, counted from 0, or {@link Table#MISSING}. */
    public int[] levels(int row) {
        return log.levels(row);
    }

    /**
     * A row's value of each of the table's covariates; NaN where that is missing.
     *
     * @since 2
     */
    public double[] covariates(int row) {
        return log.covariates(row);
    }

    /** The number of cases that a row stands for, which is 1 in case data. */
    public double count(int row) {
        return log.count(row);
    }

    /** The line of the file or the row of the sheet, counted from 1, on which a row starts. */
    public long line(int row) {
        return log.line(row);
    }

    /**
     * Each row's values, in the order of {@link CaseScores#columns()}. NaN stands for undefined.
     *
     * @throws InputException unless the rows were read with the variables and categories that the scores are for
     * @since 3
     */
    public List<double[]> scores(CaseScores scores) {
        if (!scores.variables().equals(table.layout().variables())) {
            throw InputException.of(
                    "shape-mismatch",
                    "The rows do not have the variables and categories that were analysed.",
                    "Read them with the same `vars` and `levels`.");
        }
        return IntStream.range(0, size())
                .mapToObj(row -> scores.of(levels(row), covariates(row)))
                .toList();
    }
}
