package org.chibar.inference.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Table;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** How much each pattern of a table moves the estimates of some constraints on its margins. */
final class Influences {
    /** The most constraints whose covariance is worked out. */
    static final int MAX_ROWS = 1100;

    /** A constraint that the others explain up to this share of its variance depends on them. */
    private static final double DEPENDENT = 1e-11;

    /** A larger derivative in a cell that is fitted as 0 means that the constraint takes that cell's log. */
    private static final double VANISHING_SLOPE = 1e-100;

    private static final double LOG_OF_EMPTY = -700;

    final Constraints constraints;
    final double[] logs;
    private final double[] weights;
    private final double[] counts;
    private final int[] strata;
    private final double[] totals;
    private final SparseMatrix cells;
    private final SparseMatrix jacobian;

    Influences(Hypothesis hypothesis, Table table) {
        MarginSet margins = hypothesis.margins(table.layout());
        this.constraints = hypothesis.onMargins(margins).conditioned();
        this.cells = margins.cellsOf(table);
        this.weights = IntStream.range(0, table.patternCount())
                .mapToDouble(table::count)
                .toArray();
        this.counts = cells.transposeTimes(weights);
        this.logs = Arrays.stream(margins.logProportions(counts))
                .map(log -> Double.isNaN(log) ? -1 : Math.max(log, LOG_OF_EMPTY))
                .toArray();
        this.jacobian = constraints.jacobian(logs);
        int[] ofCells = margins.strata();
        this.strata = IntStream.range(0, weights.length)
                .map(pattern -> ofCells[cells.column(cells.start(pattern))])
                .toArray();
        this.totals = new double[margins.margins().get(0).stratumCount()];
        IntStream.range(0, weights.length).forEach(pattern -> totals[strata[pattern]] += weights[pattern]);
    }

    double variance(int row) {
        return Arrays.stream(whitened(row)).map(x -> x * x).sum();
    }

    /** The fewest cases that any constraint rests on: (Σu²)²/Σu⁴ over the cases' influences u on it. */
    double effectiveCases() {
        return IntStream.range(0, constraints.size())
                .mapToDouble(row -> {
                    double[] whitened = whitened(row);
                    double fourth = IntStream.range(0, weights.length)
                            .mapToDouble(i -> Math.pow(whitened[i] * whitened[i], 2) / weights[i])
                            .sum();
                    return takesLogOfZero(row) || fourth == 0
                            ? 0
                            : Math.pow(Arrays.stream(whitened).map(x -> x * x).sum(), 2) / fourth;
                })
                .min()
                .orElse(0);
    }

    /** The rank of what some rows say about the cells that are not empty; empty if they are too many. */
    OptionalInt rank(IntPredicate isCounted) {
        int[] rows = IntStream.range(0, constraints.size()).filter(isCounted).toArray();
        if (rows.length > MAX_ROWS) {
            return OptionalInt.empty();
        }
        double[][] free = Arrays.stream(rows).mapToObj(this::inEmptyCells).toArray(double[][]::new);
        double[][] all = IntStream.range(0, rows.length)
                .mapToObj(k -> DoubleStream.concat(Arrays.stream(whitened(rows[k])), Arrays.stream(free[k]))
                        .toArray())
                .toArray(double[][]::new);
        return OptionalInt.of(root(all).size() - root(free).size());
    }

    /** The constraints in as few standard normal coordinates as they need; empty if one takes the log of a fitted zero. */
    Optional<SparseMatrix> whitened() {
        if (constraints.size() > MAX_ROWS
                || IntStream.range(0, constraints.size()).anyMatch(this::takesLogOfZero)) {
            return Optional.empty();
        }
        return Optional.of(root(IntStream.range(0, constraints.size())
                        .mapToObj(this::whitened)
                        .toArray(double[][]::new)))
                .filter(columns -> !columns.isEmpty())
                .map(columns ->
                        SparseMatrix.of(columns.toArray(double[][]::new)).transpose());
    }

    /** Each pattern's influence, times the root of its count. */
    private double[] whitened(int row) {
        double[] slopes = new double[counts.length];
        double[] means = new double[totals.length];
        jacobian.addRowTo(row, 1, slopes);
        Arrays.setAll(slopes, cell -> counts[cell] > 0 ? slopes[cell] / counts[cell] : 0);
        double[] influences = cells.times(slopes);
        double largest = 0;
        for (int i = 0; i < weights.length; i++) {
            means[strata[i]] += weights[i] * influences[i] / totals[strata[i]];
            largest = Math.max(largest, Math.abs(influences[i]));
        }
        for (int i = 0; i < weights.length; i++) {
            double centred = influences[i] - means[strata[i]];
            influences[i] = Math.abs(centred) > DEPENDENT * largest ? centred * Math.sqrt(weights[i]) : 0;
        }
        return influences;
    }

    private double[] inEmptyCells(int row) {
        double[] slopes = new double[counts.length];
        jacobian.addRowTo(row, 1, slopes);
        return IntStream.range(0, counts.length)
                .filter(cell -> counts[cell] == 0)
                .mapToDouble(cell -> Math.abs(slopes[cell]) > VANISHING_SLOPE ? slopes[cell] : 0)
                .toArray();
    }

    private boolean takesLogOfZero(int row) {
        return Arrays.stream(inEmptyCells(row)).anyMatch(slope -> slope != 0);
    }

    /** The rows' coordinates in an orthonormal basis of their span, by Cholesky's method with pivoting. There is a column for each dimension. */
    private static List<double[]> root(double[][] rows) {
        List<double[]> columns = new ArrayList<>();
        if (rows.length == 0 || rows[0].length == 0) {
            return columns;
        }
        DMatrixRMaj matrix = new DMatrixRMaj(rows);
        DMatrixRMaj left = CommonOps_DDRM.multOuter(matrix, null);
        double[] variances =
                IntStream.range(0, rows.length).mapToDouble(k -> left.get(k, k)).toArray();
        IntToDoubleFunction share = k -> variances[k] > 0 ? left.get(k, k) / variances[k] : 0;
        while (columns.size() < rows.length) {
            int pivot = IntStream.range(0, rows.length)
                    .reduce((a, b) -> share.applyAsDouble(b) > share.applyAsDouble(a) ? b : a)
                    .orElseThrow();
            if (share.applyAsDouble(pivot) <= DEPENDENT) {
                break;
            }
            double[] column = IntStream.range(0, rows.length)
                    .mapToDouble(k -> left.get(pivot, k) / Math.sqrt(left.get(pivot, pivot)))
                    .toArray();
            VectorVectorMult_DDRM.rank1Update(-1, left, new DMatrixRMaj(column), new DMatrixRMaj(column));
            columns.add(column);
        }
        return columns;
    }
}
