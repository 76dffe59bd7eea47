package org.chibar.core.problem;

import java.util.Arrays;
import org.chibar.core.constraint.SparseMatrix;

/**
 * Non-negative least squares: minimize {@code ‖design · x − response‖²} over {@code x ≥ 0}.
 *
 * <p>A solution's point is {@code x}, and its multipliers are {@code designᵀ(design · x − response)}. Instances are
 * immutable.
 *
 * @since 1
 */
public final class LeastSquaresProblem implements Problem {
    private final ProjectionProblem dual;

    private LeastSquaresProblem(ProjectionProblem dual) {
        this.dual = dual;
    }

    /** The problem for a design with one row per element of the response. */
    public static LeastSquaresProblem nonNegative(SparseMatrix design, double... response) {
        double[] negated = Arrays.stream(Vectors.checked(response, design.rows(), "responses"))
                .map(x -> -x)
                .toArray();
        return new LeastSquaresProblem(ProjectionProblem.of(Polyhedron.cone(design.transpose()), negated));
    }

    /** The projection whose multipliers are this problem's coefficients, and whose point is minus its residual. */
    public ProjectionProblem dual() {
        return dual;
    }

    @Override
    public Solution certify(double[] point, double[] multipliers, int iterations) {
        SparseMatrix columns = dual.polyhedron().matrix();
        double[] fitted = columns.transposeTimes(point);
        double[] excess = dual.target();
        Arrays.setAll(excess, i -> excess[i] + fitted[i]);
        Certificate ofDual = dual.certify(excess, point, iterations).certificate();
        double negative = Math.max(0, -Arrays.stream(point).min().orElse(0));
        double scale = Math.sqrt(Arrays.stream(dual.target()).map(x -> x * x).sum() + Double.MIN_NORMAL);
        double residual = Math.max(ofDual.kktResidual(), ofDual.maxViolation() / scale);
        Certificate certificate = new Certificate(negative, residual, ofDual.dualityGap(), ofDual.converged());
        return new Solution(this, point, columns.times(excess), certificate, iterations);
    }

    @Override
    public String toString() {
        return "non-negative least squares with " + dual.polyhedron().matrix().rows() + " coefficients";
    }
}
