package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.numerics.Logs;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The tables that meet some log-linear equalities, as an affine space of log probabilities with orthonormal
 * coordinates. A Dirichlet density is conditioned on the equalities by restricting it to that space.
 */
final class Space implements CoordinateSystem {

    /** A singular value of the unit rows below this is 0. */
    private static final double SINGULAR = 1e-7;

    /** A function is constant on the space if it moves by less than this, relative to its gradient. */
    static final double CONSTANT = 1e-6;

    private static final int PROBES = 4;

    final Layout layout;
    final int dimension;

    /** One row for each cell. */
    private final double[][] basis;

    final double[] origin;

    private Space(Layout layout, double[] origin, List<double[]> fixed) {
        int cells = origin.length;
        List<double[]> rows = new ArrayList<>(fixed);
        for (int cell = 0; cell < cells; cell++) {
            if (cell % layout.stratumSize() == 0) {
                int stratum = cell / layout.stratumSize();
                rows.add(indicator(cells, other -> other / layout.stratumSize() == stratum));
            }
            if (layout.isStructuralZero(cell)) {
                int zero = cell;
                rows.add(indicator(cells, other -> other == zero));
            }
        }
        // EJML's null space wants at least as many rows as columns.
        IntStream.range(rows.size(), cells).forEach(unused -> rows.add(new double[cells]));
        DMatrixRMaj free = SingularOps_DDRM.nullSpace(decomposed(rows), null, SINGULAR);
        this.layout = layout;
        this.origin = origin;
        this.dimension = free.numCols;
        this.basis = dimension == 0 ? new double[cells][0] : free.get2DData();
    }

    /** All tables. */
    static Space of(Layout layout) {
        return new Space(
                layout,
                LocalCones.finiteLogs(layout, indicator(layout.cellCount(), cell -> !layout.isStructuralZero(cell))),
                List.of());
    }

    /** The tables that meet a hypothesis's equalities. */
    static Space of(Layout layout, Hypothesis hypothesis, Context context) {
        if (!hypothesis.hasEqualities()) {
            return of(layout);
        }
        Hypothesis equalities = hypothesis.withoutInequalities();
        double[] generic = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> layout.isStructuralZero(cell) ? 0 : 100 + Math.sin(cell))
                .toArray();
        double[] fitted = Analysis.of(Table.of(layout, generic), context)
                .hypothesis(equalities)
                .fit()
                .fitted();
        double[] origin = LocalCones.finiteLogs(layout, fitted);
        Constraints constraints = equalities.on(layout).conditioned();
        SparseMatrix jacobian = constraints.jacobian(origin);
        List<double[]> rows = new ArrayList<>();
        for (int row = 0; row < jacobian.rows(); row++) {
            double norm = jacobian.rowNorm(row);
            rows.add(
                    Arrays.stream(throughTotals(layout, jacobian.selectRows(row).toArray()[0], origin))
                            .map(slope -> norm > 0 ? slope / norm : 0)
                            .toArray());
        }
        Space space = new Space(layout, origin, rows);
        if (IntStream.range(0, fitted.length).anyMatch(cell -> generic[cell] > 0 && fitted[cell] < CONSTANT)
                || !space.meets(constraints)) {
            throw InputException.of(
                    "no-conditional-prior",
                    "Its equalities are not linear in the log probabilities, so the prior given them would depend on an arbitrary choice of scale.",
                    "State a narrow range in place of each, or go by GORIC.");
        }
        return space;
    }

    /** Whether it has no equality. */
    boolean isWhole() {
        return dimension == Arrays.stream(liveCells()).sum() - layout.stratumCount();
    }

    /** The log of the volume in these coordinates of a unit of log ratios to one cell of each stratum, if it has no equality. */
    double logScale() {
        return -Arrays.stream(liveCells()).map(Math::log).sum() / 2;
    }

    private double[] liveCells() {
        return layout.stratumTotals(indicator(origin.length, cell -> !layout.isStructuralZero(cell)));
    }

    /** Whether all the equalities among these hold throughout. */
    boolean meets(Constraints constraints) {
        SparseMatrix jacobian = constraints.jacobian(origin);
        return probes().stream()
                .map(constraints::slacks)
                .allMatch(slacks -> IntStream.range(0, slacks.length)
                        .filter(constraints::isEquality)
                        .allMatch(row -> Math.abs(slacks[row]) <= CONSTANT * jacobian.rowNorm(row)));
    }

    /** The log probabilities at a few points in general position. */
    List<double[]> probes() {
        Random random = new Random(1);
        return Stream.generate(() -> logs(random.doubles(dimension, -1, 1).toArray()))
                .limit(PROBES)
                .toList();
    }

    @Override
    public double[] logs(double[] point) {
        return normalized(Dense.plus(origin, 1, Dense.times(basis, point)));
    }

    @Override
    public double[] point(double[] logs) {
        return Dense.transposeTimes(basis, Dense.plus(logs, -1, origin), dimension);
    }

    @Override
    public double[] gradient(double[] slopes, double[] logs) {
        return Dense.transposeTimes(basis, throughTotals(layout, slopes, logs), dimension);
    }

    /** Shifts each stratum's logs in place, so that its probabilities sum to 1. */
    private double[] normalized(double[] logs) {
        int size = layout.stratumSize();
        double[] stratum = new double[size];
        for (int from = 0; from < logs.length; from += size) {
            System.arraycopy(logs, from, stratum, 0, size);
            double shift = Logs.sumExp(stratum);
            for (int cell = from; cell < from + size; cell++) {
                logs[cell] -= shift;
            }
        }
        return logs;
    }

    /** The chain rule through the normalization: raising one cell's log lowers all its stratum's probabilities. */
    private static double[] throughTotals(Layout layout, double[] slopes, double[] logs) {
        double[] totals = layout.stratumTotals(slopes);
        return IntStream.range(0, slopes.length)
                .mapToDouble(cell -> slopes[cell] - totals[cell / layout.stratumSize()] * Math.exp(logs[cell]))
                .toArray();
    }

    private static double[] indicator(int cells, IntPredicate holds) {
        return IntStream.range(0, cells)
                .mapToDouble(cell -> holds.test(cell) ? 1 : 0)
                .toArray();
    }

    private static SingularValueDecomposition_F64<DMatrixRMaj> decomposed(List<double[]> rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.toArray(double[][]::new));
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, false, true, true);
        if (!svd.decompose(matrix)) {
            throw ConvergenceException.of(
                    "not-converged", "The equalities could not be decomposed.", "State fewer of them.");
        }
        return svd;
    }
}
