package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Logs;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;

/**
 * Muraki's generalized partial credit model with a standard normal trait, which for binary items is the two-parameter
 * logistic model. It is fitted by EM to the answers that were given, a likelihood that a skip rule leaves valid.
 */
final class PartialCredit {
    static final int NODES = 25;
    private static final double WIDEST = 4;

    /** The fit takes a systematic sample of about so many patterns. */
    private static final int MOST_PATTERNS = 3000;

    private static final int MOST_STEPS = 500;
    private static final int STEPS_OF_AN_ITEM = 5;

    /** EM ends once no slope moves by more than this. */
    private static final double SETTLED = 5e-4;

    /** A weak normal prior on each slope around 1, and a trace of a case in each category, keep a seldom asked item finite. */
    private static final double PRIOR_PRECISION = 0.25;

    private static final double TRACE = 0.01;

    private final Items items;
    private final double[] slopes;
    private final double[][] intercepts;

    /** By item, node and answer. */
    final double[][][] chances;

    private PartialCredit(Items items) {
        this.items = items;
        this.slopes =
                items.list.stream().mapToDouble(item -> 1.0 / item.steps()).toArray();
        this.intercepts =
                items.list.stream().map(item -> new double[item.margin.length]).toArray(double[][]::new);
        this.chances = items.list.stream()
                .map(item -> new double[NODES][item.margin.length])
                .toArray(double[][][]::new);
        items.indices().forEach(this::update);
    }

    /** Empty if EM does not settle. */
    static Optional<PartialCredit> of(Items items, Execution execution) {
        PartialCredit model = new PartialCredit(items);
        double[] counts = sampled(items.counts);
        for (int step = 0; step < MOST_STEPS; step++) {
            execution.checkCancelled();
            double[][][] expected = model.expect(counts);
            double[] before = model.slopes.clone();
            items.indices().forEach(i -> model.maximize(i, expected[i]));
            if (items.indices().stream().allMatch(i -> Math.abs(model.slopes[i] - before[i]) < SETTLED)) {
                return Optional.of(model);
            }
        }
        return Optional.empty();
    }

    private static double[] sampled(double[] counts) {
        double unit = Numerics.sum(counts) / MOST_PATTERNS;
        double[] sums = counts.clone();
        Arrays.parallelPrefix(sums, Double::sum);
        return counts.length <= MOST_PATTERNS
                ? counts
                : IntStream.range(0, counts.length)
                        .mapToDouble(p -> Math.rint(sums[p] / unit) - Math.rint(p == 0 ? 0 : sums[p - 1] / unit))
                        .toArray();
    }

    private static double trait(int node) {
        return WIDEST * (2.0 * node / (NODES - 1) - 1);
    }

    private void update(int item) {
        for (int node = 0; node < NODES; node++) {
            double[] own = chances[item][node];
            double slope = slopes[item] * trait(node);
            Arrays.setAll(own, answer -> intercepts[item][answer] + slope * answer);
            Logs.softmax(own);
        }
    }

    /** The chance of each node of the trait, given a pattern's answers. */
    double[] posterior(int pattern) {
        double[] posterior = new double[NODES];
        Arrays.setAll(posterior, node -> Math.exp(-trait(node) * trait(node) / 2));
        for (int i = 0; i < items.size(); i++) {
            int answer = items.list.get(i).answers[pattern];
            double sum = 0;
            for (int node = 0; node < NODES && answer >= 0; node++) {
                posterior[node] *= chances[i][node][answer];
                sum += posterior[node];
            }
            for (int node = 0; node < NODES && sum > 0; node++) {
                posterior[node] /= sum;
            }
        }
        double total = Numerics.sum(posterior);
        Arrays.setAll(posterior, node -> posterior[node] / total);
        return posterior;
    }

    /** The expected cases by item, answer and node. */
    private double[][][] expect(double[] counts) {
        double[][][] expected = items.list.stream()
                .map(item -> new double[item.margin.length][NODES])
                .toArray(double[][][]::new);
        for (int p = 0; p < counts.length; p++) {
            double[] posterior = counts[p] > 0 ? posterior(p) : new double[0];
            for (int i = 0; i < items.size() && counts[p] > 0; i++) {
                int answer = items.list.get(i).answers[p];
                if (answer >= 0) {
                    Numerics.addScaled(expected[i][answer], counts[p], posterior);
                }
            }
        }
        return expected;
    }

    /** Matches each category's count by scaling, and takes a Newton step in the slope about the mean trait of those asked. */
    private void maximize(int item, double[][] expected) {
        double[] cases = new double[NODES];
        Stream.of(expected).forEach(ofAnswer -> Numerics.addScaled(cases, 1, ofAnswer));
        double centre = IntStream.range(0, NODES)
                        .mapToDouble(node -> cases[node] * trait(node))
                        .sum()
                / (Numerics.sum(cases) + TRACE);
        for (int step = 0; step < STEPS_OF_AN_ITEM; step++) {
            double[] fitted = new double[expected.length];
            IntStream.range(0, NODES).forEach(node -> Numerics.addScaled(fitted, cases[node], chances[item][node]));
            Arrays.setAll(
                    intercepts[item],
                    answer -> intercepts[item][answer]
                            + Math.log((Numerics.sum(expected[answer]) + TRACE) / (fitted[answer] + TRACE)));
            update(item);
            double gradient = PRIOR_PRECISION * (1 - slopes[item]);
            double information = PRIOR_PRECISION;
            for (int node = 0; node < NODES; node++) {
                double deviation = trait(node) - centre;
                double mean = Margins.mean(chances[item][node]);
                for (int answer = 0; answer < expected.length; answer++) {
                    gradient += expected[answer][node] * (answer - mean) * deviation;
                }
                information += cases[node] * Margins.variance(chances[item][node]) * deviation * deviation;
            }
            // A full step can overshoot where the curve is steep.
            double change = Math.max(-0.5, Math.min(0.5, gradient / information));
            slopes[item] += change;
            Arrays.setAll(intercepts[item], answer -> intercepts[item][answer] - change * centre * answer);
            update(item);
        }
    }
}
