package org.chibar.inference.weights;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chibar.core.ConvergenceException;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/**
 * Weights estimated by projecting standard normal draws and counting the independent inequalities that bind.
 *
 * <p>For a cone that is no subspace, even and odd weights each sum to ½. Each half is then estimated by itself, which
 * lowers the variance.
 */
final class SimulatedWeights {
    private final Polyhedron polyhedron;
    /** How many draws had each number of binding constraints. */
    private final int[] tally;

    /** No draws yet. */
    SimulatedWeights(Polyhedron polyhedron, int dimension) {
        this(polyhedron, new int[dimension + 1]);
    }

    private SimulatedWeights(Polyhedron polyhedron, int[] tally) {
        this.polyhedron = polyhedron;
        this.tally = tally;
    }

    int draws() {
        return Arrays.stream(tally).sum();
    }

    SimulatedWeights plusDraws(int draws, Context context) {
        int dimensions = polyhedron.matrix().columns();
        Solvers solvers = Solvers.best(ProjectionProblem.of(polyhedron, new double[dimensions]), context);
        int[] more = tally.clone();
        String task = "chi-bar weights" + (draws() == 0 ? "" : " after " + draws() + " draws");
        context.execution()
                .replicate(task, draws, (index, random) -> {
                    ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
                    double[] target = new double[dimensions];
                    for (int i = 0; i < dimensions; i++) {
                        target[i] = normal.sample();
                    }
                    Solution projection = solvers.solve(ProjectionProblem.of(polyhedron, target))
                            .solution();
                    double[] multipliers = projection.multipliers();
                    int count = 0;
                    for (int row = 0; row < multipliers.length; row++) {
                        count += multipliers[row] != 0 && !polyhedron.isEquality(row) ? 1 : 0;
                    }
                    if (!projection.certificate().converged() || count >= tally.length) {
                        throw ConvergenceException.of(
                                "not-converged",
                                "A projection for the chi-bar weights did not converge ({certificate}).",
                                "Merge rare categories, or use `null=bootstrap`.",
                                projection.certificate());
                    }
                    return count;
                })
                .forEach(count -> more[count]++);
        return new SimulatedWeights(polyhedron, more);
    }

    PValue pValue(TestType type, double statistic, String basis) {
        int[] counts = type == TestType.B
                ? tally
                : IntStream.range(0, tally.length)
                        .map(k -> tally[tally.length - 1 - k])
                        .toArray();
        boolean halves = IntStream.range(0, polyhedron.matrix().rows()).allMatch(row -> polyhedron.bound(row) == 0)
                && drawsIn(counts, 0, 2) > 0
                && drawsIn(counts, 1, 2) > 0;
        int groups = halves ? 2 : 1;
        double[] weights = new double[counts.length];
        double variance = 0;
        for (int group = 0; group < groups; group++) {
            double draws = drawsIn(counts, group, groups);
            double[] tails = new double[counts.length];
            double mean = 0;
            int highest = group;
            for (int k = group; k < counts.length; k += groups) {
                if (counts[k] > 0) {
                    weights[k] = counts[k] / draws / groups;
                    tails[k] = Distributions.chiSquaredSurvival(statistic, k);
                    mean += tails[k] * counts[k] / draws;
                    highest = k;
                }
            }
            // Far in the tail the weights that no draw reached matter most, so one draw is allowed for there.
            double squares = highest + groups < counts.length
                    ? Math.pow(Distributions.chiSquaredSurvival(statistic, highest + groups) - mean, 2)
                    : 0;
            for (int k = group; k <= highest; k += groups) {
                squares += counts[k] * Math.pow(tails[k] - mean, 2);
            }
            variance += squares / Math.pow(groups * draws, 2);
        }
        ChiBarSquared distribution = ChiBarSquared.of(weights);
        return PValue.simulated(
                        distribution.survival(statistic), statistic == 0 ? 0 : Math.sqrt(variance), draws(), basis)
                .withDistribution(distribution);
    }

    private static int drawsIn(int[] counts, int group, int groups) {
        return IntStream.range(0, counts.length)
                .filter(k -> k % groups == group)
                .map(k -> counts[k])
                .sum();
    }
}
