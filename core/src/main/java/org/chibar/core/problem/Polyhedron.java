package org.chibar.core.problem;

import java.util.function.IntPredicate;
import org.chibar.core.constraint.SparseMatrix;

/**
 * The set {@code {x : A·x ≥ b}}, in which some rows may be equalities. With {@code b = 0} it is a cone. Immutable.
 *
 * @since 1
 */
public final class Polyhedron {
    private final SparseMatrix matrix;
    private final double[] bounds;
    private final boolean[] equality;
    private final double[] norms;

    private Polyhedron(SparseMatrix matrix, double[] bounds, boolean[] equality, double[] norms) {
        this.matrix = matrix;
        this.bounds = bounds;
        this.equality = equality;
        this.norms = norms;
    }

    /** The cone {@code {x : A·x ≥ 0}}. Rows may repeat or depend on each other. */
    public static Polyhedron cone(SparseMatrix matrix) {
        double[] norms = new double[matrix.rows()];
        for (int row = 0; row < norms.length; row++) {
            norms[row] = matrix.rowNorm(row);
        }
        return new Polyhedron(matrix, new double[matrix.rows()], new boolean[matrix.rows()], norms);
    }

    /** The same rows with these right-hand sides. */
    public Polyhedron withBounds(double... bounds) {
        return new Polyhedron(matrix, Vectors.checked(bounds, matrix.rows(), "bounds"), equality, norms);
    }

    /** The same rows, of which exactly those that pass the test are equalities. */
    public Polyhedron withEqualities(IntPredicate isEquality) {
        boolean[] flags = new boolean[matrix.rows()];
        for (int row = 0; row < flags.length; row++) {
            flags[row] = isEquality.test(row);
        }
        return new Polyhedron(matrix, bounds, flags, norms);
    }

    /** A, with one row per constraint. */
    public SparseMatrix matrix() {
        return matrix;
    }

    /** A row's right-hand side. */
    public double bound(int row) {
        return bounds[row];
    }

    /** Whether a row is an equality. */
    public boolean isEquality(int row) {
        return equality[row];
    }

    /** The Euclidean length of a row. */
    public double rowNorm(int row) {
        return norms[row];
    }

    @Override
    public String toString() {
        return matrix.rows() + " constraints in " + matrix.columns() + " dimensions";
    }
}
