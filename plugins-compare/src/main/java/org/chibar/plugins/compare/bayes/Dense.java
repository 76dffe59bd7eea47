package org.chibar.plugins.compare.bayes;

import java.util.Arrays;
import org.chibar.core.ConvergenceException;
import org.chibar.core.numerics.Numerics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Small dense matrices as arrays of rows, which the samplers' inner loops read fastest. */
final class Dense {
    private Dense() {}

    /** A row may be shorter than the vector, as in a triangle. */
    static double[] times(double[][] rows, double[] x) {
        double[] y = new double[rows.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = Numerics.dot(rows[i], x);
        }
        return y;
    }

    static double[] transposeTimes(double[][] rows, double[] y, int columns) {
        double[] x = new double[columns];
        for (int i = 0; i < rows.length; i++) {
            Numerics.addScaled(x, y[i], rows[i]);
        }
        return x;
    }

    /** {@code a + factor · b}. */
    static double[] plus(double[] a, double factor, double[] b) {
        return Numerics.addScaled(a.clone(), factor, b);
    }

    static double[] scaled(double factor, double[] x) {
        return plus(new double[x.length], factor, x);
    }

    static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }

    static double[][] inverse(double[][] square) {
        DMatrixRMaj matrix = new DMatrixRMaj(square);
        if (!CommonOps_DDRM.invert(matrix)) {
            throw singular();
        }
        return matrix.get2DData();
    }

    /** The rows of the lower Cholesky factor, each as long as it needs to be. */
    static double[][] root(double[][] covariance) {
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(new DMatrixRMaj(covariance))) {
            throw singular();
        }
        double[][] lower = cholesky.getT().get2DData();
        Arrays.setAll(lower, i -> Arrays.copyOf(lower[i], i + 1));
        return lower;
    }

    private static ConvergenceException singular() {
        return ConvergenceException.of(
                "not-converged", "The sampler's particles collapsed.", "Raise `prior`, or merge categories.");
    }
}
