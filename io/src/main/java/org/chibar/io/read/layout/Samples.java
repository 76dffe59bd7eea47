package org.chibar.io.read.layout;

import java.util.Arrays;
import java.util.List;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.source.Line;

/** What the first rows show about some columns. */
final class Samples {
    /** A row's sum may be off by this much from rounding. */
    private static final double ROUNDING = 1e-6;

    private Samples() {}

    static long distinct(List<Line> rows, int... columns) {
        return rows.stream()
                .map(row -> Arrays.stream(columns).mapToObj(row::cell).toList())
                .distinct()
                .count();
    }

    static boolean areDistinct(List<Line> rows, int... columns) {
        return distinct(rows, columns) == rows.size();
    }

    /** The share of the columns' combinations that occur. */
    static double coverage(List<Line> rows, int... columns) {
        return (double) distinct(rows, columns)
                / Arrays.stream(columns)
                        .mapToDouble(column -> (double) distinct(rows, column))
                        .reduce(1, (a, b) -> a * b);
    }

    /** A cell's value, or NaN. */
    static double number(Line row, int column) {
        return Labels.value(row.cell(column));
    }

    static boolean areWhole(List<Line> rows, int column) {
        return rows.stream()
                .mapToDouble(row -> number(row, column))
                .allMatch(value -> value >= 0 && value == Math.rint(value));
    }

    static double largest(List<Line> rows, int column) {
        return rows.stream()
                .mapToDouble(row -> number(row, column))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Whether a column is the sum of two or more that stand together next to it. A blank counts as 0, or leaves the sum blank. */
    static boolean isRowSum(List<Line> rows, int column) {
        List<Line> summed = rows.stream()
                .filter(row -> Double.isFinite(number(row, column)))
                .toList();
        int width = rows.stream().mapToInt(Line::end).max().orElse(0);
        for (int step = -1; step <= 1 && summed.size() > 1; step += 2) {
            double[] left =
                    summed.stream().mapToDouble(row -> number(row, column)).toArray();
            for (int c = column + step; c >= 0 && c < width; c += step) {
                int other = c;
                Arrays.setAll(
                        left,
                        i -> left[i] - (Double.isNaN(number(summed.get(i), other)) ? 0 : number(summed.get(i), other)));
                if (c != column + step && Arrays.stream(left).allMatch(rest -> Math.abs(rest) < ROUNDING)) {
                    return true;
                }
            }
        }
        return false;
    }
}
