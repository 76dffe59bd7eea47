package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;
import org.chibar.plugins.compare.bayes.WeightedParticles.Particle;

/**
 * Waste-free sequential Monte Carlo (Dau and Chopin) from a t distribution to a constrained density. Each stage
 * tightens the inequalities, or raises the density's power toward 1. From a good start that is one step of importance
 * sampling. A pilot run plans the stages; runs that follow the plan are independent and unbiased.
 */
final class SmcSampler {
    /** The effective sample size, as a share, that each stage keeps; and the least at which one stage is enough. */
    private static final double KEPT = 0.3;

    private static final double ENOUGH = 0.02;

    /** A region with under this share of the particles is approached only after some stages of tempering. */
    private static final double REMOTE = 0.01;

    private static final int EARLY_STAGES = 2;

    private static final int CHAIN = 25;
    private static final int MAX_STAGES = 500;
    private static final int HALVINGS = 40;

    /** A stage's rise in the power is found to this share of itself. */
    private static final double STEP_PRECISION = 0.125;

    private static final double ACCEPTANCE = 0.3;

    /** A thorough chain runs for so many times the steps that it needs to cross its target by diffusion. */
    private static final double CROSSINGS = 5;

    private static final int MAX_THINNING = 1000;

    /** The share of a stage's covariance that the next one keeps. */
    private static final double MEMORY = 0.1;

    /** A region that is still out of reach when it is widened by this many standard deviations has no interior. */
    private static final double NO_INTERIOR = 1e-9;

    /** The particles with a slack of at least {@code level}, from start^(1 − power) · target^power. */
    private record Goal(double level, double power) {
        static final Goal START = new Goal(-Double.MAX_VALUE, 0);
        static final Goal END = new Goal(0, 1);

        double logDensity(Particle particle) {
            return particle.slack() >= level
                    ? particle.logStart() + power * particle.logRatio()
                    : Double.NEGATIVE_INFINITY;
        }
    }

    private record Stage(Goal goal, MultivariateT reference, double step, int thinning) {}

    /** The share of a chain's steps that were taken, and their mean squared length per dimension. */
    private record Progress(double accepted, double jump) {}

    private final Density density;

    private final MultivariateT start;
    private final Execution execution;
    private final List<Stage> stages = new ArrayList<>();

    final Transformation transformation;

    /** The share of the start's draws that would be effective without any stage between.  */
    final double efficiency;

    /** Equally weighted points from the target, from the pilot run. */
    private final List<double[]> pilot;

    /** Unless it is thorough its chains are short, and its runs could miss most of the integral without showing it. */
    SmcSampler(
            Density density,
            Transformation transformation,
            MultivariateT start,
            int size,
            boolean thorough,
            UniformRandomProvider random,
            Execution execution) {
        this.density = density;
        this.transformation = transformation;
        this.start = start;
        this.execution = execution;
        List<Particle> particles = first(size, random);
        double direct = weighted(particles, Goal.START, Goal.END, 0).effective();
        Stage stage = new Stage(Goal.START, start, 0.5, 1);
        while (!stage.goal.equals(Goal.END)) {
            Goal goal = next(particles, stage.goal);
            WeightedParticles weighted = weighted(particles, stage.goal, goal, 0);
            if (weighted.isEmpty() || stages.size() == MAX_STAGES) {
                throw ConvergenceException.of(
                        "not-converged",
                        "The sampler did not reach the hypothesis.",
                        "Merge categories, or go by GORIC.");
            }
            MultivariateT reference =
                    MultivariateT.fit(weighted.points(), weighted.weights(), stage.reference.covariance, MEMORY);
            stage = new Stage(goal, reference, stage.step, stage.thinning);
            particles = new ArrayList<>();
            DoubleSummaryStatistics jumps = new DoubleSummaryStatistics();
            for (Particle seed : weighted.resampled(size / CHAIN, random)) {
                Progress progress = chain(seed, stage, random, particles);
                jumps.accept(progress.jump);
                stage = new Stage(
                        goal,
                        reference,
                        Math.min(1, stage.step * Math.exp(0.3 * (progress.accepted - ACCEPTANCE))),
                        thorough && !goal.equals(Goal.END)
                                ? (int) Math.min(MAX_THINNING, Math.ceil(CROSSINGS * 2 / jumps.getAverage() / CHAIN))
                                : 1);
            }
            stages.add(stage);
        }
        this.efficiency = direct / size;
        this.pilot = particles.stream().map(Particle::point).toList();
    }

    /** The pilot run's draws from the target, as log probabilities. */
    List<double[]> tables() {
        return pilot.stream().map(transformation::logs).toList();
    }

    /** The evaluations of the density that a run makes for each of its particles. */
    int cost() {
        return 1
                + stages.stream()
                        .limit(stages.size() - 1)
                        .mapToInt(Stage::thinning)
                        .sum();
    }

    /** About the same for a thorough sampler from this start, without making one. */
    double thoroughCost() {
        double step = stages.stream().mapToDouble(Stage::step).average().orElseThrow();
        return 1 + (stages.size() - 1) * CROSSINGS * 2 / (ACCEPTANCE * Math.pow(step, 2)) / CHAIN;
    }

