package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.inference.InferenceKeys;
import org.chibar.plugins.doses.Dose;
import org.chibar.plugins.doses.Doses;

/** Measures size, power and coverage in dose groups and in repeated measures. */
public final class DoseStudy {
    private static final double LEVEL = 0.05;
    private static final int SAMPLES = 1000;

    /** Among so many sizes some come out above this percentage by chance. Those are measured afresh, ten times as long. */
    private static final double HIGH = 6;

    /** What takes hundreds of fits for each sample gets fewer. */
    private static final int SLOW_SAMPLES = 400;

    private static final class Groups {
        final String name;
        final int[] sizes;
        final double[][] chances;

        Groups(String name, int[] sizes, double[][] chances) {
            this.name = name;
            this.sizes = sizes;
            this.chances = chances;
        }

        Table sample(UniformRandomProvider random) {
            Table.Builder table = Table.builder(SampledCases.groups(sizes.length, chances[0].length));
            for (int g = 0; g < sizes.length; g++) {
                for (int c = 0; c < sizes[g]; c++) {
                    double chance = random.nextDouble();
                    int answer = 0;
                    while (answer + 1 < chances[g].length && chance < above(g, answer)) {
                        answer++;
                    }
                    table.add(new int[] {g, answer}, 1);
                }
            }
            return table.build();
        }

        double above(int group, int cut) {
            return Arrays.stream(chances[group], cut + 1, chances[group].length).sum();
        }

