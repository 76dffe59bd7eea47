package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.plugin.Execution;

/**
 * A density's integral over a region, from independent runs, whose spread gives its error.
 *
 * @param draws tables from the density within the region, a batch for each run
 */
record Integral(LogEstimate value, List<List<Draw>> draws) {
    /** The number of runs, and so the degrees of freedom behind the error, plus 1. */
    static final int RUNS = 40;

    private static final int SMALLEST_RUN = 500;

    /** A run keeps about so many draws, or as many as this many slacks can be worked out for. */
    private static final int KEPT = 1000;

    private static final int KEPT_SLACKS = 5_000_000;

    /** With stages, an integral works out about so many tables for each draw that was asked for, and at most so many. */
    private static final int USUAL_WORK = 10;

    private static final int MOST_WORK = 50;
    private static final int THOROUGH_PILOT = 2500;

    /** A table's log probabilities, and the log of its share of the integral. */
    @SuppressWarnings("ArrayRecordComponent")
    record Draw(double[] logs, double logWeight) {}

    /**
     * @param mode the log probabilities where the density is highest in the region
     * @param given the variables that every inequality is conditional on
     * @param requested the draws that the user asked for, of which {@code draws} is its share
     * @param others the other alternatives, which share the tables that are in them too
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Task(
            Density density,
            Space space,
            Region region,
            List<Region> others,
            Set<String> given,
            double[] mode,
            int draws,
            int requested) {}

    static Integral of(Task task, UniformRandomProvider random, Execution execution) {
        Space space = task.space;
        if (space.dimension == 0) {
            double log = task.density.logAt(space.origin) - Math.log(1.0 + task.others.size());
            return new Integral(
                    new LogEstimate(log, 0), Collections.nCopies(RUNS, List.of(new Draw(space.origin, log))));
        }
        PilotRuns pilots = new PilotRuns(task, random, execution);
        SmcSampler sampler = pilots.plan();
        double needed = sampler.thoroughCost() * SMALLEST_RUN * RUNS / MOST_WORK;
        if (needed > task.draws) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The hypothesis is too narrow for the sampler to cross with so few draws.",
                    "Give `draws={draws}`, merge categories, or go by GORIC.",
                    Math.min(Encompassing.MOST_DRAWS, 2 * (long) (needed / task.draws + 1) * task.requested));
        }
        return runs(task, sampler.thorough(THOROUGH_PILOT, random), pilots.isPartial(), random);
    }

    private static Integral runs(Task task, SmcSampler sampler, boolean partial, UniformRandomProvider random) {
        int size = Math.max(SMALLEST_RUN, task.draws / RUNS * USUAL_WORK / Math.max(USUAL_WORK, sampler.cost()));
        int slacks = task.others.stream().mapToInt(Region::size).sum() + (partial ? task.region.size() : 0);
        int kept = Math.max(1, Math.min(Math.min(KEPT, size), KEPT_SLACKS / (1 + slacks)));
        double[] estimates = new double[RUNS];
        List<List<Draw>> batches = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            WeightedParticles weighted = sampler.run(size, random);
            List<WeightedParticles.Particle> particles = weighted.resampled(kept, random);
            List<Draw> batch = new ArrayList<>();
            double shares = 0;
            for (WeightedParticles.Particle particle : particles) {
                double[] logs = sampler.transformation.logs(particle.point());
                if (!partial || task.region.contains(logs)) {
                    double share = 1.0
                            / particles.size()
                            / (1
                                    + task.others.stream()
                                            .filter(other -> other.contains(logs))
                                            .count());
                    batch.add(new Draw(logs, weighted.logIntegral() + Math.log(share)));
                    shares += share;
                }
            }
            estimates[run] = weighted.logIntegral() + Math.log(shares);
            batches.add(batch);
        }
        if (batches.stream().allMatch(List::isEmpty)) {
            throw ConvergenceException.of(
                    "not-converged", "No draw met all the constraints.", "Raise `draws`, or go by GORIC.");
        }
        return new Integral(LogEstimate.mean(estimates), batches);
    }
}
