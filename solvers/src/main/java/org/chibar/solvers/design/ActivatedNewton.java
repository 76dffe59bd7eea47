package org.chibar.solvers.design;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Execution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Newton–Raphson on {@code log m = offset + X·β}. A coefficient at 0 is held there while it would go negative. */
final class ActivatedNewton {

    /** The steps end when no fitted count moves by more than this share of the cases. */
    private static final double SETTLED = 1e-14;

    /** A coefficient leaves its bound only on a slope above this, per case. */
    private static final double RELEASING_SLOPE = 1e-13;

    /** Takes a step just past its bound, so that clipping lands exactly on it. */
    private static final double OVERSHOOT = 1e-12;

    /** The rounding in the log-likelihood, per case. */
    private static final double LIKELIHOOD_ROUNDING = 1e-15;

    /** The ridge, as a share of the diagonal. */
    private static final double RELATIVE_RIDGE = 1e-12;

    /** The least ridge, per case. */
    private static final double LEAST_RIDGE = 1e-15;

    private final double[] counts;
    private final SparseMatrix design;
    private final double[] offset;
    private final IntPredicate isNonNegative;
    private final IntPredicate isCounted;
    private final double total;
    private int steps;

    /** Cells that are not counted have no part in the likelihood. */
    ActivatedNewton(
            double[] counts, SparseMatrix design, double[] offset, IntPredicate isNonNegative, IntPredicate isCounted) {
        this.counts = counts;
        this.design = design;
        this.offset = offset;
        this.isNonNegative = isNonNegative;
        this.isCounted = isCounted;
        this.total = Arrays.stream(counts).sum();
    }

    int steps() {
        return steps;
    }

    /** The free coefficients that come nearest to equal counts. */
    double[] flatStart() {
        double[] ones = DoubleStream.generate(() -> 1).limit(counts.length).toArray();
        double[] gradient = design.transposeTimes(Arrays.stream(offset)
                .map(x -> Math.log(total / counts.length) - x)
                .toArray());
        return direction(
                information(ones),
                gradient,
                IntStream.range(0, gradient.length)
                        .filter(isNonNegative.negate())
                        .toArray());
    }

    double[] solve(double[] start, Execution execution) {
        double[] beta = clipped(start, start, 0);
        for (double size = 1; size > SETTLED && steps < 200 + 10 * beta.length; steps++) {
            execution.checkCancelled();
            double[] expected = expected(beta);
            double[] gradient = design.transposeTimes(IntStream.range(0, counts.length)
                    .mapToDouble(i -> counts[i] - expected[i])
                    .toArray());
            double[] direction = feasibleDirection(beta, information(expected), gradient);
            double[] next = search(beta, direction, expected);
            double[] after = expected(next);
            double moved = IntStream.range(0, after.length)
                            .mapToDouble(i -> Math.abs(after[i] - expected[i]))
                            .max()
                            .orElse(0)
                    / total;
            // A step that only brings a coefficient to 0 may be tiny and is no sign of convergence.
            size = activeCount(next) != activeCount(beta) ? 1 : moved;
            beta = next;
        }
        return beta;
    }

    double[] logs(double[] beta) {
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> offset[i] + design.dot(i, beta))
                .toArray();
    }

    double[] expected(double[] beta) {
        double[] logs = logs(beta);
        return IntStream.range(0, logs.length)
                .mapToDouble(i -> isCounted.test(i) ? Math.exp(logs[i]) : 0)
                .toArray();
    }

    private long activeCount(double[] beta) {
        return IntStream.range(0, beta.length).filter(k -> isAtBound(beta, k)).count();
    }

    private boolean isAtBound(double[] beta, int k) {
        return isNonNegative.test(k) && beta[k] == 0;
    }

    private double[] feasibleDirection(double[] beta, DMatrixRMaj information, double[] gradient) {
        int[] free = IntStream.range(0, beta.length)
                .filter(k -> !isAtBound(beta, k) || gradient[k] > RELEASING_SLOPE * total)
                .toArray();
        while (true) {
            double[] direction = direction(information, gradient, free);
            int[] still = Arrays.stream(free)
                    .filter(k -> !isAtBound(beta, k) || direction[k] >= 0)
                    .toArray();
            if (still.length == free.length) {
                return direction;
            }
            free = still;
        }
    }

    /** Tries the full step with clipping, then the step to the first bound, and halves from there. */
    private double[] search(double[] beta, double[] direction, double[] expected) {
        double[] change = design.times(direction);
        double full = Math.min(
                1,
                4
                        / IntStream.range(0, change.length)
                                .filter(isCounted)
                                .mapToDouble(i -> Math.abs(change[i]))
                                .max()
                                .orElse(0));
        double toBound = IntStream.range(0, beta.length)
                .filter(k -> isNonNegative.test(k) && direction[k] < 0)
                .mapToDouble(k -> -beta[k] / direction[k] * (1 + OVERSHOOT))
                .min()
                .orElse(full);
        double length = full;
        for (int tries = 0; tries < 50; tries++) {
            double[] trial = clipped(beta, direction, length);
            double[] moved = design.times(IntStream.range(0, beta.length)
                    .mapToDouble(k -> trial[k] - beta[k])
                    .toArray());
            double gain = IntStream.range(0, moved.length)
                    .filter(isCounted)
                    .mapToDouble(i -> counts[i] * moved[i] - expected[i] * Math.expm1(moved[i]))
                    .sum();
            if (gain > 0 || (length == toBound && gain > -LIKELIHOOD_ROUNDING * total)) {
                return trial;
            }
            length = length > toBound ? toBound : length / 2;
        }
        return beta;
    }

    private double[] clipped(double[] beta, double[] direction, double length) {
        return IntStream.range(0, beta.length)
                .mapToDouble(k ->
                        Math.max(beta[k] + length * direction[k], isNonNegative.test(k) ? 0 : Double.NEGATIVE_INFINITY))
                .toArray();
    }

    private DMatrixRMaj information(double[] weights) {
        DMatrixRMaj information = new DMatrixRMaj(design.columns(), design.columns());
        for (int i = 0; i < weights.length; i++) {
            for (int e = design.start(i); e < design.start(i + 1); e++) {
                for (int f = design.start(i); f < design.start(i + 1); f++) {
                    information.add(design.column(e), design.column(f), weights[i] * design.value(e) * design.value(f));
                }
            }
        }
        return information;
    }

    private double[] direction(DMatrixRMaj information, double[] gradient, int[] free) {
        double[] direction = new double[gradient.length];
        if (free.length > 0) {
            DMatrixRMaj part = CommonOps_DDRM.extract(information, free, free.length, free, free.length, null);
            // A small ridge copes with coefficients that the data do not determine.
            IntStream.range(0, free.length)
                    .forEach(k -> part.set(k, k, part.get(k, k) * (1 + RELATIVE_RIDGE) + LEAST_RIDGE * total));
            DMatrixRMaj step = new DMatrixRMaj(free.length, 1);
            if (CommonOps_DDRM.solveSPD(
                    part,
                    new DMatrixRMaj(
                            Arrays.stream(free).mapToDouble(k -> gradient[k]).toArray()),
                    step)) {
                IntStream.range(0, free.length).forEach(k -> direction[free[k]] = step.get(k));
            }
        }
        return direction;
    }
}
