package org.chibar.core.plugin;

import java.util.OptionalDouble;
import org.chibar.core.InputException;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;

/**
 * Solves constrained likelihood or least-squares problems.
 *
 * @since 1
 */
public interface ConstraintSolver extends Provider {
    /** Whether it can solve this problem, and how well. */
    Applicability supports(Problem problem, Context context);

    /**
     * Solves a problem that it supports. The answer comes from {@link Problem#certify}, and may be unconverged.
     *
     * @throws InputException if the problem is not supported, or, with the code {@link InputException#INFEASIBLE}, if it has no feasible point
     */
    Solution solve(Problem problem, Context context);

    /**
     * Roughly how many seconds a problem that it supports will take, from its size alone. The user is told of a long one before it starts.
     *
     * @since 2
     */
    default OptionalDouble seconds(Problem problem) {
        return OptionalDouble.empty();
    }
}
