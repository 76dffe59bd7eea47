package org.chibar.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;

/** The degrees of freedom of constraints at a fit. */
final class Ranks {
    private static final int MAX_DENSE = 1100;

    /** Cells are lifted to this log, so that the smallest do not look like zeros. */
    private static final double LOWEST_LOG = -18;

    private final Constraints constraints;
    private final double[] point;
    private final double[] fitted;

    Ranks(Constraints constraints, double[] point, double[] fitted) {
        this.constraints = constraints;
        this.point = point;
        this.fitted = fitted;
    }

    boolean hasEmptyCells() {
        return IntStream.range(0, fitted.length).anyMatch(this::isEmpty);
    }

    /** The rank of some rows, beyond the constraint that probabilities sum to 1, as if no cell were empty. */
    OptionalInt nominal(IntPredicate isCounted) {
        return rank(
                isCounted,
                Arrays.stream(point).map(log -> Math.max(log, LOWEST_LOG)).toArray(),
                rows -> rows);
    }

    /** The rank of what those rows say about the cells that are not empty. The log of an empty cell is free, and absorbs a row. */
    OptionalInt adjusted(IntPredicate isCounted) {
        if (!hasEmptyCells()) {
            return nominal(isCounted);
        }
        double[] ofZeros = LocalCones.finiteLogs(constraints.layout(), fitted);
        double[] logs = IntStream.range(0, point.length)
                .mapToDouble(i -> isEmpty(i) ? ofZeros[i] : Math.max(point[i], LOWEST_LOG))
                .toArray();
        OptionalInt all = rank(isCounted, logs, rows -> cleared(rows, cell -> LocalCones.VANISHING_SLOPE));
        OptionalInt free = rank(
                isCounted,
                logs,
                rows -> cleared(rows, cell -> isEmpty(cell) ? LocalCones.VANISHING_SLOPE : Double.POSITIVE_INFINITY));

        return all.isPresent() && free.isPresent()
                ? OptionalInt.of(all.getAsInt() - free.getAsInt())
                : OptionalInt.empty();
    }

    private OptionalInt rank(IntPredicate isCounted, double[] logs, UnaryOperator<SparseMatrix> part) {
        int[] counted = IntStream.range(0, constraints.size()).filter(isCounted).toArray();
        if (counted.length == 0) {
            return OptionalInt.of(0);
        }
        SparseMatrix rows = part.apply(constraints.conditioned().jacobian(logs).selectRows(counted));
        if (constraints.isLogContrast()) {
            return rows.rank(MAX_DENSE);
        }
        SparseMatrix totals = part.apply(constraints.stratumSums(i -> Math.exp(logs[i])));
        int sums = (int) IntStream.range(0, totals.rows())
                .filter(row -> totals.rowNorm(row) > 0)
                .count();
        return SparseMatrix.stack(List.of(rows, totals)).rank(MAX_DENSE).stream()
                .map(rank -> rank - sums)
                .findAny();
    }

    /** The rows without the slopes that are no larger than their cell's limit. */
    static SparseMatrix cleared(SparseMatrix rows, IntToDoubleFunction limit) {
        SparseMatrix.Builder kept = SparseMatrix.builder(rows.columns());
        for (int row = 0; row < rows.rows(); row++) {
            for (int e = rows.start(row); e < rows.start(row + 1); e++) {
                if (Math.abs(rows.value(e)) > limit.applyAsDouble(rows.column(e))) {
                    kept.add(rows.column(e), rows.value(e));
                }
            }
            kept.endRow();
        }
        return kept.build();
    }

    private boolean isEmpty(int cell) {
        return fitted[cell] == 0 && !constraints.layout().isStructuralZero(cell);
    }
}
