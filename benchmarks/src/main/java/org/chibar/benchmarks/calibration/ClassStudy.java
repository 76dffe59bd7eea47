package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.benchmarks.Regressed;
import org.chibar.core.ChibarException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.plugins.latentclass.ClassDetails;
import org.chibar.plugins.latentclass.ClassEstimate;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.LatentClassKeys;

/** Measures the coverage of a latent class model's 95% intervals, and how often its 5% tests reject a true null hypothesis. */
public final class ClassStudy {
    private static final int SAMPLES = 1000;
    private static final int BOOTSTRAPPED = 300;
    private static final double LEVEL = 0.05;

    private ClassStudy() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(args, "model,cases,figure,dataSets,answers,percent");
        for (int cases : new int[] {500, 2000}) {
            for (boolean ordinal : new boolean[] {false, true}) {
                for (boolean threeStep : new boolean[] {false, true}) {
                    Regressed truth = new Regressed(10, 3, 3, ordinal, 5);
                    add(
                            results,
                            (ordinal ? "ordinal" : "multinomial") + (threeStep ? " in three steps," : ",") + cases,
                            SAMPLES,
                            (random, context) -> regression(truth, truth.sample(cases, threeStep, random), context));
                }
            }
        }
        Regressed two = new Regressed(5, 2, 2, false, 3);
        add(
                results,
                "two classes,500",
                BOOTSTRAPPED,
                (random, context) -> bootstrapped(two.sample(500, false, random), context));
    }

    private static void add(
            Results results,
            String key,
            int samples,
            BiFunction<Random, Context, List<Map.Entry<String, Boolean>>> trial)
            throws IOException {
        Context context = results.context().with(OptionKey.STARTS, 10).with(OptionKey.DRAWS, 19);
        int count = results.limit(samples);
        results.add(
                key,
                () -> context
                        .execution()
                        .replicate(key, count, (index, random) -> {
                            try {
                                Context inner = context.forReplicate();
                                return trial.apply(
                                        new Random(random.nextLong()),
                                        inner.withExecution(inner.execution().withSeed(random.nextLong())));
                            } catch (ChibarException refused) {
                                return List.of(Map.entry("refused", true));
                            }
                        })
                        .stream()
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey,
                                TreeMap::new,
                                Collectors.summarizingInt(entry -> entry.getValue() ? 100 : 0)))
                        .entrySet()
                        .stream()
                        .map(entry -> String.format(
                                Locale.ROOT,
                                "%s,%s,%d,%d,%.1f",
                                key,
                                entry.getKey(),
                                count,
                                entry.getValue().getCount(),
                                entry.getValue().getAverage()))
                        .toList());
    }

    private static List<Map.Entry<String, Boolean>> regression(Regressed truth, Table table, Context context) {
        ClassDetails details = Analysis.of(table, context)
                .option("classes", truth.classes())
                .order(truth.ordinal() ? "stochastic" : "none")
                .fit()
                .details(ClassDetails.class)
                .orElseThrow();
        List<Map.Entry<String, Boolean>> found = new ArrayList<>();
        for (ClassEstimate slope : details.coefficients()) {
            if (slope.name().matches("z[12]")) {
                cover(
                        "covers " + slope.name(),
                        slope,
                        Regressed.SLOPES.get(slope.name().equals("z1") ? 0 : 1)
                                * (truth.ordinal() ? 1 : number(slope.classes())),
                        found);
            }
        }
        details.estimates().stream()
                .filter(each -> each.name().endsWith("=1)"))
                .forEach(each -> cover(
                        "covers profiles", each, truth.chance(number(each.name()), number(each.classes())), found));
        details.outcomes().forEach(each -> cover("covers outcome means", each, number(each.classes()) / 2.0, found));
        details.tests().stream()
                .filter(test -> test.name().equals("z3"))
                .forEach(test -> found.add(
                        Map.entry("rejects an idle covariate", test.pValue().value() <= LEVEL)));
        found.add(Map.entry(
                "names a dependent pair",
                details.bivariateResiduals().get(0).pValue().value() <= LEVEL));
        return found;
    }

    /** The binary covariate, which moves the sizes alone, serves as the group. */
    private static List<Map.Entry<String, Boolean>> bootstrapped(Table drawn, Context context) {
        Table.Builder grouped = Table.builder(Layout.stratified(
                List.of(Variable.coded("group", 2)), drawn.layout().variables()));
        Table.Builder pooled = Table.builder(drawn.layout());
        Records records = drawn.records();
        for (int r = 0; r < records.size(); r++) {
            int pattern = records.pattern(r);
            int[] levels = IntStream.range(0, drawn.layout().variables().size())
                    .map(v -> drawn.level(pattern, v))
                    .toArray();
            pooled.add(levels, records.count(r));
            grouped.add(
                    IntStream.concat(IntStream.of((int) records.values(r)[1]), Arrays.stream(levels))
                            .toArray(),
                    records.count(r));
        }
        List<ClassTest> tests = Analysis.of(grouped.build(), context)
                .option("classes", 2)
                .order("none")
                .fit()
                .details(ClassDetails.class)
                .orElseThrow()
                .tests();
        Fit three = Analysis.of(pooled.build(), context.with(OptionKey.STARTS, 50))
                .option("classes", 3)
                .set(LatentClassKeys.CLASS_TEST, true)
                .order("none")
                .fit();
        return List.of(
                Map.entry(
                        "rejects equal profiles",
                        tests.get(tests.size() - 1).pValue().value() <= LEVEL),
                Map.entry("rejects two classes for three", three.get(LatentClassKeys.CLASS_TEST_P) <= LEVEL));
    }

    /** An estimate with no interval is not counted. */
    private static void cover(
            String figure, ClassEstimate estimate, double truth, List<Map.Entry<String, Boolean>> found) {
        estimate.lower()
                .ifPresent(lower -> found.add(Map.entry(
                        figure, lower <= truth && truth <= estimate.upper().orElseThrow())));
    }

    /** The first number in a name, counted from 0. */
    private static int number(String name) {
        return Integer.parseInt(name.replaceFirst("\\D*(\\d+).*", "$1")) - 1;
    }
}
