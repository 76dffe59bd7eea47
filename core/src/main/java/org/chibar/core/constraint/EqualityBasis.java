package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.chibar.core.table.Layout;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/**
 * Orthonormal rows that say what some ill-conditioned equalities do. High differences are so nearly dependent that a
 * table far from them breaks none by much, and their multipliers cancel in all their digits.
 */
final class EqualityBasis {
    /** Equalities are replaced if their last pivot is below this share of the first. */
    private static final double ILL_CONDITIONED = 1e-2;

    private static final double MAX_WORK = 4e9;
    private static final int REFINEMENTS = 4;

    /** All the constraints' rows, with the equalities replaced. Those that depend on the others become 0. */
    final SparseMatrix rows;

    /** The independent equalities, in the order of their pivots. */
    private final int[] independent;

    private final DMatrixRMaj range;
    private final DMatrixRMaj triangle;

    private EqualityBasis(
            SparseMatrix stated,
            int[] equalities,
            QRPDecomposition_F64<DMatrixRMaj> qr,
            int rank,
            Constraints constraints) {
        int cells = stated.columns();
        DMatrixRMaj q = qr.getQ(null, false);
        this.independent = Arrays.stream(qr.getColPivots(), 0, rank)
                .map(k -> equalities[k])
                .toArray();
        this.range = CommonOps_DDRM.extract(q, 0, cells, 0, rank);
        this.triangle = CommonOps_DDRM.extract(qr.getR(null, true), 0, rank, 0, rank);
        DMatrixRMaj free = CommonOps_DDRM.extract(q, 0, cells, rank, cells);
        for (int round = 0; round < REFINEMENTS; round++) {
            refine(free, stated);
        }
        QRDecomposition<DMatrixRMaj> complete = DecompositionFactory_DDRM.qr(cells, cells - rank);
        complete.decompose(free);
        double[][] basis =
                CommonOps_DDRM.transpose(complete.getQ(null, false), null).get2DData();

        SparseMatrix.Builder replaced = SparseMatrix.builder(cells);
        for (int row = 0, next = cells - rank; row < stated.rows(); row++) {
            double[] dense = new double[cells];
            if (!constraints.isEquality(row)) {
                stated.addRowTo(row, 1, dense);
            } else if (next < cells) {
                dense = constraints.isLogContrast() ? centred(basis[next++], constraints.layout()) : basis[next++];
            }
            for (int cell = 0; cell < cells; cell++) {
                replaced.add(cell, dense[cell]);
            }
            replaced.endRow();
        }
        this.rows = replaced.build();
    }

    /** Empty unless the rows' equalities have the bound 0, are ill-conditioned, and are few enough to factorize. */
    static Optional<EqualityBasis> of(SparseMatrix stated, Constraints constraints) {
        int[] equalities = IntStream.range(0, stated.rows())
                .filter(constraints::isEquality)
                .toArray();
        // Rows such as minors, whose entries are all of one size, are well conditioned.
        boolean plain = Arrays.stream(equalities)
                .allMatch(row -> IntStream.range(stated.start(row), stated.start(row + 1))
                        .allMatch(e -> Math.abs(stated.value(e)) == Math.abs(stated.value(stated.start(row)))));
        if (plain
                || Arrays.stream(equalities).anyMatch(row -> constraints.bound(row) != 0)
                || Math.pow(stated.columns(), 2) * Math.max(equalities.length, stated.columns()) > MAX_WORK) {
            return Optional.empty();
        }
        QRPDecomposition_F64<DMatrixRMaj> qr = Rank.pivoted(
                new DMatrixRMaj(stated.selectRows(equalities).transpose().toArray()));
        DMatrixRMaj triangle = qr.getR(null, true);
        int rank = Rank.ofPivots(triangle);
        return rank > 0
                        && rank < stated.columns()
                        && Math.abs(triangle.get(rank - 1, rank - 1)) < ILL_CONDITIONED * Math.abs(triangle.get(0, 0))
                ? Optional.of(new EqualityBasis(stated, equalities, qr, rank, constraints))
                : Optional.empty();
    }

    /** The stated rows' multipliers, from those of {@link #rows}. */
    double[] stated(double[] multipliers, IntPredicate isEquality) {
        double[] force = rows.transposeTimes(IntStream.range(0, multipliers.length)
                .mapToDouble(row -> isEquality.test(row) ? multipliers[row] : 0)
                .toArray());
        double[] own = CommonOps_DDRM.multTransA(range, new DMatrixRMaj(force), null).data;
        TriangularSolver_DDRM.solveU(triangle.data, own, own.length);
        double[] all = IntStream.range(0, multipliers.length)
                .mapToDouble(row -> isEquality.test(row) ? 0 : multipliers[row])
                .toArray();
        IntStream.range(0, own.length).forEach(k -> all[independent[k]] = own[k]);
        return all;
    }

    /** The factorization leaves the null space wrong by rounding times the condition number. Exact residuals win that back. */
    private void refine(DMatrixRMaj free, SparseMatrix stated) {
        DMatrixRMaj lower = CommonOps_DDRM.transpose(triangle, null);
        DMatrixRMaj residuals = new DMatrixRMaj(independent.length, free.numCols);
        Arrays.setAll(residuals.data, at -> {
            int row = independent[at / free.numCols];
            Sum sum = Sum.create();
            IntStream.range(stated.start(row), stated.start(row + 1))
                    .forEach(e -> sum.addProduct(stated.value(e), free.get(stated.column(e), at % free.numCols)));
            return sum.getAsDouble();
        });
        TriangularSolver_DDRM.solveL(lower.data, residuals.data, independent.length, free.numCols);
        CommonOps_DDRM.multAdd(-1, range, residuals, free);
    }

    /** A contrast must stay one to the last digit. */
    private static double[] centred(double[] row, Layout layout) {
        double[] totals = layout.stratumTotals(row);
        int size = layout.stratumSize();
        return IntStream.range(0, row.length)
                .mapToDouble(cell -> layout.isStructuralZero(cell) ? 0 : row[cell] - totals[cell / size] / size)
                .toArray();
    }
}
