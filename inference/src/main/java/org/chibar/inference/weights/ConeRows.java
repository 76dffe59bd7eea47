package org.chibar.inference.weights;

import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.Polyhedron;

/** A polyhedron's rows, by kind, with their rank. */
record ConeRows(Polyhedron polyhedron) {
    SparseMatrix matrix() {
        return polyhedron.matrix();
    }

    int[] rows(boolean equalities) {
        return IntStream.range(0, matrix().rows())
                .filter(row -> polyhedron.isEquality(row) == equalities)
                .toArray();
    }

    /** The dimensions that the inequalities add to the equalities. */
    int dimension() {
        return matrix().rank(Integer.MAX_VALUE).orElseThrow()
                - matrix().selectRows(rows(true)).rank(Integer.MAX_VALUE).orElseThrow();
    }
}
