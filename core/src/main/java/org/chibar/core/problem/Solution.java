package org.chibar.core.problem;

/** A solver's answer with its certificate. Immutable. Check {@link Certificate#converged()} before using it. */
public final class Solution {
    private final double[] point;
    private final double[] multipliers;
    private final Certificate certificate;
    private final int iterations;

    /** For implementations of {@link Problem#certify}. Solvers call that method, not this constructor. */
    public Solution(double[] point, double[] multipliers, Certificate certificate, int iterations) {
        this.point = point.clone();
        this.multipliers = multipliers.clone();
        this.certificate = certificate;
        this.iterations = iterations;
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
