package org.chibar.solvers.sweeps;

import java.util.Arrays;
import org.chibar.core.constraint.SparseMatrix;

/**
 * The steps for 2×2 minors, {@code ad ≥ bc} or {@code ad = bc}, which need no logarithm and cannot empty a cell.
 *
 * <p>Most inequalities rest with a multiplier of 0. The others are packed side by side, so that a sweep reads memory
 * in order.
 */
final class MinorSweeps {
    /** A resting row this near its bound is swept too, since it may bind before the next scan. */
    private static final double NEAR = 0.999;

    private final SparseMatrix matrix;
    private final int[] rows;
    private final boolean equalities;
    private final double[] numerator;
    private final double[] scale;
    private final double[] fits;
    private final double[] multipliers;
    private final double[] lastMultipliers;

    // The working rows: their numbers, four cells each, and their multipliers now and before the last extrapolation.
    private int[] working = {};
    private int[] cells = {};
    private double[] now = {};
    private double[] before = {};
    private int size;

    /** The two arrays have an element for every row of the matrix, and are brought up to date by {@link #store}. */
    MinorSweeps(
            SparseMatrix matrix,
            int[] rows,
            boolean equalities,
            CellRatios ratios,
            double[] multipliers,
            double[] lastMultipliers) {
        this.matrix = matrix;
        this.rows = rows;
        this.equalities = equalities;
        this.numerator = ratios.numerator;
        this.scale = ratios.scale;
        this.fits = new double[rows.length == 0 ? 0 : scale.length];
        this.multipliers = multipliers;
        this.lastMultipliers = lastMultipliers;
    }

    static boolean isMinor(SparseMatrix matrix, int row) {
        int e = matrix.start(row);
        return matrix.start(row + 1) == e + 4
                && matrix.value(e) == 1
                && matrix.value(e + 1) == -1
                && matrix.value(e + 2) == -1
                && matrix.value(e + 3) == 1;
    }

    int size() {
        return size;
    }

    void store() {
        for (int w = 0; w < size; w++) {
            multipliers[working[w]] = now[w];
            lastMultipliers[working[w]] = before[w];
        }
    }

    /** Chooses the working rows afresh. */
    void scan() {
        store();
        for (int i = 0; i < fits.length; i++) {
            fits[i] = numerator[i] * scale[i];
        }
        size = 0;
        for (int row : rows) {
            int e = matrix.start(row);
            if (equalities
                    || multipliers[row] != 0
                    || lastMultipliers[row] != 0
                    || (fits[matrix.column(e + 1)] * fits[matrix.column(e + 2)]
                            > NEAR * fits[matrix.column(e)] * fits[matrix.column(e + 3)])) {
                append(row, e);
            }
        }
    }

    void extrapolate(double carry) {
        for (int w = 0; w < size; w++) {
            double multiplier = now[w];
            now[w] = multiplier + carry * (multiplier - before[w]);
            before[w] = multiplier;
        }
    }

    void forward() {
        for (int w = 0; w < size; w++) {
            update(w);
        }
    }

    void backward() {
        for (int w = size - 1; w >= 0; w--) {
            update(w);
        }
    }

    /** Adds what the multipliers move through each cell, without and with its sign. */
    void addFlows(double[] gross, double[] net) {
        for (int k = 0; k < 4 * size; k++) {
            gross[cells[k]] += Math.abs(now[k / 4]);
            net[cells[k]] += (k + 1) % 4 < 2 ? now[k / 4] : -now[k / 4];
        }
    }

    private void update(int w) {
        int a = cells[4 * w];
        int b = cells[4 * w + 1];
        int c = cells[4 * w + 2];
        int d = cells[4 * w + 3];
        double agree = scale[a] * scale[d];
        double differ = scale[b] * scale[c];
        double atA = numerator[a];
        double atB = numerator[b];
        double atC = numerator[c];
        double atD = numerator[d];
        double step = (differ * atB * atC - agree * atA * atD) / (agree * (atA + atD) + differ * (atB + atC));
        if (!equalities) {
            step = Math.max(step, -now[w]);
            // Momentum may have left the multiplier negative, and then the way back to 0 takes from b and c.
            if (step >= atB || step >= atC) {
                step = 0.9 * Math.min(atB, atC);
            }
        }
        now[w] += step;
        numerator[a] = atA + step;
        numerator[b] = atB - step;
        numerator[c] = atC - step;
        numerator[d] = atD + step;
    }

    private void append(int row, int entry) {
        if (size == working.length) {
            int capacity = Math.min(rows.length, 2 * size + 64);
            working = Arrays.copyOf(working, capacity);
            cells = Arrays.copyOf(cells, 4 * capacity);
            now = Arrays.copyOf(now, capacity);
            before = Arrays.copyOf(before, capacity);
        }
        working[size] = row;
        for (int k = 0; k < 4; k++) {
            cells[4 * size + k] = matrix.column(entry + k);
        }
        now[size] = multipliers[row];
        before[size++] = lastMultipliers[row];
    }
}
