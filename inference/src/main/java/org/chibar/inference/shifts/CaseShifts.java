package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.numerics.Numerics;

/**
 * The statistics for repeated measures: a trend in the ranks, and the largest contrast of some arms with the rest at
 * any cut. Each is studentized, so that in a large sample it needs only equal margins, and not exchangeable answers.
 */
final class CaseShifts implements ShiftStatistics {
    private final List<Arms.Profile> profiles;
    private final int arms;

    /** The trends come first. */
    private final double[][] contrasts;

    private final int trends;

    /** The ranks or the stated scores come first, and then each cut. */
    private final double[][] scorings;

    CaseShifts(ShiftOrder order) {
        this.profiles = order.arms().profiles();
        this.arms = order.arms().size;
        this.trends = order.alternatives().size();
        this.contrasts = Stream.concat(
                        order.alternatives().stream().map(PartialOrder::scores),
                        order.alternatives().stream()
                                .flatMap(this::upperSets)
                                .distinct()
                                .filter(set -> arms > 2 && !set.isEmpty() && set.size() < arms)
                                .map(set -> IntStream.range(0, arms)
                                        .mapToDouble(arm -> set.contains(arm) ? 1 : 0)
                                        .toArray()))
                .toArray(double[][]::new);
        int categories = order.arms().categories;
        int[] totals = new int[categories];
        profiles.forEach(profile -> Arrays.stream(profile.answers)
                .filter(answer -> answer >= 0)
                .forEach(answer -> totals[answer] += profile.cases));
        this.scorings = order.scores().isEmpty()
                ? Stream.concat(
                                Stream.of(Shuffling.ridits(totals)),
                                IntStream.range(1, categories > 2 ? categories : 0)
                                        .mapToObj(cut -> IntStream.range(0, categories)
                                                .mapToDouble(k -> k < cut ? 0 : 1)
                                                .toArray()))
                        .toArray(double[][]::new)
                : new double[][] {
                    order.scores().stream().mapToDouble(score -> score).toArray()
                };
    }

    /** Each arm with those above it, and all but each arm with those beneath it. */
    private Stream<Set<Integer>> upperSets(PartialOrder order) {
        return IntStream.range(0, arms)
                .boxed()
                .flatMap(arm -> Stream.of(
                                IntStream.concat(IntStream.of(arm), Arrays.stream(order.above(arm))),
                                IntStream.range(0, arms)
                                        .filter(other ->
                                                other != arm && Arrays.binarySearch(order.beneath(arm), other) < 0))
                        .map(set -> set.boxed().collect(Collectors.toSet())));
    }

    @Override
    public double steps() {
        return 1
                + profiles.stream().mapToDouble(profile -> profile.cases).sum()
                        * arms
                        * (1 + scorings.length * contrasts.length / 8.0);
    }

    @Override
    public double[] observed() {
        return measure(unused -> {});
    }

    @Override
    public Supplier<double[]> sampler(UniformRandomProvider random) {
        return () -> measure(answers -> Shuffling.shuffle(answers, random));
    }

    private double[] measure(Consumer<int[]> shuffle) {
        double[] sums = new double[scorings.length * contrasts.length];
        double[] squares = new double[sums.length];
        double[] deviations = new double[arms];
        for (Arms.Profile profile : profiles) {
            int[] answers = profile.answers.clone();
            for (int c = 0; c < profile.cases; c++) {
                shuffle.accept(answers);
                for (int s = 0, k = 0; s < scorings.length; s++) {
                    deviate(answers, scorings[s], deviations);
                    for (double[] contrast : contrasts) {
                        double value = Numerics.dot(contrast, deviations);
                        sums[k] += value;
                        squares[k++] += value * value;
                    }
                }
            }
        }
        double[] statistics = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int k = 0; k < sums.length; k++) {
            double z = squares[k] > 0 ? sums[k] / Math.sqrt(squares[k]) : 0;
            statistics[0] = k < trends ? Math.max(statistics[0], z) : statistics[0];
            statistics[1] = Math.max(statistics[1], z);
        }
        return statistics;
    }

    /** Each answer's score less the case's mean; 0 for a blank. */
    private static void deviate(int[] answers, double[] scores, double[] deviations) {
        double sum = 0;
        int given = 0;
        for (int answer : answers) {
            sum += answer < 0 ? 0 : scores[answer];
            given += answer < 0 ? 0 : 1;
        }
        for (int arm = 0; arm < answers.length; arm++) {
            deviations[arm] = answers[arm] < 0 ? 0 : scores[answers[arm]] - sum / given;
        }
    }
}
