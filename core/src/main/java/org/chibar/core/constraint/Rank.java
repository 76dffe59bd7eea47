package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/** The rank of a sparse matrix. */
final class Rank {
    /** A unit row's product with the null vector is 0 up to this. */
    private static final double ANNULLED = 1e-9;

    /** A pivot above this share of the first always counts. Rows taken at a fit are dependent only to its precision. */
    private static final double CLEAR_PIVOT = 3e-6;

    /** A smaller one counts if it is at least this share of the one before, as those of high differences are. */
    private static final double GRADUAL = 1e-3;

    /** None counts below this share of the first. */
    private static final double ROUNDING_PIVOT = 1e-13;

    /** A row this short beside the longest holds only rounding errors. */
    private static final double ROUNDING_ROW = 1e-12;

    /** The mixtures that each row goes into, when there are too many rows to factorize. */
    private static final int MIXTURES = 12;

    private Rank() {}

    /** The rank, or empty if it would take a dense factorization larger than {@code maxDense} a side. */
    static OptionalInt of(SparseMatrix matrix, int maxDense) {
        // Scaling changes no rank, and takes out the wide range that whitening put in.
        SparseMatrix balanced = unitRows(unitRows(matrix.transpose()).transpose());
        SparseMatrix tall = balanced.rows() >= balanced.columns() ? balanced : balanced.transpose();
        OptionalInt quick = tall.columns() > 100 ? ofEchelon(balanced) : OptionalInt.empty();
        if (quick.isPresent() || tall.columns() > maxDense) {
            return quick;
        }
        if (tall.columns() > 100 && matrix.columns() <= maxDense && UnitRank.suits(matrix)) {
            return OptionalInt.of(UnitRank.of(matrix));
        }
        return OptionalInt.of(
                tall.entries() == 0 ? 0 : ofPivots(pivoted(mixed(tall)).getR(null, true)));
    }

    static QRPDecomposition_F64<DMatrixRMaj> pivoted(DMatrixRMaj matrix) {
        QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(matrix.numRows, matrix.numCols);
        qr.setSingularThreshold(ROUNDING_PIVOT / 10);
        qr.decompose(matrix);
        return qr;
    }

    /** The rank that the triangle of a pivoted QR decomposition shows. */
    static int ofPivots(DMatrixRMaj triangle) {
        double first = Math.abs(triangle.get(0, 0));
        int rank = first > 0 ? 1 : 0;
        for (; rank > 0 && rank < Math.min(triangle.numRows, triangle.numCols); rank++) {
            double pivot = Math.abs(triangle.get(rank, rank));
            if (pivot < ROUNDING_PIVOT * first
                    || (pivot < CLEAR_PIVOT * first && pivot < GRADUAL * Math.abs(triangle.get(rank - 1, rank - 1)))) {
                break;
            }
        }
        return rank;
    }

    /** Random mixtures of the rows have their rank. Unlike the Gram matrix, they do not square the condition number. */
    private static DMatrixRMaj mixed(SparseMatrix tall) {
        int rows = tall.columns() + tall.columns() / 4 + 2 * MIXTURES;
        if (tall.rows() <= rows) {
            return new DMatrixRMaj(tall.toArray());
        }
        double[][] mixtures = new double[rows][tall.columns()];
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
        for (int k = 0; k < MIXTURES * tall.rows(); k++) {
            tall.addRowTo(k / MIXTURES, random.nextDouble(-1, 1), mixtures[random.nextInt(rows)]);
        }
        return new DMatrixRMaj(mixtures);
    }

    /**
     * Rows that end in different columns are independent. For differences they usually span the rest, which holds if
     * an arbitrary vector that they annul is annulled by every row.
     */
    private static OptionalInt ofEchelon(SparseMatrix matrix) {
        int[] pivots = pivots(matrix);
        int found = (int) Arrays.stream(pivots).filter(row -> row >= 0).count();
        if (found == matrix.rows()) {
            return OptionalInt.of(found);
        }
        double[] x = new double[pivots.length];
        for (int column = 0; column < x.length; column++) {
            int row = pivots[column];
            x[column] = row < 0
                    ? Math.sin(1.0 + column * (double) column)
                    : -matrix.dot(row, x) / matrix.value(matrix.start(row + 1) - 1);
        }
        boolean spans = Arrays.stream(x).allMatch(value -> Math.abs(value) < 1e4)
                && Arrays.stream(matrix.times(x)).allMatch(value -> Math.abs(value) < ANNULLED);
        return spans ? OptionalInt.of(found) : OptionalInt.empty();
    }

    /** For each column, a row that ends in it, or −1. */
    static int[] pivots(SparseMatrix matrix) {
        int[] pivots = new int[matrix.columns()];
        Arrays.fill(pivots, -1);
        IntStream.range(0, matrix.rows())
                .filter(row -> matrix.rowNorm(row) > 0)
                .forEach(row -> pivots[matrix.column(matrix.start(row + 1) - 1)] = row);
        return pivots;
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
