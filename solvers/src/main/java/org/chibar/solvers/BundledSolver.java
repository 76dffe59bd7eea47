package org.chibar.solvers;

import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.problem.Problem;

/** What the bundled solvers share: fixed words, and the refusal of a problem that they do not support. */
public abstract class BundledSolver extends NamedProvider implements ConstraintSolver {

    protected BundledSolver(String id, String description) {
        super(id, description);
    }

    /** Throws if the problem is not supported, naming the solvers that would take it. */
    protected final void requireSupport(Problem problem, Context context) {
        Applicability.require(this, context.plugins().all(ConstraintSolver.class), s -> s.supports(problem, context));
    }
}
