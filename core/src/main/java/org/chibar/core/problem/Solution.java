package org.chibar.core.problem;

import org.jspecify.annotations.Nullable;

/**
 * A solver's answer with its certificate. Immutable. Check {@link Certificate#converged()} before using it.
 *
 * @since 1
 */
public final class Solution {
    private final double[] point;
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
        this.multipliers = multipliers.clone();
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
        return multipliers.clone();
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
