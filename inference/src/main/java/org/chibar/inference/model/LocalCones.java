package org.chibar.inference.model;

import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Model;
import org.chibar.core.problem.Polyhedron;

/** Turns a model's whitened rows into the polyhedron that {@link Model#localCone} returns. */
public final class LocalCones {
    private LocalCones() {}

    /**
     * The rows are the constraints' and then any that the model holds fixed, such as totals.
     *
     * @param onBound the slack up to which a constraint counts as passing through the fit
     */
    public static Polyhedron of(SparseMatrix whitened, Constraints constraints, double[] logs, double onBound) {
        double[] slacks = constraints.slacks(logs);
        return Polyhedron.cone(whitened)
                .withBounds(IntStream.range(0, whitened.rows())
                        .mapToDouble(row -> row < slacks.length && slacks[row] > onBound ? -slacks[row] : 0)
                        .toArray())
                .withEqualities(row -> row >= slacks.length || constraints.isEquality(row));
    }
}
