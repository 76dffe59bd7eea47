package org.chibar.plugins.latentclass.errors;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.plugins.latentclass.ClassTest;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The large-sample covariance of some parameters. */
public final class Covariance {
    /** A constraint adds nothing if others span all but this share of it. */
    private static final double SPANNED = 1e-7;

    private final DMatrixRMaj matrix;

    private Covariance(DMatrixRMaj matrix) {
        this.matrix = matrix;
    }

    public static Covariance of(double[][] matrix) {
        return new Covariance(new DMatrixRMaj(matrix));
    }

    /** The inverse of an information where these linear constraints hold; empty unless it is positive there. */
    public static Optional<Covariance> inverting(double[][] information, List<double[]> constraints) {
        int size = information.length;
        if (size == 0) {
            return Optional.empty();
        }
        DMatrixRMaj fixed = projector(constraints, size);
        DMatrixRMaj matrix = new DMatrixRMaj(information);
        double scale = Math.abs(CommonOps_DDRM.trace(matrix)) / size;
        if (!constraints.isEmpty()) {
            DMatrixRMaj free =
                    CommonOps_DDRM.subtract(CommonOps_DDRM.identity(size), fixed, new DMatrixRMaj(size, size));
            matrix = CommonOps_DDRM.mult(free, CommonOps_DDRM.mult(matrix, free, null), null);
            CommonOps_DDRM.addEquals(matrix, scale, fixed);
        }
        if (!CommonOps_DDRM.invertSPD(matrix, matrix)) {
            return Optional.empty();
        }
        CommonOps_DDRM.addEquals(matrix, -1 / scale, fixed);
        return Optional.of(new Covariance(matrix))
                .filter(unused -> Double.isFinite(CommonOps_DDRM.elementSum(unused.matrix)));
    }

    /** The sandwich, with this inverse information on both sides of the scores' covariance. */
    public Covariance around(double[][] ofScores) {
        return new Covariance(
                CommonOps_DDRM.mult(matrix, CommonOps_DDRM.mult(new DMatrixRMaj(ofScores), matrix, null), null));
    }

    public int size() {
        return matrix.numRows;
    }

    /** The standard error of a function with this gradient. */
    public double error(double[] gradient) {
        int[] used = IntStream.range(0, gradient.length)
                .filter(k -> gradient[k] != 0)
                .toArray();
        double sum = 0;
        for (int a : used) {
            for (int b : used) {
                sum += gradient[a] * matrix.unsafe_get(a, b) * gradient[b];
            }
        }
        return Math.sqrt(Math.max(0, sum));
    }

    public double[] times(double[] vector) {
        return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(size(), 1, vector), null)
                .getData();
    }

    /** The weights of one parameter less another, or of the first alone if {@code minus} is −1. */
    public static double[] contrast(int size, int plus, int minus) {
        return IntStream.range(0, size)
                .mapToDouble(k -> k == plus ? 1 : k == minus ? -1 : 0)
                .toArray();
    }

    /** Wald's test that some linear functions of an estimate are all 0; empty if their covariance is singular. */
    public Optional<ClassTest> wald(List<double[]> contrasts, double[] estimate, String name) {
        if (contrasts.isEmpty()) {
            return Optional.empty();
        }
        DMatrixRMaj rows = new DMatrixRMaj(contrasts.toArray(double[][]::new));
        DMatrixRMaj values = CommonOps_DDRM.mult(rows, DMatrixRMaj.wrap(size(), 1, estimate), null);
        return inverting(
                        CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(rows, matrix, null), rows, null)
                                .get2DData(),
                        List.of())
                .map(inverse -> ClassTest.chiSquared(
                        name, Math.pow(inverse.error(values.getData()), 2), contrasts.size(), "Wald"));
    }

    /** This covariance with the outer products of some shifts added. */
    public Covariance plus(List<double[]> shifts) {
        DMatrixRMaj sum = matrix.copy();
        shifts.stream()
                .map(shift -> DMatrixRMaj.wrap(size(), 1, shift))
                .forEach(shift -> CommonOps_DDRM.multAddTransB(shift, shift, sum));
        return new Covariance(sum);
    }

    /** Shifts whose outer products sum to it. */
    public List<double[]> shifts() {
        DMatrixRMaj lifted = matrix.copy();
        // Constraints leave directions with no variance.
        IntStream.range(0, size())
                .forEach(k -> lifted.add(k, k, SPANNED * SPANNED + SPANNED * Math.abs(matrix.get(k, k))));
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(false);
        if (!cholesky.decompose(lifted)) {
            return List.of();
        }
        return List.of(cholesky.getT().get2DData());
    }

    /** The orthogonal projector onto the span of some rows. */
    private static DMatrixRMaj projector(List<double[]> rows, int size) {
        DMatrixRMaj projector = new DMatrixRMaj(size, size);
        for (double[] row : rows) {
            DMatrixRMaj left = new DMatrixRMaj(size, 1, true, row);
            double before = Math.sqrt(CommonOps_DDRM.dot(left, left));
            for (int pass = 0; pass < 2; pass++) {
                CommonOps_DDRM.subtractEquals(left, CommonOps_DDRM.mult(projector, left, null));
            }
            double length = Math.sqrt(CommonOps_DDRM.dot(left, left));
            if (length > SPANNED * before) {
                CommonOps_DDRM.multAddTransB(1 / (length * length), left, left, projector);
            }
        }
        return projector;
    }
}
