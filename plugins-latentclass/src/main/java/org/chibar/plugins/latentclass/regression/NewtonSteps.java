package org.chibar.plugins.latentclass.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The coefficients as part of EM's state, and their step: one of Newton's on the expected log-likelihood (Lange 1995).
 * They are encoded as positive numbers on the scale of counts, so that EM can extrapolate them with the counts. An
 * ordinal link's intercepts are encoded as the first and the logs of the gaps, which keeps them in order.
 */
public final class NewtonSteps {
    /** A penalty per case on the squared coefficients. It is too small to be seen, and stops separated ones at a finite value. */
    public static final double RIDGE = 1e-10;

    /** A coefficient b is encoded as cases · (UNIT · (OFFSET + asinh b))². */
    private static final double UNIT = 0.05;

    private static final double OFFSET = 15;

    /** The longest step, for a coefficient near 0. */
    private static final double LONGEST = 2;

    private final Membership membership;
    private final double cases;

    public NewtonSteps(Membership membership) {
        this.membership = membership;
        this.cases = Arrays.stream(membership.design.counts).sum();
    }

    public double[] state(double[] coefficients) {
        return encoded(IntStream.range(0, coefficients.length)
                .mapToDouble(k ->
                        isGap(k) ? Math.log(Math.max(RIDGE, coefficients[k - 1] - coefficients[k])) : coefficients[k])
                .toArray());
    }

    public double[] coefficients(double[] state) {
        double[] coefficients = decoded(state);
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = isGap(k) ? coefficients[k - 1] - gap(coefficients[k]) : coefficients[k];
        }
        return coefficients;
    }

    /** What the ridge takes off the log-likelihood. */
    public double penalty(double[] state) {
        return RIDGE * cases * Arrays.stream(decoded(state)).map(x -> x * x).sum() / 2;
    }

    public double[] next(double[] state, Sweep sweep) {
        double[] free = decoded(state);
        int size = free.length;
        double[] gradient = chained(sweep.gradient(), free);
        DMatrixRMaj half = new DMatrixRMaj(
                Stream.of(sweep.information()).map(row -> chained(row, free)).toArray(double[][]::new));
        CommonOps_DDRM.transpose(half);
        DMatrixRMaj information = new DMatrixRMaj(
                Stream.of(half.get2DData()).map(row -> chained(row, free)).toArray(double[][]::new));
        for (int k = 0; k < size; k++) {
            // A gap's own curvature is left out where it would make the step too long.
            information.add(k, k, RIDGE * cases + (isGap(k) ? Math.max(0, -gradient[k]) : 0));
            gradient[k] -= RIDGE * cases * free[k];
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        if (!CommonOps_DDRM.solve(information, DMatrixRMaj.wrap(size, 1, gradient), step)) {
            return state;
        }
        double excess = IntStream.range(0, size)
                .mapToDouble(k -> Math.abs(step.get(k)) / (LONGEST + Math.abs(free[k]) / 4))
                .reduce(1, Math::max);
        return Double.isFinite(excess)
                ? encoded(IntStream.range(0, size)
                        .mapToDouble(k -> free[k] + step.get(k) / excess)
                        .toArray())
                : state;
    }

    /** The chain rule, from a gradient in the coefficients to one in the first intercept, the log gaps and the slopes. */
    private double[] chained(double[] gradient, double[] free) {
        double[] chained = gradient.clone();
        for (int k = chained.length - 1; k > 0; k--) {
            if (isGap(k)) {
                chained[k - 1] += chained[k];
                chained[k] *= -gap(free[k]);
            }
        }
        return chained;
    }

    private static double gap(double log) {
        return Math.exp(Math.max(-2 * OFFSET, Math.min(OFFSET, log)));
    }

    private boolean isGap(int index) {
        return membership.link == Link.ORDINAL
                && index < membership.intercepts()
                && index % (membership.classes - 1) > 0;
    }

    private double[] encoded(double[] free) {
        return Arrays.stream(free)
                .map(x -> Math.max(1 - OFFSET, Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x)))
                .map(x -> cases * Math.pow(UNIT * (OFFSET + x), 2))
                .toArray();
    }

    private double[] decoded(double[] state) {
        return Arrays.stream(state)
                .map(count -> Math.sinh(Math.min(OFFSET, Math.sqrt(count / cases) / UNIT - OFFSET)))
                .toArray();
    }
}
