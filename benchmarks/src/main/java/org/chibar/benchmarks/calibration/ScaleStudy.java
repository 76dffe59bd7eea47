package org.chibar.benchmarks.calibration;

import static org.chibar.benchmarks.calibration.Questionnaire.graded;
import static org.chibar.benchmarks.calibration.Questionnaire.logistic;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Table;
import org.chibar.plugins.scale.Coefficient;
import org.chibar.plugins.scale.Scalability;
import org.chibar.plugins.scale.Scale;

/** Measures the coverage of the intervals for H, and how often each test of a scale rejects at 5%. */
public final class ScaleStudy {
    private static final double LEVEL = 0.05;
    private static final int SAMPLES = 1000;
    private static final int[] CASES = {100, 400, 2000};

    /** A long questionnaire gets one huge sample size, at which any bias from its blanks would show. */
    private static final int LONG = 18;

    private ScaleStudy() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(
                args,
                "items,levels,population,cases,holds,dataSets,scaleCoverage,itemCoverage,worstItemCoverage,pairCoverage,worstPairCoverage,"
                        + "association,monotonicity,ordering,verdict");
        Map<Questionnaire, String> populations = populations();
        for (Map.Entry<Questionnaire, String> entry : populations.entrySet()) {
            Questionnaire population = entry.getKey();
            boolean isLong = population.items() == LONG;
            for (int cases : isLong ? new int[] {20_000} : CASES) {
                String key = population.items() + "," + population.levels() + "," + population.name() + "," + cases;
                int samples = results.limit(isLong ? SAMPLES / 10 : SAMPLES);
                results.add(
                        key,
                        () -> List.of(String.join(
                                ",",
                                key,
                                entry.getValue(),
                                Integer.toString(samples),
                                coverage(population, cases, samples, results.context()),
                                rejections(population, cases, samples, results.context()))));
            }
        }
    }

    /** Each with what holds in it: "all", "trait" if the curves rise but cross, or "none". */
    private static Map<Questionnaire, String> populations() {
        Map<Questionnaire, String> all = new LinkedHashMap<>();
        for (int levels : new int[] {2, 5}) {
            Questionnaire usual = graded("usual", 6, levels, i -> 1.5, i -> 0.4 * i - 1);
            Questionnaire unrelated = graded("unrelated", 6, levels, i -> 0, i -> 0);
            Questionnaire faint = graded("faint", 6, levels, i -> i == 0 ? 0 : 1.5, i -> 0.4 * i - 1);
            Stream.of(
                            usual,
                            graded("steep", 6, levels, i -> 4, i -> 0.5 * i - 1.25),
                            graded("identical", 6, levels, i -> 1.5, i -> 0),
                            graded("rare", 6, levels, i -> 1.5, i -> 1 + 0.3 * i),
                            graded("usual", 3, levels, i -> 1.5, i -> i - 1),
                            unrelated,
                            usual.withFloor(0.5),
                            unrelated.withFloor(0.8),
                            usual.with(Questionnaire.Blanks.SCATTERED),
                            usual.with(Questionnaire.Blanks.DROPOUT),
                            usual.with(Questionnaire.Blanks.BOOKLETS),
                            usual.withFloor(0.5).with(Questionnaire.Blanks.DROPOUT),
                            // The least favourable case for item ordering: equal curves, but for one short stretch.
                            shaped("touching", levels, (i, t) -> 3 * t + (i % 2 == 1 && t > 1 ? 5 : 0)))
                    .forEach(population -> all.put(population, "all"));
            Questionnaire floored =
                    graded("unrelated", LONG, levels, i -> 0, i -> 0).withFloor(0.5);
            Stream.of(
                            floored.with(Questionnaire.Blanks.DROPOUT),
                            floored.with(Questionnaire.Blanks.SCATTERED),
                            graded("usual", LONG, levels, i -> 1.5, i -> i / 4.0 - 2)
                                    .with(Questionnaire.Blanks.BOOKLETS))
                    .forEach(population -> all.put(population, "all"));
            all.put(faint, "trait");
            all.put(
                    graded(
                            "crossing",
                            6,
                            levels,
                            i -> i == 0 ? 0.7 : 2,
                            i -> 0.4 * (i % 3) - (i < 3 ? 0 : 0.4 * i / 4)),
                    "trait");
            all.put(shaped("one peaked item", levels, (i, t) -> i == 0 ? 1.5 - 2 * Math.abs(t - 0.3) : 2 * t), "none");
        }
        return all;
    }

    private static Questionnaire shaped(String name, int levels, ToDoubleBiFunction<Integer, Double> logit) {
        return logistic(name, 6, levels, logit);
    }

    /** An H that a sample leaves undefined is not counted. */
    private static String coverage(Questionnaire population, int cases, int samples, Context context) {
        int items = population.items();
        double[][][] truth = new double[items][items][2];
        IntStream.range(0, items * items)
                .filter(k -> k / items != k % items)
                .forEach(k -> truth[k / items][k % items] = population.covariances(k / items, k % items));
        List<Scalability> estimates = each(population, cases, samples, context, Scalability::of);
        ToDoubleBiFunction<Stream<double[]>, Function<Scalability, Optional<Coefficient>>> covered = (pairs, h) -> {
            double[] sums = pairs.reduce(new double[2], (a, b) -> new double[] {a[0] + b[0], a[1] + b[1]});
            double value = sums[0] / sums[1];
            return estimates.stream()
                    .flatMap(estimate -> h.apply(estimate).stream())
                    .mapToInt(interval -> interval.lower() <= value && value <= interval.upper() ? 100 : 0)
                    .average()
                    .orElseThrow();
        };
        DoubleSummaryStatistics ofItems = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ofPairs = new DoubleSummaryStatistics();
        for (int i = 0; i < items; i++) {
            String name = "x" + (i + 1);
            ofItems.accept(covered.applyAsDouble(
                    Stream.of(truth[i]),
                    h -> Optional.of(name).filter(h.items()::contains).map(h::h)));
            for (int j = 0; j < i; j++) {
                String other = "x" + (j + 1);
                ofPairs.accept(covered.applyAsDouble(
                        Stream.<double[]>of(truth[i][j]),
                        h -> h.items().containsAll(List.of(name, other)) ? h.h(name, other) : Optional.empty()));
            }
        }
        return percents(DoubleStream.of(
                covered.applyAsDouble(Stream.of(truth).flatMap(Stream::of), h -> Optional.of(h.h())),
                ofItems.getAverage(),
                ofItems.getMin(),
                ofPairs.getAverage(),
                ofPairs.getMin()));
    }

    private static String rejections(Questionnaire population, int cases, int samples, Context context) {
        List<List<Boolean>> verdicts = each(population, cases, samples, context, (table, within) -> {
            Scale scale = Scale.of(table, within);
            List<String> items = scale.scalability().items();
            return List.of(
                    scale.association().orElseThrow().value() <= LEVEL,
                    items.stream()
                            .anyMatch(
                                    item -> scale.monotonicity(item).adjusted().orElse(1) <= LEVEL),
                    items.stream()
                            .anyMatch(item -> items.subList(0, items.indexOf(item)).stream()
                                    .anyMatch(other -> scale.ordering(item, other)
                                                    .adjusted()
                                                    .orElse(1)
                                            <= LEVEL)),
                    scale.verdict() == Scale.Verdict.CONTRADICTED || scale.verdict() == Scale.Verdict.NOT_MONOTONE);
        });
        return percents(IntStream.range(0, 4)
                .mapToDouble(k ->
                        100.0 * verdicts.stream().filter(each -> each.get(k)).count() / samples));
    }

    private static <T> List<T> each(
            Questionnaire population, int cases, int samples, Context context, BiFunction<Table, Context, T> work) {
        return context.execution()
                .replicate(
                        population.name() + cases,
                        samples,
                        (index, random) -> work.apply(population.sample(cases, random), context.forReplicate()));
    }

    private static String percents(DoubleStream values) {
        return values.mapToObj(value -> String.format(Locale.ROOT, "%.1f", value))
                .collect(Collectors.joining(","));
    }
}
