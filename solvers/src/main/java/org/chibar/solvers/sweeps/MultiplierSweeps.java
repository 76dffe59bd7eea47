package org.chibar.solvers.sweeps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.LikelihoodProblem;

/**
 * Newton steps on one multiplier at a time (Vermunt's equations 16 to 18), swept forward and back with Nesterov's
 * momentum. Rows whose multipliers rest at 0 are visited now and then.
 */
final class MultiplierSweeps {
    private static final byte MINOR = 0;
    private static final byte LOG_LINEAR = 1;
    private static final byte LINEAR = 2;
    /** The most sweeps between two looks at the resting minors. */
    private static final int SCAN = 40;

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
    /** The rows that are not minors, and those of them that are at work. */
    private final int[] others;

    private final int[] working;
    private final List<MinorSweeps> minors = new ArrayList<>();
    private int done;
    private int nextScan;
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
                kinds[k] = bounds[k] == 0 && MinorSweeps.isMinor(matrix, k) ? MINOR : LOG_LINEAR;
            }
        }
        this.others = IntStream.range(0, kinds.length)
                .filter(row -> kinds[row] != MINOR)
                .toArray();
        this.working = new int[others.length];
        for (boolean equal : new boolean[] {true, false}) {
            int[] ofKind = IntStream.range(0, kinds.length)
                    .filter(row -> kinds[row] == MINOR && equality[row] == equal)
                    .toArray();
            minors.add(new MinorSweeps(matrix, ofKind, equal, cells, multipliers, lastMultipliers));
        }
    }

    double[] multipliers() {
        minors.forEach(MinorSweeps::store);
        return multipliers;
    }

    /** The matrix entries visited so far. */
    double work() {
        return work;
    }

    /** Sizes the pseudo-counts by what the log-linear multipliers move through each cell. */
    void resizePseudoCounts() {
        double[] gross = new double[scale.length];
        double[] net = new double[scale.length];
        minors.forEach(part -> part.addFlows(gross, net));
        for (int w = 0; w < workingSize; w++) {
            int row = working[w];
            for (int e = matrix.start(row); e < matrix.start(row + 1) && kinds[row] != LINEAR; e++) {
                gross[matrix.column(e)] += Math.abs(multipliers[row] * matrix.value(e));
                net[matrix.column(e)] += multipliers[row] * matrix.value(e);
            }
        }
        cells.resizePseudoCounts(gross, net);
    }

    void run(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++, done++) {
            double carry = momentum.extrapolate();
            for (int w = 0; w < workingSize; w++) {
                int row = working[w];
                double now = multipliers[row];
                multipliers[row] += carry * (now - lastMultipliers[row]);
                lastMultipliers[row] = now;
            }
            int swept = workingSize;
            for (MinorSweeps part : minors) {
                part.extrapolate(carry);
                if (done == nextScan) {
                    part.scan();
                }
                part.forward();
                swept += part.size();
            }
            if (done == nextScan) {
                nextScan += Math.min(SCAN, 1 + done / 10);
                work += matrix.entries();
            }
            if (sweep % 5 == 0) {
                visitOthers();
            } else {
                for (int w = 0; w < workingSize; w++) {
                    update(working[w]);
                }
            }
            for (int w = workingSize - 1; w >= 0; w--) {
                update(working[w]);
            }
            for (int k = minors.size() - 1; k >= 0; k--) {
                minors.get(k).backward();
            }
            momentum.record();
            work += 2.0 * swept * matrix.entries() / Math.max(1, matrix.rows());
        }
    }

    private void visitOthers() {
        workingSize = 0;
        for (int row : others) {
            update(row);
            if (multipliers[row] != 0 || lastMultipliers[row] != 0 || equality[row]) {
                working[workingSize++] = row;
            }
        }
    }

    private void update(int row) {
        if (kinds[row] == LOG_LINEAR) {
            updateLogLinear(row);
        } else {
            updateLinear(row);
        }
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
}
