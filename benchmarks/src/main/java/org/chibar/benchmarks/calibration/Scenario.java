package org.chibar.benchmarks.calibration;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;

/**
 * One row of the study of the defaults: samples, and the test to give each through {@link Analysis}.
 *
 * @param group the kind of trouble that it stands for
 * @param isNull whether the test's null hypothesis is true
 * @param test the test of a sample, from an analysis that has the hypothesis
 */
record Scenario(
        String group,
        String name,
        String hypothesis,
        TestType type,
        boolean isNull,
        int dataSets,
        Function<UniformRandomProvider, Table> sample,
        Function<Analysis, TestResult> test) {
    static final String HEADER =
            "group,scenario,hypothesis,test,null,dataSets,rejections,doubted,doubtedRejections,methods";

    private static final int DATA_SETS = 2000;

    /** A simulated p-value is exact at the 5% level with this many draws. */
    private static final int DRAWS = 39;

    /** A rejection with a doubt is no verdict, and is counted apart. */
    record Tally(int dataSets, long rejections, long doubted, long doubtedRejections, Map<String, Long> methods) {
        double rate() {
            return rejections / (double) dataSets;
        }
    }

    private record Outcome(String method, boolean rejects, boolean doubted) {}

    /** The type B test of a true order. */
    static Scenario of(String group, String name, String hypothesis, Function<UniformRandomProvider, Table> sample) {
        return new Scenario(
                group, name, hypothesis, TestType.B, true, DATA_SETS, sample, analysis -> analysis.verdict(TestType.B));
    }

    Scenario typeA() {
        return new Scenario(
                group,
                name,
                hypothesis,
                TestType.A,
                isNull,
                dataSets,
                sample,
                analysis -> analysis.verdict(TestType.A));
    }

    Scenario alternative() {
        return new Scenario(group, name, hypothesis, type, false, Math.min(dataSets, 1000), sample, test);
    }

    Scenario times(int count) {
        return new Scenario(group, name, hypothesis, type, isNull, count, sample, test);
    }

    Scenario with(UnaryOperator<Analysis> settings) {
        return new Scenario(group, name, hypothesis, type, isNull, dataSets, sample, test.compose(settings));
    }

    /** By {@code screen}, on all triples. */
    Scenario screened() {
        return new Scenario(
                group,
                name + " screened",
                hypothesis,
                type,
                isNull,
                dataSets,
                sample,
                analysis -> new TestResult(
                        type,
                        0,
                        0,
                        Map.of(
                                "screen",
                                PValue.of(analysis.screen(3, 1000, Trial.LEVEL).pValue(), ""))));
    }

    String key() {
        return String.join(",", group, name, hypothesis.replace(',', ' '), type.name(), Boolean.toString(isNull));
    }

    Tally run(Context context) {
        Hypothesis stated = context.plugins().hypothesis(hypothesis);
        List<Outcome> outcomes = context.execution().replicate(key(), dataSets, (index, random) -> {
            Table table = sample.apply(random);
            // Beyond 64 cells an order with an exact test has it as its default, and the fit would only take time.
            Analysis analysis = Analysis.of(table, context)
                    .hypothesis(stated)
                    .threads(1)
                    .seed(random.nextLong())
                    .option("draws", DRAWS)
                    .option("with-fit", table.layout().size() > 64 ? "never" : "auto");
            try {
                TestResult result = test.apply(analysis);
                return result.pValues().entrySet().stream()
                        .findFirst()
                        .map(p -> new Outcome(
                                p.getKey(),
                                p.getValue().value() <= Trial.LEVEL,
                                p.getValue().doubt().isPresent()))
                        .orElse(new Outcome("none", false, true));
            } catch (ChibarException e) {
                return new Outcome("error", false, true);
            }
        });
        return new Tally(
                dataSets,
                outcomes.stream().filter(o -> o.rejects && !o.doubted).count(),
                outcomes.stream().filter(o -> o.doubted).count(),
                outcomes.stream().filter(o -> o.rejects && o.doubted).count(),
                outcomes.stream().collect(Collectors.groupingBy(Outcome::method, TreeMap::new, Collectors.counting())));
    }

    String line(Tally tally) {
        return key() + "," + tally.dataSets + "," + tally.rejections + "," + tally.doubted + ","
                + tally.doubtedRejections + ","
                + tally.methods.entrySet().stream()
                        .map(e -> e.getKey() + " " + e.getValue())
                        .collect(Collectors.joining("; "));
    }
}
