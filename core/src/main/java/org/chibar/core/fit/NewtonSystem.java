package org.chibar.core.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The equations of one interior-point step. A constraint that is nearly slack is folded into the Hessian. One that is
 * stiff keeps its own equation, because folding it in would swamp the curvature of the small cells.
 */
final class NewtonSystem {
    /** A row is folded in if its compliance is at least this share of its variance. */
    private static final double SOFT = 1e-3;

    private final double[][] hessian;
    private final double[] scales;
    private final SparseMatrix whitened;
    private final double[] compliance;

    NewtonSystem(double[][] hessian, double[] information, SparseMatrix jacobian, double[] compliance) {
        this.hessian = hessian;
        this.scales =
                Arrays.stream(information).map(weight -> 1 / Math.sqrt(weight)).toArray();
        this.whitened = jacobian.scaled(row -> 1, i -> scales[i]);
        this.compliance = compliance;
    }

    Optional<InteriorPoint.Step> solve(double[] gradient, double[] shortfall) {
        int cells = scales.length;
        IntPredicate isStiff = row -> compliance[row] < SOFT * Math.pow(whitened.rowNorm(row), 2);
        int[] stiff = IntStream.range(0, compliance.length).filter(isStiff).toArray();
        int[] soft = IntStream.range(0, compliance.length)
                .filter(isStiff.negate())
                .filter(row -> compliance[row] > 0)
                .toArray();
        DMatrixRMaj system = new DMatrixRMaj(cells + stiff.length, cells + stiff.length);
        double[] right = new double[system.numRows];
        for (int i = 0; i < cells; i++) {
            right[i] = -gradient[i] * scales[i];
            for (int j = 0; j < cells; j++) {
                system.unsafe_set(i, j, hessian[i][j] * scales[i] * scales[j]);
            }
        }
        for (int row : soft) {
            whitened.addRowTo(row, shortfall[row] / compliance[row], right);
            for (int e = whitened.start(row); e < whitened.start(row + 1); e++) {
                double factor = whitened.value(e) / compliance[row];
                for (int f = whitened.start(row), at = whitened.column(e) * system.numCols;
                        f < whitened.start(row + 1);
                        f++) {
                    system.data[at + whitened.column(f)] += factor * whitened.value(f);
                }
            }
        }
        for (int k = 0; k < stiff.length; k++) {
            int row = stiff[k];
            double norm = whitened.rowNorm(row);
            for (int e = whitened.start(row); e < whitened.start(row + 1); e++) {
                system.unsafe_set(cells + k, whitened.column(e), whitened.value(e) / norm);
                system.unsafe_set(whitened.column(e), cells + k, -whitened.value(e) / norm);
            }
            system.unsafe_set(cells + k, cells + k, compliance[row] / (norm * norm));
            right[cells + k] = shortfall[row] / norm;
        }
        DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
        if (!CommonOps_DDRM.solve(system, new DMatrixRMaj(right), solution)) {
            return Optional.empty();
        }
        double[] logs = IntStream.range(0, cells)
                .mapToDouble(i -> solution.data[i] * scales[i])
                .toArray();
        double[] multipliers = new double[compliance.length];
        for (int row : soft) {
            multipliers[row] = (shortfall[row] - whitened.dot(row, solution.data)) / compliance[row];
        }
        for (int k = 0; k < stiff.length; k++) {
            multipliers[stiff[k]] = solution.data[cells + k] / whitened.rowNorm(stiff[k]);
        }
        double curvature = 0;
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells; j++) {
                curvature += logs[i] * hessian[i][j] * logs[j];
            }
        }
        return Optional.of(new InteriorPoint.Step(logs, multipliers, curvature));
    }
}
