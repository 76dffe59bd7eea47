package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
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

    private static final double FIRST_AT_ENDS = 0.02;
    private static final double[] PRIOR = prior();

    private final Items items;
    private final int[] everyItem;
    private final double[] slopes;
    private final double[][] intercepts;

    /** The shares of the cases at the floor and at the ceiling. EM keeps a 0 as it is. */
    private final double[] atEnds = new double[2];

    /** By item, node and answer. */
    final double[][][] chances;

    private PartialCredit(Items items) {
        this.items = items;
        this.everyItem = IntStream.range(0, items.size()).toArray();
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
        return new PartialCredit(items).fitted(sampled(items.counts), execution);
    }

    /** The same, but some cases may give the lowest answer to everything, or the highest, whatever their trait. */
    static Optional<PartialCredit> withFloorAndCeiling(Items items, Execution execution) {
        PartialCredit model = new PartialCredit(items);
        Arrays.fill(model.atEnds, FIRST_AT_ENDS);
        return model.fitted(sampled(items.counts), execution);
    }

    /**
     * The fit to the same cases with random weights, which differs from this one as much as this one does from the truth,
     * or as much as that of a smaller sample would.
     */
    Optional<PartialCredit> reweighted(double mostCases, SplittableRandom random, Execution execution) {
        double[] counts = sampled(items.counts).clone();
        double[] squares = counts.length > MOST_PATTERNS
                ? counts.clone()
                : IntStream.range(0, counts.length)
                        .mapToDouble(items::squaredWeights)
                        .toArray();
        double inflation = Math.max(1, Math.pow(Numerics.sum(counts), 2) / Numerics.sum(squares) / mostCases);
        for (int p = 0; p < counts.length; p++) {
            if (counts[p] > 0) {
                double variance = Math.log1p(inflation * squares[p] / (counts[p] * counts[p]));
                counts[p] *= Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
            }
        }
        PartialCredit model = new PartialCredit(items);
        System.arraycopy(atEnds, 0, model.atEnds, 0, atEnds.length);
        for (int i = 0; i < items.size(); i++) {
            model.slopes[i] = slopes[i];
            model.intercepts[i] = intercepts[i].clone();
            model.update(i);
        }
        return model.fitted(counts, execution);
    }

    private Optional<PartialCredit> fitted(double[] counts, Execution execution) {
        int[] extreme = IntStream.range(0, counts.length)
                .filter(p -> counts[p] > 0 && Numerics.sum(atEnds) > 0 && end(p, everyItem) >= 0)
                .toArray();
        for (int step = 0; step < MOST_STEPS; step++) {
            execution.checkCancelled();
            double[][][] expected = expect(followingTrait(counts, extreme));
            double[] before = slopes.clone();
            items.indices().forEach(i -> maximize(i, expected[i]));
            if (items.indices().stream().allMatch(i -> Math.abs(slopes[i] - before[i]) < SETTLED)) {
                return Optional.of(this);
            }
        }
        return Optional.empty();
    }

    /** 0 if all of a pattern's answers to some items are the lowest, 1 if they are the highest, and otherwise −1. */
    private int end(int pattern, int[] some) {
        boolean lowest = true;
        boolean highest = true;
        for (int k = 0; k < some.length && (lowest || highest); k++) {
            Item item = items.list.get(some[k]);
            lowest &= item.answers[pattern] <= 0;
            highest &= item.answers[pattern] < 0 || item.answers[pattern] == item.steps();
        }
        return lowest == highest ? -1 : lowest ? 0 : 1;
    }

    /** The counts without the cases that are at the floor or the ceiling whatever their trait, whose shares this updates. */
    private double[] followingTrait(double[] counts, int[] extreme) {
        double[] following = counts.clone();
        double[] stuck = new double[atEnds.length];
        for (int p : extreme) {
            double[] posterior = PRIOR.clone();
            double chance = 1 - Numerics.sum(atEnds);
            for (int item : everyItem) {
                chance *= observe(posterior, p, item);
            }
            int end = end(p, everyItem);
            following[p] *= chance / Math.max(Double.MIN_NORMAL, chance + atEnds[end]);
            stuck[end] += counts[p] - following[p];
        }
        double cases = Numerics.sum(counts);
        Arrays.setAll(atEnds, end -> stuck[end] / cases);
        return following;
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

    private static double[] prior() {
        double[] prior = new double[NODES];
        Arrays.setAll(prior, node -> -trait(node) * trait(node) / 2);
        Logs.softmax(prior);
        return prior;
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
        return posterior(pattern, everyItem);
    }

    private double[] posterior(int pattern, int[] some) {
        double[] posterior = PRIOR.clone();
        for (int item : some) {
            observe(posterior, pattern, item);
        }
        return posterior;
    }

    /** Takes in one answer, and gives the chance that it had. */
    private double observe(double[] posterior, int pattern, int item) {
        int answer = items.list.get(item).answers[pattern];
        double sum = 0;
        for (int node = 0; node < NODES && answer >= 0; node++) {
            posterior[node] *= chances[item][node][answer];
            sum += posterior[node];
        }
        for (int node = 0; node < NODES && sum > 0; node++) {
            posterior[node] /= sum;
        }
        return answer < 0 ? 1 : sum;
    }

    /**
     * For each wanted item, each pattern's expected node given that item and the anchors. The anchors share one array. It
     * is NaN at the floor and the ceiling, where no two cases differ on an item.
     */
    List<double[]> traits(List<Integer> anchors, List<Integer> wanted) {
        int[] given = anchors.stream().mapToInt(i -> i).toArray();
        double[] shared = new double[items.counts.length];
        List<double[]> traits = wanted.stream()
                .map(item -> anchors.contains(item) ? shared : new double[shared.length])
                .toList();
        int[] others = IntStream.range(0, wanted.size())
                .filter(k -> !anchors.contains(wanted.get(k)))
                .toArray();
        int[][] withOwn = wanted.stream()
                .map(item -> IntStream.concat(IntStream.of(item), Arrays.stream(given))
                        .toArray())
                .toArray(int[][]::new);
        for (int p = 0; p < shared.length; p++) {
            double[] posterior = posterior(p, given);
            shared[p] = end(p, given) < 0 ? Margins.mean(posterior) : Double.NaN;
            for (int k : others) {
                double[] own = posterior.clone();
                observe(own, p, wanted.get(k));
                traits.get(k)[p] = end(p, withOwn[k]) < 0 ? Margins.mean(own) : Double.NaN;
            }
        }
        return traits;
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
