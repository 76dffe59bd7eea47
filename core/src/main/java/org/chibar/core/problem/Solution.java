package org.chibar.core.problem;

import org.jspecify.annotations.Nullable;

/**
 * A solver's answer with its certificate. Immutable. Check {@link Certificate#converged()} before using it.
 *
 * @since 1
 */
public final class Solution {
    private final double[] point;

    // Of millions of multipliers nearly all are 0, so only the others are kept.
    private final int constraints;
    private final int[] rows;
    private final double[] multipliers;

    private final Certificate certificate;
    private final int iterations;

    /** The problem that made the certificate, if that is known. Only this package can say so. */
    private final @Nullable Problem issuer;

    /** For implementations of {@link Problem#certify}. Solvers call that method, not this constructor. */
    public Solution(double[] point, double[] multipliers, Certificate certificate, int iterations) {
        this(null, point, multipliers, certificate, iterations);
    }

    Solution(@Nullable Problem issuer, double[] point, double[] multipliers, Certificate certificate, int iterations) {
        this.issuer = issuer;
        this.point = point.clone();
        this.constraints = multipliers.length;
        int kept = 0;
        for (double multiplier : multipliers) {
            kept += multiplier == 0 ? 0 : 1;
        }
        this.rows = new int[kept];
        this.multipliers = new double[kept];
        for (int row = 0, k = 0; k < kept; row++) {
            if (multipliers[row] != 0) {
                rows[k] = row;
                this.multipliers[k++] = multipliers[row];
            }
        }
        this.certificate = certificate;
        this.iterations = iterations;
    }

    /**
     * This answer with a certificate that is surely the problem's own. It is worked out afresh unless it is known to be.
     *
     * @since 2
     */
    @SuppressWarnings("ReferenceEquality") // A plugin's problem could claim to equal any other.
    public Solution certifiedBy(Problem problem) {
        return problem == issuer ? this : problem.certify(point(), multipliers(), iterations);
    }

    /** The point reached. Each kind of problem says what its coordinates are. */
    public double[] point() {
        return point.clone();
    }

    /** One Lagrange multiplier per constraint. They are not unique where constraints depend on each other. */
    public double[] multipliers() {
        double[] all = new double[constraints];
        for (int k = 0; k < rows.length; k++) {
            all[rows[k]] = multipliers[k];
        }
        return all;
    }

    /** How near to optimal the point is. */
    public Certificate certificate() {
        return certificate;
    }

    /** The work that the solver did, in its own unit. */
    public int iterations() {
        return iterations;
    }

    @Override
    public String toString() {
        return (certificate.converged() ? "converged: " : "not converged: ") + certificate;
    }
}
