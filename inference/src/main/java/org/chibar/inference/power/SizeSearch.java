package org.chibar.inference.power;

import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.sizes.SampleSize;
import org.chibar.inference.testing.Alternatives;

/**
 * Finds the sample size with a target power. The probit of the power is nearly a straight line in the root of the size,
 * so each simulation says where the next should be, and those near the target are averaged.
 */
final class SizeSearch {
    private static final long FIRST_SIZE = 50;
    private static final long LARGEST = 1_000_000_000L;

    /** The samples that show roughly where the target lies. */
    private static final int ROUGH = 60;

    /** The wanted simulations are spent in so many rounds. */
    private static final int ROUNDS = 5;

    private static final int MOST_ROUGH_ROUNDS = 30;

    /** No rough round moves the size by more than this factor. */
    private static final double LEAP = 4;

    /** A deviance per case below this is rounding. */
    private static final double NO_EFFECT = 1e-9;

    private final PowerSimulation simulation;
    private final TestType type;
    private final double target;
    private final double level;
    private final long fewest;

    private SizeSearch(PowerSimulation simulation, TestType type, double target, double level, long fewest) {
        this.simulation = simulation;
        this.type = type;
        this.target = target;
        this.level = level;
        this.fewest = fewest;
    }

    static SampleSize run(
            Model model, FitRequest truth, List<String> nulls, double target, int simulations, double level) {
        if (target <= 2 * level) {
            throw InputException.of(
                    "invalid-setting",
                    "`target` cannot be {value} at the level {alpha}.",
                    "Give a power such as 0.8.",
                    target,
                    level);
        }
        PowerSimulation simulation = new PowerSimulation(model, truth, nulls, level);
        SizeSearch search = new SizeSearch(
                simulation,
                type(model, truth),
                target,
                level,
                2L * truth.table().layout().stratumCount());
        double size = search.rough();
        int samples = Math.max(1, simulations / ROUNDS);
        double sizes = 0;
        double powers = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            sizes += Math.sqrt((double) search.whole(size));
            powers += simulation.power(search.type, search.whole(size), samples, "round " + round);
            size = search.next(Math.pow(sizes / round, 2), powers / round, round * samples);
        }
        // The delta method, along the same line.
        double reach = probit(target) - probit(level);
        double error = 2
                * size
                * Math.sqrt(target * (1 - target) / (ROUNDS * samples))
                / (Math.exp(-Math.pow(probit(target), 2) / 2) / Math.sqrt(2 * Math.PI) * reach);
        return new SampleSize(target, search.type, error, simulation.run(search.whole(size), simulations));
    }

    /** Type A asks about a table within the hypothesis. One that is mostly outside it can only be meant for type B. */
    private static TestType type(Model model, FitRequest truth) {
        Table table = truth.table();
        FitRequest large = truth.withTable(PowerSimulation.scaled(table, 1_000_000));
        double outside = new Alternatives(model, large).fit().discrepancy();
        Hypothesis first = truth.hypothesis().alternatives(table.layout()).get(0);
        double inside = first.hasInequalities()
                ? model.fit(large.withHypothesis(first.asEqualities())).discrepancy() - outside
                : 0;
        if (Math.max(inside, outside) < NO_EFFECT * large.table().total()) {
            throw InputException.of(
                    "invalid-setting",
                    "The table has no effect to find, so no sample size reaches `target`.",
                    "Give the probabilities that you hope to detect.");
        }
        return inside >= outside ? TestType.A : TestType.B;
    }

    private double rough() {
        double size = Math.max(FIRST_SIZE, 2 * fewest);
        for (int round = 0; round < MOST_ROUGH_ROUNDS && size < LARGEST; round++) {
            double power = simulation.power(type, whole(size), ROUGH, "rough " + round);
            double next = Math.max(size / LEAP, Math.min(LEAP * size, next(size, power, ROUGH)));
            if (Math.abs(power - target) < 0.1 || next < fewest) {
                return next;
            }
            size = next;
        }
        throw InputException.of(
                "limit-exceeded",
                "No sample of up to a billion cases was found to reach `target`.",
                "Give a larger effect, or see the rates at one size with `n`.");
    }

    /** Where the line through the level at no cases and this power reaches the target. */
    private double next(double size, double power, int samples) {
        double seen = probit((power * samples + 0.5) / (samples + 1)) - probit(level);
        double wanted = probit(target) - probit(level);
        return size * Math.min(LEAP, Math.pow(wanted / Math.max(Double.MIN_NORMAL, seen), 2));
    }

    private long whole(double size) {
        return Math.max(fewest, (long) Math.ceil(size));
    }

    private static double probit(double chance) {
        return -Distributions.studentCritical(chance, Double.POSITIVE_INFINITY);
    }
}
