package org.chibar.solvers;

import org.chibar.core.Memory;

/** The Cholesky factor L of a Gram matrix that gains and loses one row at a time. EJML can only refactor. */
final class UpdatedCholesky {
    private final double[][] rows;
    private final double[] cosines;
    private final double[] sines;
    private int size;

    UpdatedCholesky(int capacity) {
        Memory.require(4.0 * capacity * capacity, "A least-squares problem in " + capacity + " dimensions");
        this.rows = new double[capacity][];
        this.cosines = new double[capacity];
        this.sines = new double[capacity];
    }

    /** Adds the row of L that has these leading entries and this diagonal. */
    void append(double[] leading, double diagonal) {
        if (rows[size] == null) {
            rows[size] = new double[size + 1];
        }
        System.arraycopy(leading, 0, rows[size], 0, size);
        rows[size][size] = diagonal;
        size++;
    }

    /** Removes a row and column of the Gram matrix. Givens rotations restore the triangle, a row at a time. */
    void remove(int index) {
        for (int i = index; i + 1 < size; i++) {
            double[] from = rows[i + 1];
            double[] to = rows[i];
            System.arraycopy(from, 0, to, 0, index);
            double carry = from[index];
            for (int j = index; j < i; j++) {
                double next = from[j + 1];
                to[j] = cosines[j] * carry + sines[j] * next;
                carry = cosines[j] * next - sines[j] * carry;
            }
            double length = Math.sqrt(carry * carry + from[i + 1] * from[i + 1]);
            cosines[i] = carry / length;
            sines[i] = from[i + 1] / length;
            to[i] = length;
        }
        size--;
    }

    /** Replaces x by L⁻¹x. */
    void forward(double[] x) {
        int first = 0;
        while (first < size && x[first] == 0) {
            first++;
        }
        for (int i = first; i < size; i++) {
            double[] row = rows[i];
            // Four sums, because one would wait on each addition in turn.
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int j = first;
            for (; j + 3 < i; j += 4) {
                s0 += row[j] * x[j];
                s1 += row[j + 1] * x[j + 1];
                s2 += row[j + 2] * x[j + 2];
                s3 += row[j + 3] * x[j + 3];
            }
            for (; j < i; j++) {
                s0 += row[j] * x[j];
            }
            x[i] = (x[i] - ((s0 + s1) + (s2 + s3))) / row[i];
        }
    }

    /** Replaces x by L⁻ᵀx. */
    void backward(double[] x) {
        for (int i = size - 1; i >= 0; i--) {
            double[] row = rows[i];
            double value = x[i] / row[i];
            x[i] = value;
            for (int j = 0; j < i; j++) {
                x[j] -= value * row[j];
            }
        }
    }
}
