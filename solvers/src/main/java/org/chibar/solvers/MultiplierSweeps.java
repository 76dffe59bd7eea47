package org.chibar.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.LikelihoodProblem;

/**
 * Newton steps on one multiplier at a time (Vermunt's equations 16 to 18), swept forward and back with Nesterov's
 * momentum. Rows whose multipliers rest at 0 are visited once a stage.
 */
final class MultiplierSweeps {
    private static final byte MINOR = 0;
    private static final byte LOG_LINEAR = 1;
    private static final byte LINEAR = 2;

    private final CellRatios cells;
    private final double[] numerator;
    private final double[] scale;
    /** Acts on fitted counts or their logs. Unless all rows are contrasts, the last hold the strata's totals. */
    private final SparseMatrix matrix;

    private final byte[] kinds;
    private final boolean[] equality;
    private final double[] bounds;
    private final double[] multipliers;
    private final double[] lastMultipliers;
    private final int[] working;
    private final Momentum momentum;
    private int workingSize;
    private double work;

    MultiplierSweeps(LikelihoodProblem problem, int[] rows, CellRatios cells) {
        Constraints constraints = problem.constraints();
        int size = constraints.layout().stratumSize();
        double[] totals = constraints.layout().stratumTotals(problem.counts());
        SparseMatrix logs =
                constraints.oriented(constraints.parameters().logCoefficients()).selectRows(rows);
        SparseMatrix linear = constraints
                .oriented(constraints.parameters().linearCoefficients())
                .selectRows(rows);
        if (problem.isLogContrast()) {
            this.matrix = logs;
        } else {
            IntToDoubleFunction perCase = i -> 1 / totals[i / size];
            this.matrix = SparseMatrix.stack(
                    List.of(logs.plus(linear.scaled(row -> 1, perCase)), constraints.stratumSums(perCase)));
        }
        this.cells = cells;
        this.numerator = cells.numerator;
        this.scale = cells.scale;
        this.momentum = new Momentum(cells, !problem.isLogContrast());
        this.kinds = new byte[matrix.rows()];
        this.equality = new boolean[matrix.rows()];
        this.bounds = new double[matrix.rows()];
        this.multipliers = new double[matrix.rows()];
        this.lastMultipliers = new double[matrix.rows()];
        this.working = new int[matrix.rows()];
        Arrays.fill(kinds, LINEAR);
        Arrays.fill(equality, true);
        Arrays.fill(bounds, 1);
        for (int k = 0; k < rows.length; k++) {
            equality[k] = constraints.isEquality(rows[k]);
            bounds[k] = constraints.relation(rows[k]).sign() * constraints.bound(rows[k]);
            if (logs.rowNorm(k) > 0) {
                for (int e = logs.start(k); e < logs.start(k + 1) && !problem.isLogContrast(); e++) {
                    bounds[k] += logs.value(e) * Math.log(totals[logs.column(e) / size]);
                }
                kinds[k] = isMinor(k) ? MINOR : LOG_LINEAR;
            }
        }
    }

    double[] multipliers() {
        return multipliers;
    }

    /** The matrix entries visited so far. */
    double work() {
        return work;
    }

    /** For each cell, the sum of a measure of what each log-linear multiplier moves into it. */
    double[] flows(DoubleUnaryOperator measure) {
        double[] flows = new double[scale.length];
        for (int w = 0; w < workingSize; w++) {
            int row = working[w];
            for (int e = matrix.start(row); e < matrix.start(row + 1) && kinds[row] != LINEAR; e++) {
                flows[matrix.column(e)] += measure.applyAsDouble(multipliers[row] * matrix.value(e));
            }
        }
        return flows;
    }

