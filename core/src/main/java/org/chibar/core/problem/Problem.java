package org.chibar.core.problem;

/**
 * A constrained optimization problem that can judge a proposed answer.
 *
 * <p>The problem, not the solver, decides whether an answer has converged. A plugin may add kinds of its own.
 *
 * @since 1
 */
public interface Problem {
    /**
     * Checks a point and its Lagrange multipliers against the optimality conditions.
     *
     * @param iterations the work that the solver did, in its own unit
     */
    Solution certify(double[] point, double[] multipliers, int iterations);
}
