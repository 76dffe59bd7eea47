package org.chibar.solvers.leastsquares;

import java.util.Arrays;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.Polyhedron;

/** A guess at the binding rows of a projection, by Hildreth's method. With many short rows its sweeps cost far less than the steps that they save. */
final class Hildreth {
    private static final int LEAST_COLUMNS = 48;
    private static final int MOST_ENTRIES_A_ROW = 8;
    private static final double OVER_RELAXATION = 1.5;

    /** One sweep in so many looks at the rows whose multipliers are 0. */
    private static final int FULL_SWEEP = 4;

    private Hildreth() {}

    static boolean suits(Polyhedron cone) {
        SparseMatrix matrix = cone.matrix();
        boolean suits = matrix.columns() >= LEAST_COLUMNS
                && matrix.rows() > matrix.columns()
                && matrix.entries() <= (long) MOST_ENTRIES_A_ROW * matrix.rows();
        for (int row = 0; suits && row < matrix.rows(); row++) {
            suits = cone.bound(row) == 0 && !cone.isEquality(row);
        }
        return suits;
    }

    /** Fills in the multipliers, which are 0, and returns the rows with a positive one, the largest first. */
    static int[] guess(SparseMatrix matrix, double[] inverseNorms, double[] target, double[] multipliers) {
        double[] x = target.clone();
        int[] working = new int[multipliers.length];
        int size = 0;
        for (int sweep = 0; sweep < Math.min(matrix.columns() / 4, 100); sweep++) {
            boolean full = sweep % FULL_SWEEP == 0;
            int count = full ? multipliers.length : size;
            size = 0;
            for (int k = 0; k < count; k++) {
                int row = full ? k : working[k];
                double step = -OVER_RELAXATION * inverseNorms[row] * inverseNorms[row] * matrix.dot(row, x);
                if (step > 0 || multipliers[row] > 0) {
                    step = step < -multipliers[row] ? -multipliers[row] : step;
                    multipliers[row] += step;
                    matrix.addRowTo(row, step, x);
                    working[size] = row;
                    size += multipliers[row] > 0 ? 1 : 0;
                }
            }
        }
        long[] keys = new long[size];
        for (int k = 0; k < size; k++) {
            float force = (float) (multipliers[working[k]] / inverseNorms[working[k]]);
            keys[k] = (long) -Float.floatToIntBits(force) << Integer.SIZE | working[k];
        }
        Arrays.sort(keys);
        int[] rows = new int[size];
        Arrays.setAll(rows, k -> (int) keys[k]);
        return rows;
    }
}