    /** The same sampler with chains that mix, unless it needs none. */
    SmcSampler thorough(int size, UniformRandomProvider random) {
        return stages.size() == 1
                ? this
                : new SmcSampler(density, transformation, start, size, true, random, execution);
    }

    /** One run by the plan. */
    WeightedParticles run(int size, UniformRandomProvider random) {
        WeightedParticles weighted = weighted(first(size, random), Goal.START, stages.get(0).goal, 0);
        for (int k = 1; k < stages.size() && !weighted.isEmpty(); k++) {
            Stage before = stages.get(k - 1);
            List<Particle> particles = new ArrayList<>();
            weighted.resampled(size / CHAIN, random).forEach(seed -> chain(seed, before, random, particles));
            weighted = weighted(particles, before.goal, stages.get(k).goal, weighted.logIntegral());
        }
        return weighted;
    }

    private List<Particle> first(int size, UniformRandomProvider random) {
        return Stream.generate(() -> start.draw(random))
                .limit(size)
                .map(standard -> at(start.point(standard), start.logDensity(standard)))
                .toList();
    }

    private Particle at(double[] point, double logStart) {
        Transformation.Place place = transformation.at(point).orElse(null);
        double logRatio = place == null ? Double.NaN : density.logAt(place.logs()) + place.logJacobian() - logStart;
        return place != null && Double.isFinite(logRatio)
                ? new Particle(point, transformation.rest().least(place.logs()), logStart, logRatio)
                : new Particle(point, Double.NEGATIVE_INFINITY, logStart, 0);
    }

    /** Adds a Metropolis–Hastings chain's states. */
    private Progress chain(Particle seed, Stage stage, UniformRandomProvider random, List<Particle> states) {
        MultivariateT reference = stage.reference;
        Particle state = seed;
        double[] standard = reference.standardized(seed.point());
        double logTarget = stage.goal.logDensity(seed) - reference.logDensity(standard);
        int accepted = 0;
        double jumps = 0;
        int steps = (CHAIN - 1) * stage.thinning;
        states.add(seed);
        for (int step = 1; step <= steps; step++) {
            double[] moved = reference.step(standard, stage.step, random);
            double[] point = reference.point(moved);
            Particle proposed = at(point, start.logDensity(start.standardized(point)));
            double other = stage.goal.logDensity(proposed) - reference.logDensity(moved);
            if (Math.log(random.nextDouble()) < other - logTarget) {
                double[] jump = Dense.plus(moved, -1, standard);
                jumps += Numerics.dot(jump, jump) / jump.length;
                state = proposed;
                standard = moved;
                logTarget = other;
                accepted++;
            }
            if (step % stage.thinning == 0) {
                states.add(state);
            }
        }
        return new Progress((double) accepted / steps, jumps / steps);
    }

    private WeightedParticles weighted(List<Particle> particles, Goal from, Goal to, double logSoFar) {
        execution.checkCancelled();
        double[] weights = new double[particles.size()];
        double top = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < weights.length; p++) {
            Particle particle = particles.get(p);
            weights[p] = particle.slack() >= to.level
                    ? (to.power - from.power) * particle.logRatio()
                    : Double.NEGATIVE_INFINITY;
            top = Math.max(top, weights[p]);
        }
        double sum = 0;
        for (int p = 0; p < weights.length; p++) {
            weights[p] = Double.isFinite(top) ? Math.exp(weights[p] - top) : 0;
            sum += weights[p];
        }
        return new WeightedParticles(particles, weights, logSoFar + top + Math.log(sum / weights.length));
    }

    private Goal next(List<Particle> particles, Goal from) {
        int size = particles.size();
        if (weighted(particles, from, Goal.END, 0).effective() >= (stages.isEmpty() ? ENOUGH : KEPT) * size) {
            return Goal.END;
        }
        // Far out in the start's tails most cells vanish, and with them their slacks. The density cuts those tails off.
        boolean remote = stages.size() < EARLY_STAGES
                && from.power < 1
                && particles.stream().filter(particle -> particle.slack() >= 0).count() < REMOTE * size;
        if (from.level == 0 || remote) {
            return tempered(particles, from);
        }
        double level = particles.stream().mapToDouble(Particle::slack).sorted().toArray()[(int) ((1 - KEPT) * size)];
        if (level < 0 && level > -NO_INTERIOR) {
            throw InputException.of(
                    "no-conditional-prior",
                    "Its inequalities leave no room, so they amount to an equality.",
                    "State that with ==.");
        }
        return new Goal(Math.max(from.level, Math.min(0, level)), from.power);
    }

    private Goal tempered(List<Particle> particles, Goal from) {
        DoublePredicate keeps = power ->
                weighted(particles, from, new Goal(from.level, power), 0).effective() >= KEPT * particles.size();
        if (keeps.test(1)) {
            return new Goal(from.level, 1);
        }
        Numerics.Bracket power = Numerics.bisect(
                from.power,
                1,
                keeps,
                HALVINGS,
                found -> found.high() - found.low() <= STEP_PRECISION * (found.low() - from.power));
        return new Goal(from.level, power.low() > from.power ? power.low() : power.high());
    }
}
