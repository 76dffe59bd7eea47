package org.chibar.solvers.leastsquares;

import org.chibar.core.Memory;

/** The Cholesky factor L of a Gram matrix that gains and loses one row at a time. EJML can only refactor. */
final class UpdatedCholesky {
    private final double[][] rows;
    private final double[] inverseDiagonal;
    private final double[] cosines;
    private final double[] sines;
    private int size;

    UpdatedCholesky(int capacity) {
        Memory.require(4.0 * capacity * capacity, "A least-squares problem in " + capacity + " dimensions");
        this.rows = new double[capacity][];
        this.inverseDiagonal = new double[capacity];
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
        inverseDiagonal[size] = 1 / diagonal;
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
            inverseDiagonal[i] = 1 / length;
            cosines[i] = carry * inverseDiagonal[i];
            sines[i] = from[i + 1] * inverseDiagonal[i];
            to[i] = length;
        }
        size--;
    }

    /** Replaces x by L⁻¹x. Four rows at a time share their loads, and their sums do not wait on each other. */
    void forward(double[] x) {
        int first = 0;
        while (first < size && x[first] == 0) {
            first++;
        }
        int i = first;
        for (; i + 3 < size; i += 4) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double atA = x[i];
            double atB = x[i + 1];
            double atC = x[i + 2];
            double atD = x[i + 3];
            for (int j = first; j < i; j++) {
                double known = x[j];
                atA -= a[j] * known;
                atB -= b[j] * known;
                atC -= c[j] * known;
                atD -= d[j] * known;
            }
            atA *= inverseDiagonal[i];
            atB = (atB - b[i] * atA) * inverseDiagonal[i + 1];
            atC = (atC - c[i] * atA - c[i + 1] * atB) * inverseDiagonal[i + 2];
            x[i] = atA;
            x[i + 1] = atB;
            x[i + 2] = atC;
            x[i + 3] = (atD - d[i] * atA - d[i + 1] * atB - d[i + 2] * atC) * inverseDiagonal[i + 3];
        }
        for (; i < size; i++) {
            double[] row = rows[i];
            double value = x[i];
            for (int j = first; j < i; j++) {
                value -= row[j] * x[j];
            }
            x[i] = value * inverseDiagonal[i];
        }
    }

    /** Replaces x by L⁻ᵀx. */
    void backward(double[] x) {
        int i = size - 1;
        for (; i >= 3; i -= 4) {
            double[] a = rows[i];
            double[] b = rows[i - 1];
            double[] c = rows[i - 2];
            double[] d = rows[i - 3];
            double atA = x[i] * inverseDiagonal[i];
            double atB = (x[i - 1] - a[i - 1] * atA) * inverseDiagonal[i - 1];
            double atC = (x[i - 2] - a[i - 2] * atA - b[i - 2] * atB) * inverseDiagonal[i - 2];
            double atD = (x[i - 3] - a[i - 3] * atA - b[i - 3] * atB - c[i - 3] * atC) * inverseDiagonal[i - 3];
            x[i] = atA;
            x[i - 1] = atB;
            x[i - 2] = atC;
            x[i - 3] = atD;
            for (int j = 0; j < i - 3; j++) {
                x[j] -= (a[j] * atA + b[j] * atB) + (c[j] * atC + d[j] * atD);
            }
        }
        for (; i >= 0; i--) {
            x[i] *= inverseDiagonal[i];
            for (int j = 0; j < i; j++) {
                x[j] -= x[i] * rows[i][j];
            }
        }
    }
}
