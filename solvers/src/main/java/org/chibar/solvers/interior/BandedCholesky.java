package org.chibar.solvers.interior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.chibar.core.constraint.SparseMatrix;

/** The Cholesky factor of {@code A·D·Aᵀ + C}, for diagonal D and C and a matrix A whose rows meet only their near neighbours. */
final class BandedCholesky {
    /** A pivot below this share of its diagonal entry is rounding, and its row is taken to depend on the earlier ones. */
    private static final double DEPENDENT = 1e-15;

    private final SparseMatrix matrix;
    private final SparseMatrix byColumn;
    private final int width;

    /** Row i holds the columns from i − width up to i, and on the diagonal the inverse. */
    private final double[][] factor;

    BandedCholesky(SparseMatrix matrix) {
        this.matrix = matrix;
        this.byColumn = matrix.transpose();
        this.width = width(byColumn);
        Memory.require(8.0 * matrix.rows() * width, "A band of " + matrix.rows() + " constraints");
        this.factor = new double[matrix.rows()][width + 1];
    }

    /** How far apart two rows that share a column can be, from the transpose. */
    static int width(SparseMatrix byColumn) {
        return IntStream.range(0, byColumn.rows())
                .filter(c -> byColumn.start(c + 1) > byColumn.start(c))
                .map(c -> byColumn.column(byColumn.start(c + 1) - 1) - byColumn.column(byColumn.start(c)))
                .max()
                .orElse(0);
    }

    void decompose(double[] weights, double[] diagonal) {
        for (int i = 0; i < factor.length; i++) {
            double[] row = factor[i];
            Arrays.fill(row, 0);
            for (int e = matrix.start(i); e < matrix.start(i + 1); e++) {
                int cell = matrix.column(e);
                for (int f = byColumn.start(cell); f < byColumn.start(cell + 1) && byColumn.column(f) <= i; f++) {
                    row[width - (i - byColumn.column(f))] += matrix.value(e) * weights[cell] * byColumn.value(f);
                }
            }
            for (int j = Math.max(0, i - width); j < i; j++) {
                int at = width - (i - j);
                row[at] = (row[at] - dot(row, factor[j], i - j, at)) * factor[j][width];
            }
            double whole = row[width] + diagonal[i];
            double pivot = whole - dot(row, row, 0, width);
            row[width] = pivot > DEPENDENT * whole ? 1 / Math.sqrt(pivot) : 0;
        }
    }

    /** Replaces x by the solution of the system. */
    void solve(double[] x) {
        for (int i = 0; i < x.length; i++) {
            for (int j = Math.max(0, i - width); j < i; j++) {
                x[i] -= factor[i][width - (i - j)] * x[j];
            }
            x[i] *= factor[i][width];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] *= factor[i][width];
            for (int j = Math.max(0, i - width); j < i; j++) {
                x[j] -= factor[i][width - (i - j)] * x[i];
            }
        }
    }

    /** Four sums do not wait on each other. */
    private static double dot(double[] first, double[] second, int shift, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k < length - 3; k += 4) {
            a += first[k] * second[k + shift];
            b += first[k + 1] * second[k + shift + 1];
            c += first[k + 2] * second[k + shift + 2];
            d += first[k + 3] * second[k + shift + 3];
        }
        for (; k < length; k++) {
            a += first[k] * second[k + shift];
        }
        return (a + b) + (c + d);
    }
}
