package org.chibar.core.problem;

import java.util.OptionalDouble;
import org.chibar.core.constraint.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Find the point of a polyhedron nearest to a target: minimize {@code ‖x − target‖²}.
 *
 * <p>A solution's point is {@code x = target + Aᵀλ}. The rows with a non-zero multiplier λ must be linearly
 * independent, so that their number is the codimension of the face reached. Instances are immutable.
 *
 * @since 1
 */
public final class ProjectionProblem implements Problem {
    private static final double TOLERANCE = 1e-9;

    private final Polyhedron polyhedron;
    private final double[] target;
    private final double @Nullable [] start;

    private ProjectionProblem(Polyhedron polyhedron, double[] target, double @Nullable [] start) {
        this.polyhedron = polyhedron;
        this.target = target;
        this.start = start;
    }

    /** The projection of {@code target} onto the polyhedron. */
    public static ProjectionProblem of(Polyhedron polyhedron, double... target) {
        return new ProjectionProblem(
                polyhedron, Vectors.checked(target, polyhedron.matrix().columns(), "coordinates"), null);
    }

    /** The same problem, with the multipliers of a similar one as a hint. */
    public ProjectionProblem startingFrom(double[] multipliers) {
        return new ProjectionProblem(
                polyhedron,
                target,
                Vectors.checked(multipliers, polyhedron.matrix().rows(), "multipliers"));
    }

    /** The set to project onto. */
    public Polyhedron polyhedron() {
        return polyhedron;
    }

    /** The point to project. */
    public double[] target() {
        return target.clone();
    }

    /** The multipliers to start from; zeros if no hint was given. */
    public double[] start() {
        return start == null ? new double[polyhedron.matrix().rows()] : start.clone();
    }

    /** Violations are distances from a row's hyperplane, and are judged relative to the length of the vectors. */
    @Override
    public Solution certify(double[] point, double[] multipliers, int iterations) {
        SparseMatrix matrix = polyhedron.matrix();
        double[] push = matrix.transposeTimes(multipliers);
        double squares = Double.MIN_NORMAL;
        double residual = 0;
        for (int i = 0; i < target.length; i++) {
            squares += target[i] * target[i] + push[i] * push[i];
            residual = Math.max(residual, Math.abs(point[i] - target[i] - push[i]));
        }
        double violation = 0;
        double gap = 0;
        for (int row = 0; row < multipliers.length; row++) {
            double slack = matrix.dot(row, point) - polyhedron.bound(row);
            double norm = polyhedron.rowNorm(row);
            double distance = norm > 0 ? slack / norm : slack;
            gap += 2 * Math.abs(multipliers[row] * slack);
            if (polyhedron.isEquality(row)) {
                violation = Math.max(violation, Math.abs(distance));
            } else {
                violation = Math.max(violation, -distance);
                residual = Math.max(residual, Math.abs(Math.min(multipliers[row] * norm, Math.max(distance, 0))));
            }
        }
        double scale = Math.sqrt(squares);
        // An overflow would make every error look small.
        boolean converged = Double.isFinite(scale) && violation <= TOLERANCE * scale && residual <= TOLERANCE * scale;
        return new Solution(
                this,
                point,
                multipliers,
                new Certificate(violation, residual / scale, OptionalDouble.of(gap), converged),
                iterations);
    }

    @Override
    public String toString() {
        return "a projection with " + polyhedron;
    }
}
