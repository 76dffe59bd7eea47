package org.chibar.inference.nulls;

import org.chibar.core.constraint.SparseMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/** The rank of a sparse matrix, from the Gram matrix of its shorter side. */
final class Rank {
    private Rank() {}

    static int of(SparseMatrix matrix) {
        // Scaling changes no rank, and takes out the wide range that whitening put in.
        SparseMatrix balanced = unitRows(unitRows(matrix.transpose()).transpose());
        SparseMatrix tall = balanced.rows() >= balanced.columns() ? balanced : balanced.transpose();
        SparseMatrix gram = tall.transpose().times(tall);
        if (gram.entries() == 0) {
            return 0;
        }
        DMatrixRMaj dense = new DMatrixRMaj(gram.rows(), gram.rows());
        for (int row = 0; row < gram.rows(); row++) {
            for (int e = gram.start(row); e < gram.start(row + 1); e++) {
                dense.set(row, gram.column(e), gram.value(e));
            }
        }
        QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(gram.rows(), gram.rows());
        qr.setSingularThreshold(1e-11);
        qr.decompose(dense);
        return qr.getRank();
    }

    private static SparseMatrix unitRows(SparseMatrix matrix) {
        return matrix.scaled(row -> matrix.rowNorm(row) > 0 ? 1 / matrix.rowNorm(row) : 0, column -> 1);
    }
}
