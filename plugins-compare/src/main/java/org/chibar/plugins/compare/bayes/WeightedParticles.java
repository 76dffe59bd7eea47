package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.numerics.Numerics;

/** Weighted particles, and the log of the integral that they estimate. */
@SuppressWarnings("ArrayRecordComponent")
record WeightedParticles(List<Particle> particles, double[] weights, double logIntegral) {
    /**
     * @param slack the smallest slack of the inequalities
     * @param logStart the log density of the distribution that the particles start from
     * @param logRatio the target's log density, less that
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Particle(double[] point, double slack, double logStart, double logRatio) {}

    boolean isEmpty() {
        return logIntegral == Double.NEGATIVE_INFINITY;
    }

    /** The weights' effective sample size. */
    double effective() {
        double sum = Arrays.stream(weights).sum();
        return isEmpty() ? 0 : sum * sum / Numerics.dot(weights, weights);
    }

    List<double[]> points() {
        return particles.stream().map(Particle::point).toList();
    }

    /** Systematic resampling. */
    List<Particle> resampled(int count, UniformRandomProvider random) {
        double gap = Arrays.stream(weights).sum() / count;
        double next = gap * random.nextDouble();
        List<Particle> chosen = new ArrayList<>();
        double sum = 0;
        for (int p = 0; p < weights.length && !isEmpty(); p++) {
            for (sum += weights[p]; next < sum && chosen.size() < count; next += gap) {
                chosen.add(particles.get(p));
            }
        }
        return chosen;
    }
}
