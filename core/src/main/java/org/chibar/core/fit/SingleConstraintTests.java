package org.chibar.core.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.table.Layout;
import org.jspecify.annotations.Nullable;

/** The evidence against one constraint, as if it were the only one. */
final class SingleConstraintTests {
    private static final int HALVINGS = 40;

    private final LikelihoodProblem problem;
    private final double[] counts;
    private double @Nullable [] wald;

    SingleConstraintTests(LikelihoodProblem problem) {
        this.problem = problem;
        this.counts = problem.counts();
    }

    /** G² for a log-linear contrast; otherwise Wald's statistic. */
    double statistic(int row) {
        return problem.isLogContrast() ? deviance(row) : wald()[row];
    }

    /** The fit is {@code y + t·row}, with t found by bisection. */
    private double deviance(int row) {
        SparseMatrix matrix = problem.constraints().parameters().logCoefficients();
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            double empties = -counts[matrix.column(e)] / matrix.value(e);
            low = matrix.value(e) > 0 ? Math.max(low, empties) : low;
            high = matrix.value(e) < 0 ? Math.min(high, empties) : high;
        }
        double bound = problem.constraints().bound(row);
        double shift = Numerics.bisect(low, high, t -> contrast(matrix, row, t) < bound, HALVINGS)
                .middle();
        double deviance = 0;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            double count = counts[matrix.column(e)];
            deviance -= count > 0 ? 2 * count * Math.log1p(shift * matrix.value(e) / count) : 0;
        }
        return Math.max(0, deviance);
    }

    private double contrast(SparseMatrix matrix, int row, double shift) {
        double value = 0;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            value += matrix.value(e) * Math.log(counts[matrix.column(e)] + shift * matrix.value(e));
        }
        return value;
    }

    /** Half a case in each empty cell keeps the statistics finite. They only rank, and never enter a fit. */
    private synchronized double[] wald() {
        if (wald == null) {
            Constraints constraints = problem.constraints();
            Layout layout = constraints.layout();
            double[] filled =
                    Arrays.stream(counts).map(count -> count > 0 ? count : 0.5).toArray();
            double[] totals = layout.stratumTotals(filled);
            double[] logs = layout.logProportions(filled);
            double[] slacks = constraints.slacks(logs);
            SparseMatrix jacobian = constraints.jacobian(logs);
            SparseMatrix whitened = jacobian.scaled(row -> 1, i -> 1 / Math.sqrt(filled[i]));
            SparseMatrix ofTotals = jacobian.times(
                            constraints.stratumSums(i -> 1).transpose())
                    .scaled(row -> 1, s -> 1 / Math.sqrt(totals[s]));
            wald = IntStream.range(0, slacks.length)
                    .mapToDouble(row -> {
                        double variance = Math.pow(whitened.rowNorm(row), 2) - Math.pow(ofTotals.rowNorm(row), 2);
                        return variance > 0 ? Math.pow(constraints.violation(row, slacks[row]), 2) / variance : 0;
                    })
                    .toArray();
        }
        return wald;
    }
}