    void run(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double carry = momentum.leap();
            for (int w = 0; w < workingSize; w++) {
                int row = working[w];
                double now = multipliers[row];
                multipliers[row] += carry * (now - lastMultipliers[row]);
                lastMultipliers[row] = now;
            }
            if (sweep % 5 == 0) {
                visitAll();
            } else {
                for (int w = 0; w < workingSize; w++) {
                    update(working[w]);
                }
            }
            for (int w = workingSize - 1; w >= 0; w--) {
                update(working[w]);
            }
            momentum.land();
            work += 2.0 * workingSize * matrix.entries() / Math.max(1, matrix.rows());
        }
    }

    private void visitAll() {
        workingSize = 0;
        for (int row = 0; row < multipliers.length; row++) {
            update(row);
            if (multipliers[row] != 0 || lastMultipliers[row] != 0 || equality[row]) {
                working[workingSize++] = row;
            }
        }
        work += matrix.entries();
    }

    private void update(int row) {
        switch (kinds[row]) {
            case MINOR -> updateMinor(row);
            case LOG_LINEAR -> updateLogLinear(row);
            default -> updateLinear(row);
        }
    }

    /** For {@code ad ≥ bc} the step needs no logarithm, and cannot empty a cell. */
    private void updateMinor(int row) {
        int e = matrix.start(row);
        int a = matrix.column(e);
        int b = matrix.column(e + 1);
        int c = matrix.column(e + 2);
        int d = matrix.column(e + 3);
        double fitA = numerator[a] * scale[a];
        double fitB = numerator[b] * scale[b];
        double fitC = numerator[c] * scale[c];
        double fitD = numerator[d] * scale[d];
        double shortfall = fitB * fitC - fitA * fitD;
        if (shortfall <= 0 && multipliers[row] == 0 && !equality[row]) {
            return;
        }
        double step = shortfall / (fitD * scale[a] + fitA * scale[d] + fitC * scale[b] + fitB * scale[c]);
        if (!equality[row] && step < -multipliers[row]) {
            // Momentum may have left the multiplier negative, and then the way back to 0 takes from b and c.
            step = Math.min(-multipliers[row], 0.9 * Math.min(numerator[b], numerator[c]));
        }
        multipliers[row] += step;
        numerator[a] += step;
        numerator[b] -= step;
        numerator[c] -= step;
        numerator[d] += step;
    }

    private void updateLogLinear(int row) {
        double shortfall = bounds[row];
        double slope = 0;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            shortfall -= matrix.value(e) * Math.log(cells.fit(matrix.column(e)));
            slope += matrix.value(e) * matrix.value(e) / numerator[matrix.column(e)];
        }
        double step = signed(row, shortfall / slope);
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            step = limited(step, -matrix.value(e) / numerator[matrix.column(e)]);
        }
        multipliers[row] += step;
        matrix.addRowTo(row, step, numerator);
    }

    private void updateLinear(int row) {
        double shortfall = bounds[row];
        double slope = 0;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            double term = matrix.value(e) * cells.fit(matrix.column(e));
            shortfall -= term;
            slope += term * matrix.value(e) * scale[matrix.column(e)];
        }
        double step = slope > 0 ? signed(row, shortfall / slope) : 0;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            step = limited(step, matrix.value(e) * scale[matrix.column(e)]);
        }
        multipliers[row] += step;
        for (int e = matrix.start(row); e < matrix.start(row + 1) && step != 0; e++) {
            cells.addTilt(matrix.column(e), step * matrix.value(e));
        }
    }

    /** Keeps an inequality's multiplier from going negative. */
    private double signed(int row, double step) {
        return equality[row] ? step : Math.max(step, -multipliers[row]);
    }

    /** Shortens a step that would use up more than half of a numerator or denominator. */
    private static double limited(double step, double usedPerUnit) {
        return step * usedPerUnit > 0.5 ? 0.5 / usedPerUnit : step;
    }

    private boolean isMinor(int row) {
        int e = matrix.start(row);
        return bounds[row] == 0
                && matrix.start(row + 1) == e + 4
                && matrix.value(e) == 1
                && matrix.value(e + 1) == -1
                && matrix.value(e + 2) == -1
                && matrix.value(e + 3) == 1;
    }
}
