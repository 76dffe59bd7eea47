package org.chibar.solvers.sweeps;

import java.util.ArrayList;
import java.util.List;
import org.chibar.core.constraint.SparseMatrix;

/** The steps for rows of any shape, linear or log-linear. Those whose multipliers rest at 0 are visited now and then. */
final class RowSweeps {
    /** A constraint on the fitted counts or on their logs, with its multiplier now and before the last extrapolation. */
    private static final class Row {
        final int number;
        final boolean isLinear;
        final boolean isEquality;
        final double bound;
        double now;
        double before;

        Row(int number, boolean isLinear, boolean isEquality, double bound) {
            this.number = number;
            this.isLinear = isLinear;
            this.isEquality = isEquality;
            this.bound = bound;
        }
    }

    private final SparseMatrix matrix;
    private final CellRatios cells;
    private final List<Row> rows = new ArrayList<>();
    private final List<Row> working = new ArrayList<>();

    RowSweeps(SparseMatrix matrix, CellRatios cells) {
        this.matrix = matrix;
        this.cells = cells;
    }

    void add(int number, boolean isLinear, boolean isEquality, double bound) {
        rows.add(new Row(number, isLinear, isEquality, bound));
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    int size() {
        return working.size();
    }

    /** Writes the multipliers at their rows' numbers, as far as the array goes. */
    void store(double[] multipliers) {
        rows.stream().filter(row -> row.number < multipliers.length).forEach(row -> multipliers[row.number] = row.now);
    }

    /** Adds what the log-linear multipliers move through each cell, without and with its sign. */
    void addFlows(double[] gross, double[] net) {
        for (Row row : working) {
            for (int e = matrix.start(row.number); e < matrix.start(row.number + 1) && !row.isLinear; e++) {
                gross[matrix.column(e)] += Math.abs(row.now * matrix.value(e));
                net[matrix.column(e)] += row.now * matrix.value(e);
            }
        }
    }

    void extrapolate(double carry) {
        for (Row row : working) {
            double now = row.now;
            row.now += carry * (now - row.before);
            row.before = now;
        }
    }

    /** Updates every row, and chooses the working ones afresh. */
    void visitAll() {
        working.clear();
        for (Row row : rows) {
            update(row);
            if (row.now != 0 || row.before != 0 || row.isEquality) {
                working.add(row);
            }
        }
    }

    void forward() {
        working.forEach(this::update);
    }

    void backward() {
        for (int w = working.size() - 1; w >= 0; w--) {
            update(working.get(w));
        }
    }

    private void update(Row row) {
        if (row.isLinear) {
            updateLinear(row, matrix.start(row.number), matrix.start(row.number + 1));
        } else {
            updateLogLinear(row, matrix.start(row.number), matrix.start(row.number + 1));
        }
    }

    private void updateLogLinear(Row row, int from, int to) {
        double[] numerator = cells.numerator;
        double shortfall = row.bound;
        double slope = 0;
        for (int e = from; e < to; e++) {
            shortfall -= matrix.value(e) * Math.log(cells.fit(matrix.column(e)));
            slope += matrix.value(e) * matrix.value(e) / numerator[matrix.column(e)];
        }
        double step = signed(row, shortfall / slope);
        for (int e = from; e < to; e++) {
            step = limited(step, -matrix.value(e) / numerator[matrix.column(e)]);
        }
        row.now += step;
        matrix.addRowTo(row.number, step, numerator);
    }

    private void updateLinear(Row row, int from, int to) {
        double[] scale = cells.scale;
        double shortfall = row.bound;
        double slope = 0;
        for (int e = from; e < to; e++) {
            double term = matrix.value(e) * cells.fit(matrix.column(e));
            shortfall -= term;
            slope += term * matrix.value(e) * scale[matrix.column(e)];
        }
        double step = slope > 0 ? signed(row, shortfall / slope) : 0;
        for (int e = from; e < to; e++) {
            step = limited(step, matrix.value(e) * scale[matrix.column(e)]);
        }
        row.now += step;
        for (int e = from; e < to && step != 0; e++) {
            cells.addTilt(matrix.column(e), step * matrix.value(e));
        }
    }

    /** Keeps an inequality's multiplier from going negative. */
    private static double signed(Row row, double step) {
        return row.isEquality ? step : Math.max(step, -row.now);
    }

    /** Shortens a step that would use up more than half of a numerator or denominator. */
    private static double limited(double step, double usedPerUnit) {
        return step * usedPerUnit > 0.5 ? 0.5 / usedPerUnit : step;
    }
}