        String key() {
            return name + ","
                    + Arrays.stream(sizes)
                            .distinct()
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(" then "));
        }
    }

    private final Results results;

    private DoseStudy(Results results) {
        this.results = results;
    }

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        DoseStudy study = new DoseStudy(new Results(args, "measure,order,truth,groupSize,dataSets,percent"));
        study.power();
        for (int size : new int[] {5, 20, 200}) {
            study.sizes(size);
            study.coverage(size);
            study.repeated(size);
        }
        study.litters();
    }

    private void power() throws IOException {
        for (Groups truth : List.of(
                binary("0.05 then five of 0.35", 20, 0.05, 0.35, 0.35, 0.35, 0.35, 0.35),
                binary("five of 0.05 then 0.3", 20, 0.05, 0.05, 0.05, 0.05, 0.05, 0.3),
                binary("0.05 to 0.3 in even steps", 20, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3),
                new Groups(
                        "0.02 then four of 0.12",
                        new int[] {100, 25, 25, 25, 25},
                        binary("", 1, 0.02, 0.12, 0.12, 0.12, 0.12).chances),
                ordinal("two arms of 7 categories; odds ratio 1.5", 250, 7, 0, Math.log(1.5)),
                ordinal("4 categories; a plateau", 20, 4, 0, 1.2, 1.2, 1.2, 1.2))) {
            rejections("power of the default", "rising", truth, SAMPLES, TestType.A);
            rate(
                    "power of ranks,rising," + truth.key(),
                    SAMPLES,
                    truth::sample,
                    analysis -> rejects(
                            analysis.order("rising")
                                    .nulls("linear-trend")
                                    .set(InferenceKeys.SCORES, List.of("y=ranks")),
                            TestType.A));
            rate(
                    "power of permuted G2,rising," + truth.key(),
                    SLOW_SAMPLES,
                    truth::sample,
                    analysis -> rejects(
                            analysis.order("rising").nulls("exact-deviance").set(OptionKey.DRAWS, 99), TestType.A));
        }
    }

    private void sizes(int size) throws IOException {
        for (Groups truth : alike(size)) {
            for (String order : List.of("rising", "tree", "umbrella")) {
                rejections("type A size", order, truth, SAMPLES, TestType.A);
                rejections("type B size", order, truth, order.equals("umbrella") ? SLOW_SAMPLES : SAMPLES, TestType.B);
            }
        }
    }

    private static List<Groups> alike(int size) {
        return List.of(
                binary("five of 0.3", size, 0.3, 0.3, 0.3, 0.3, 0.3),
                binary("four of 0.03", size, 0.03, 0.03, 0.03, 0.03),
                ordinal("four alike in 4 categories", size, 4, 0, 0, 0, 0));
    }

    private void coverage(int size) throws IOException {
        List<Groups> truths = new ArrayList<>(alike(size));
        truths.add(binary("0.1 0.1 0.3 0.6", size, 0.1, 0.1, 0.3, 0.6));
        for (Groups truth : truths) {
            int top = truth.sizes.length - 1;
            rate(
                    "band coverage,rising," + truth.key(),
                    SAMPLES,
                    truth::sample,
                    analysis -> covers(doses(analysis), truth::above));
            rate("false effective dose,rising," + truth.key(), SAMPLES, truth::sample, analysis -> {
                List<Dose> doses = doses(analysis).doses();
                return IntStream.rangeClosed(1, top)
                        .anyMatch(g -> truth.above(g, 0) == truth.above(0, 0)
                                && doses.get(g).adjusted().orElse(1) <= LEVEL);
            });
            List<String> names = SampledCases.groups(top + 1, 2).strata().get(0).levels();
            Term gap = results.context()
                    .plugins()
                    .term(
                            "cdf(y | group)[group=" + names.get(0) + "] - cdf(y | group)[group=" + names.get(top) + "]",
                            Options.none());
            double value = truth.above(top, 0) - truth.above(0, 0);
            rate(
                    "top less control coverage,rising," + truth.key(),
                    truth.chances[0].length > 2 ? SLOW_SAMPLES / 4 : SLOW_SAMPLES,
                    truth::sample,
                    analysis -> {
                        Intervals.Interval interval = analysis.order("rising")
                                .set(OptionKey.DRAWS, 199)
                                .intervals(gap, 1 - LEVEL)
                                .intervals()
                                .get(0);
                        return interval.lower() <= value + 1e-7 && value <= interval.upper() + 1e-7;
                    });
        }
        for (Groups truth : List.of(
                binary("two of 0.3", size, 0.3, 0.3),
                binary("two of 0.03", size, 0.03, 0.03),
                binary("0.5 then 0.4", size, 0.5, 0.4))) {
            double worst = truth.above(0, 0) - truth.above(1, 0);
            rate(
                    "violation bound coverage,rising," + truth.key(),
                    SAMPLES,
                    truth::sample,
                    analysis -> bound(analysis) >= worst);
        }
    }

    /** The answers have equal margins, but neighbours are closer than others, so they are not exchangeable. */
    private void repeated(int size) throws IOException {
        for (int visits : new int[] {2, 4}) {
            Function<UniformRandomProvider, Table> sampler = random -> {
                Table.Builder table = Table.builder(SampledCases.items(visits, 4));
                Random normal = new Random(random.nextLong());
                for (int c = 0; c < size; c++) {
                    double[] state = {normal.nextGaussian()};
                    table.add(
                            IntStream.range(0, visits)
                                    .map(visit -> {
                                        state[0] = 0.8 * state[0] + 0.6 * normal.nextGaussian();
                                        return (int) Math.max(0, Math.min(3, state[0] + 1.7));
                                    })
                                    .toArray(),
                            1);
                }
                return table.build();
            };
            for (TestType type : TestType.values()) {
                rate(
                        "type " + type + " size,ordered-margins," + visits + " autoregressive visits," + size,
                        SAMPLES,
                        sampler,
                        analysis -> rejects(analysis.order("ordered-margins"), type));
            }
        }
    }

    /** A litter's risk is skewed, from none to three times the mean. */
    private void litters() throws IOException {
        for (int litters : new int[] {5, 20}) {
            for (double risk : new double[] {0.05, 0.3}) {
                Function<UniformRandomProvider, Table> sampler = random -> {
                    SampledCases cases = new SampledCases(SampledCases.groups(4, 2));
                    for (int litter = 0; litter < 4 * litters; litter++) {
                        double own = 3 * risk * Math.pow(random.nextDouble(), 2);
                        for (int pup = 4 + random.nextInt(10); pup > 0; pup--) {
                            cases.add(new int[] {litter % 4, random.nextDouble() < own ? 1 : 0}, 0, litter, 1);
                        }
                    }
                    return cases.build();
                };
                String key = ",rising,litters of 4 to 13 with the risk " + risk + "," + litters;
                rate("band coverage" + key, SAMPLES, sampler, analysis -> covers(doses(analysis), (g, cut) -> risk));
                rate(
                        "false effective dose" + key,
                        SAMPLES,
                        sampler,
                        analysis -> doses(analysis).minimumEffectiveDose().isPresent());
            }
        }
    }

    /** A sample in which nothing varies is refused, and so bounds nothing. */
    private static double bound(Analysis analysis) {
        try {
            return analysis.order("rising").test().violationBounds().get(0).bound();
        } catch (InputException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static Doses doses(Analysis analysis) {
        return analysis.run("doses", Doses.class).result();
    }

    private static boolean covers(Doses result, ToDoubleBiFunction<Integer, Integer> truth) {
        List<Dose> doses = result.doses();
        return IntStream.range(0, doses.size())
                .allMatch(g -> IntStream.range(0, result.cuts())
                        .allMatch(cut -> doses.get(g).lower(cut) <= truth.applyAsDouble(g, cut)
                                && truth.applyAsDouble(g, cut) <= doses.get(g).upper(cut)));
    }

    private void rejections(String measure, String order, Groups truth, int samples, TestType type) throws IOException {
        rate(
                measure + "," + order + "," + truth.key(),
                samples,
                truth::sample,
                analysis -> rejects(analysis.order(order), type));
    }

    /** A sample in which nothing varies has nothing to test. Any other must get a verdict. */
    private static boolean rejects(Analysis analysis, TestType type) {
        try {
            PValue verdict = analysis.verdict(type).preferred().orElseThrow();
            if (verdict.doubt().isPresent() && verdict.value() < 1) {
                throw new IllegalStateException(
                        "no verdict, because " + verdict.doubt().get());
            }
            return verdict.value() <= LEVEL;
        } catch (InputException e) {
            return false;
        }
    }

    private void rate(String key, int wanted, Function<UniformRandomProvider, Table> sampler, Predicate<Analysis> event)
            throws IOException {
        Context context = results.context();
        // The methods of one truth share its samples.
        BiFunction<String, Integer, String> run = (task, samples) -> samples + ","
                + MarkdownPage.percent(
                        context.execution()
                                .replicate(
                                        task,
                                        samples,
                                        (index, random) -> event.test(Analysis.of(sampler.apply(random))
                                                .seed(random.nextLong())
                                                .threads(1)
                                                .set(OptionKey.DRAWS, key.startsWith("power") ? 1999 : 199))),
                        happened -> happened);
        results.add(key, () -> {
            String first = run.apply(key.substring(key.indexOf(',')), results.limit(wanted));
            boolean isHigh =
                    key.contains(" size,") && Double.parseDouble(first.substring(first.indexOf(',') + 1)) > HIGH;
            return List.of(key + "," + (isHigh ? run.apply(key, results.limit(10 * wanted)) : first));
        });
    }

    private static Groups binary(String name, int size, double... risks) {
        return new Groups(
                name,
                Arrays.stream(risks).mapToInt(unused -> size).toArray(),
                Arrays.stream(risks)
                        .mapToObj(risk -> new double[] {1 - risk, risk})
                        .toArray(double[][]::new));
    }

    /** Proportional odds, from equally likely categories. */
    private static Groups ordinal(String name, int size, int categories, double... shifts) {
        double[] cuts = SampledCases.cuts(categories, 1.0 / categories);
        return new Groups(
                name,
                Arrays.stream(shifts).mapToInt(unused -> size).toArray(),
                Arrays.stream(shifts)
                        .mapToObj(shift -> IntStream.range(0, categories)
                                .mapToDouble(k -> (k == cuts.length ? 1 : SampledCases.logistic(cuts[k] - shift))
                                        - (k == 0 ? 0 : SampledCases.logistic(cuts[k - 1] - shift)))
                                .toArray())
                        .toArray(double[][]::new));
    }
}
