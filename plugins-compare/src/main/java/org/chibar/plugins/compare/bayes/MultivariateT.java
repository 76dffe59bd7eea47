package org.chibar.plugins.compare.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chibar.core.numerics.Numerics;

/** A multivariate t distribution. Its tails are heavier than any target's, which bounds the importance weights. */
final class MultivariateT {

    private static final int FREEDOM = 10;

    final double[] mean;
    final double[][] covariance;

    /** The lower Cholesky factor of {@link #covariance}, which serves as the scale matrix. */
    final double[][] root;

    private final double logConstant;

    MultivariateT(double[] mean, double[][] covariance) {
        int size = mean.length;
        this.mean = mean;
        this.covariance = covariance;
        this.root = Dense.root(covariance);
        this.logConstant = LogGamma.value((FREEDOM + size) / 2.0)
                - LogGamma.value(FREEDOM / 2.0)
                - size / 2.0 * Math.log(FREEDOM * Math.PI)
                - logVolume();
    }

    /** Half the log determinant of the scale matrix. */
    double logVolume() {
        return IntStream.range(0, root.length)
                .mapToDouble(k -> Math.log(root[k][k]))
                .sum();
    }

    /** With the moments of some weighted points. A share of an earlier covariance keeps few points from collapsing it. */
    static MultivariateT fit(List<double[]> points, double[] weights, double[][] earlier, double share) {
        int size = points.get(0).length;
        double total = Arrays.stream(weights).sum();
        double[] mean = Dense.transposeTimes(
                points.toArray(double[][]::new),
                Arrays.stream(weights).map(w -> w / total).toArray(),
                size);
        double[][] covariance = new double[size][size];
        for (int p = 0; p < weights.length; p++) {
            double[] offset = Dense.plus(points.get(p), -1, mean);
            for (int i = 0; weights[p] > 0 && i < size; i++) {
                double factor = (1 - share) * weights[p] / total * offset[i];
                Numerics.addScaled(covariance[i], factor, offset);
            }
        }
        Arrays.setAll(covariance, i -> Dense.plus(covariance[i], share, earlier[i]));
        return new MultivariateT(mean, covariance);
    }

    static MultivariateT fit(List<double[]> points) {
        int size = points.get(0).length;
        return fit(points, points.stream().mapToDouble(point -> 1).toArray(), new double[size][size], 0);
    }

    /** A draw in the coordinates where the scale matrix is the identity. */
    double[] draw(UniformRandomProvider random) {
        return move(new double[mean.length], 0, Math.sqrt(FREEDOM / chiSquared(FREEDOM, random)), random);
    }

    /** A Crank–Nicolson step in those coordinates, which is reversible for this distribution. A step of 1 forgets the direction. */
    double[] step(double[] from, double step, UniformRandomProvider random) {
        double scale = Math.sqrt((FREEDOM + Numerics.dot(from, from)) / chiSquared(FREEDOM + mean.length, random));
        return move(from, Math.sqrt(1 - step * step), step * scale, random);
    }

    double[] point(double[] standard) {
        return Dense.plus(mean, 1, Dense.times(root, standard));
    }

    double[] standardized(double[] point) {
        double[] standard = new double[point.length];
        for (int i = 0; i < standard.length; i++) {
            standard[i] = (point[i] - mean[i] - Numerics.dot(root[i], standard)) / root[i][i];
        }
        return standard;
    }

    double logDensity(double[] standard) {
        return logConstant - (FREEDOM + mean.length) / 2.0 * Math.log(1 + Numerics.dot(standard, standard) / FREEDOM);
    }

    /** The standard deviation of a linear function. */
    double deviation(double[] gradient) {
        return Math.sqrt(Numerics.dot(gradient, Dense.times(covariance, gradient)));
    }

    private static double[] move(double[] from, double kept, double noise, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] to = new double[from.length];
        for (int k = 0; k < to.length; k++) {
            to[k] = kept * from[k] + noise * normal.sample();
        }
        return to;
    }

    private static double chiSquared(int freedom, UniformRandomProvider random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, freedom / 2.0, 2)
                .sample();
    }
}
