package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Line;

/** Keeps each row's covariates. Unlike patterns they seldom repeat, so they take memory for every row. */
final class CovariateLog {
    private final int[] positions;
    private final List<CovariateColumn> columns;
    private final Settings settings;

    /** For each row, its pattern's number and then its codes. */
    private final List<int[]> rows = new ArrayList<>();

    private final DoubleStream.Builder counts = DoubleStream.builder();

    CovariateLog(Columns all, Settings settings) {
        this.positions = all.covariatePositions();
        this.columns = all.covariates().stream()
                .map(column -> new CovariateColumn(column, settings))
                .toList();
        this.settings = settings;
    }

    boolean isUsed() {
        return !columns.isEmpty();
    }

    int size() {
        return rows.size();
    }

    int pattern(int row) {
        return rows.get(row)[0];
    }

    /** A row that has no part in the table has the pattern −1. */
    void add(Line row, int pattern, double count) {
        if (isUsed()) {
            Limits.requirePatterns(rows.size() + 1L, positions.length);
            int[] codes = new int[positions.length + 1];
            codes[0] = pattern;
            for (int c = 0; c < positions.length; c++) {
                codes[c + 1] = columns.get(c).code(row.cell(positions[c]), row.number());
            }
            rows.add(codes);
            counts.add(count);
        }
    }

    /** Adds all the rows to a table. */
    void fill(Table.Builder table, IntFunction<int[]> levelsOfPattern) {
        List<Message> notes = new ArrayList<>();
        table.covariates(columns.stream()
                .map(column -> column.finish(settings.reverse.contains(column.name()), notes))
                .toList());
        notes.forEach(table::message);
        double[] cases = counts.build().toArray();
        for (int row = 0; row < cases.length; row++) {
            if (rows.get(row)[0] >= 0) {
                table.add(levelsOfPattern.apply(rows.get(row)[0]), values(row), cases[row]);
            }
        }
    }

    /** Once the table is filled. */
    double[] values(int row) {
        return IntStream.range(0, positions.length)
                .mapToDouble(c -> columns.get(c).value(rows.get(row)[c + 1]))
                .toArray();
    }
}
