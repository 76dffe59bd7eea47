package org.chibar.solvers;

import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Problem;

/** What the bundled solvers share: fixed words, and the refusal of a problem that they do not support. */
public abstract class BundledSolver implements ConstraintSolver {
    private final String id;
    private final String description;

    protected BundledSolver(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    /** Throws if the problem is not supported, naming the solvers that would take it. */
    protected final void requireSupport(Problem problem, Context context) {
        Applicability.require(this, context.plugins().all(ConstraintSolver.class), s -> s.supports(problem, context));
    }
}
