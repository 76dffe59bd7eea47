package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/** The rank of a sparse matrix. */
final class Rank {

    /** A unit row's product with the null vector is 0 up to this. */
    private static final double ANNULLED = 1e-9;

    /** A pivot of the Gram matrix below this adds no rank. */
    private static final double SINGULAR_PIVOT = 1e-11;

    /** A row this short beside the longest holds only rounding errors. */
    private static final double ROUNDING_ROW = 1e-12;

    private Rank() {}

    /** The rank, or empty if it would take a dense factorization larger than {@code maxDense} a side. */
    static OptionalInt of(SparseMatrix matrix, int maxDense) {
        // Scaling changes no rank, and takes out the wide range that whitening put in.
        SparseMatrix balanced = unitRows(unitRows(matrix.transpose()).transpose());
        SparseMatrix tall = balanced.rows() >= balanced.columns() ? balanced : balanced.transpose();
        OptionalInt quick = tall.columns() > 100 ? ofEchelon(balanced) : OptionalInt.empty();
        return quick.isPresent() || tall.columns() > maxDense
                ? quick
                : OptionalInt.of(ofGram(tall.transpose().times(tall)));
    }

    /**
     * Rows that end in different columns are independent. For differences they usually span the rest, which holds if
     * an arbitrary vector that they annul is annulled by every row.
     */
    private static OptionalInt ofEchelon(SparseMatrix matrix) {
        int[] pivots = new int[matrix.columns()];
        Arrays.fill(pivots, -1);
        IntStream.range(0, matrix.rows())
                .filter(row -> matrix.rowNorm(row) > 0)
                .forEach(row -> pivots[matrix.column(matrix.start(row + 1) - 1)] = row);
        double[] x = new double[pivots.length];
        for (int column = 0; column < x.length; column++) {
            int row = pivots[column];
            x[column] = row < 0
                    ? Math.sin(1.0 + column * (double) column)
                    : -matrix.dot(row, x) / matrix.value(matrix.start(row + 1) - 1);
        }
        boolean spans = Arrays.stream(x).allMatch(value -> Math.abs(value) < 1e4)
                && Arrays.stream(matrix.times(x)).allMatch(value -> Math.abs(value) < ANNULLED);
        return spans
                ? OptionalInt.of(
                        (int) Arrays.stream(pivots).filter(row -> row >= 0).count())
                : OptionalInt.empty();
    }

    private static int ofGram(SparseMatrix gram) {
        if (gram.entries() == 0) {
            return 0;
        }
        QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(gram.rows(), gram.rows());
        qr.setSingularThreshold(SINGULAR_PIVOT);
        qr.decompose(new DMatrixRMaj(gram.toArray()));
        return qr.getRank();
    }

    /** A row of rounding errors, left where derivatives cancel, must not be scaled up into a real one. */
    private static SparseMatrix unitRows(SparseMatrix matrix) {
        double longest = IntStream.range(0, matrix.rows())
                .mapToDouble(matrix::rowNorm)
                .max()
                .orElse(0);
        return matrix.scaled(
                row -> matrix.rowNorm(row) > ROUNDING_ROW * longest ? 1 / matrix.rowNorm(row) : 0, column -> 1);
    }
}
