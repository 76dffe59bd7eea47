package org.chibar.inference.nulls;

import java.util.Optional;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Fit;
import org.chibar.inference.marginal.MarginalFit;
import org.chibar.inference.testing.Sparseness;

/** A model's linearized constraints. */
record Cone(Polyhedron polyhedron) {

    /** The constraints at a fit, moved so that all pass through it. */
    static Optional<Cone> through(NullRequest request, Optional<Fit> fit) {
        return around(request, fit)
                .map(cone -> new Cone(
                        cone.polyhedron.withBounds(new double[cone.matrix().rows()])));
    }

    /** The constraints as they lie around a fit. */
    static Optional<Cone> around(NullRequest request, Optional<Fit> fit) {
        // The cone of a huge table would be refused anyway, and is costly to make.
        return fit.filter(at -> !isTooLarge(at))
                .flatMap(
                        at -> request.model().localCone(at, request.orderedFit().hypothesis(), request.context()))
                .map(Cone::new);
    }

    private static boolean isTooLarge(Fit fit) {
        return fit.hasFitted()
                && fit.details(MarginalFit.class).isEmpty()
                && fit.table().layout().cellCount() > Sparseness.MAX_CELLS;
    }

    /** Why there is no usable cone, if there is none. */
    static Optional<Applicability> refusal(NullRequest request, Optional<Cone> cone) {
        if (!request.orderedFit().hypothesis().hasInequalities()) {
            return Optional.of(Applicability.no("it needs an inequality"));
        }
        if (isTooLarge(request.orderedFit())) {
            return Optional.of(Applicability.no("it takes at most " + Sparseness.MAX_CELLS + " cells"));
        }
        if (cone.isEmpty()) {
            return Optional.of(
                    Applicability.no(
                            request.equalityFit().isEmpty()
                                    ? "it needs inequalities that can all hold as equalities"
                                    : "the model has no normal approximation at that fit, as when the log of a fitted zero is constrained"));
        }
        return Optional.empty();
    }

    SparseMatrix matrix() {
        return polyhedron.matrix();
    }
}
