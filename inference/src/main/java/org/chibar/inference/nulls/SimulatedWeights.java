package org.chibar.inference.nulls;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chibar.core.ConvergenceException;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.inference.model.Rank;

/**
 * Chi-bar-squared weights, estimated by projecting standard normal draws onto a cone and counting the independent
 * inequalities that bind.
 *
 * <p>Unless the cone is a subspace, even and odd weights each sum to ½. Each half is estimated by itself, which
 * lowers the variance.
 */
final class SimulatedWeights {
    /** How many draws gave each number of degrees of freedom. */
    private final int[] tally;

    private SimulatedWeights(int[] tally) {
        this.tally = tally;
    }

    /** The weights of the distance to the cone, which are type B's. */
    static SimulatedWeights of(Polyhedron cone, int draws, Context context) {
        SparseMatrix matrix = cone.matrix();
        int ofEqualities = Rank.of(
                        matrix.selectRows(IntStream.range(0, matrix.rows())
                                .filter(cone::isEquality)
                                .toArray()),
                        Integer.MAX_VALUE)
                .orElseThrow();
        int[] tally = new int[Rank.of(matrix, Integer.MAX_VALUE).orElseThrow() - ofEqualities + 1];
        ConstraintSolver solver = context.bestSolver(ProjectionProblem.of(cone, new double[matrix.columns()]));
        List<Integer> binding = context.execution().replicate("chi-bar weights", draws, (index, random) -> {
            double[] target = ZigguratSampler.NormalizedGaussian.of(random)
                    .samples(matrix.columns())
                    .toArray();
            Solution projection = solver.solve(ProjectionProblem.of(cone, target), context);
            double[] multipliers = projection.multipliers();
            int count = (int) IntStream.range(0, multipliers.length)
                    .filter(row -> multipliers[row] != 0 && !cone.isEquality(row))
                    .count();
            if (!projection.certificate().converged() || count >= tally.length) {
                throw new ConvergenceException(
                        "A projection for the chi-bar weights did not converge (" + projection.certificate() + ").",
                        "Merge rare categories, or name another method with --null.");
            }
            return count;
        });
        binding.forEach(count -> tally[count]++);
        return new SimulatedWeights(tally);
    }

    /** The weights of the length of the projection, which are type A's. */
    SimulatedWeights reversed() {
        return new SimulatedWeights(IntStream.range(0, tally.length)
                .map(k -> tally[tally.length - 1 - k])
                .toArray());
    }

    ChiBarSquared distribution() {
        int[] draws = {drawsIn(0), drawsIn(1)};
        return ChiBarSquared.of(IntStream.range(0, tally.length)
                .mapToDouble(k -> tally[k] == 0 ? 0 : share() * tally[k] / draws[k % 2])
                .toArray());
    }

    double standardError(double statistic) {
        double variance = 0;
        for (int parity = 0; parity < 2; parity++) {
            int draws = drawsIn(parity);
            if (draws == 0) {
                continue;
            }
            double[] tails = new double[tally.length];
            double mean = 0;
            int highest = parity;
            for (int k = parity; k < tally.length; k += 2) {
                if (tally[k] > 0) {
                    tails[k] = tail(k, statistic);
                    mean += tails[k] * tally[k] / draws;
                    highest = k;
                }
            }
            // Far in the tail the weights that no draw reached matter most, so one draw is allowed for there.
            double squares = highest + 2 < tally.length ? Math.pow(tail(highest + 2, statistic) - mean, 2) : 0;
            for (int k = parity; k <= highest; k += 2) {
                squares += tally[k] * Math.pow(tails[k] - mean, 2);
            }
            variance += squares * Math.pow(share() / draws, 2);
        }
        // A single weight has no error but rounding.
        return tally.length <= 2 ? 0 : Math.sqrt(variance);
    }

    private double share() {
        return drawsIn(0) > 0 && drawsIn(1) > 0 ? 0.5 : 1;
    }

    private int drawsIn(int parity) {
        return IntStream.range(0, tally.length)
                .filter(k -> k % 2 == parity)
                .map(k -> tally[k])
                .sum();
    }

    private static double tail(int degreesOfFreedom, double statistic) {
        return ChiBarSquared.of(1).plusChiSquared(degreesOfFreedom).survival(statistic);
    }
}
