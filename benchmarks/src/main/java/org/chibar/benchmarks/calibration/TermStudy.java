package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;

/** Measures the default tests of orders on kappa and the other coefficients, where every constraint is on its bound. */
public final class TermStudy {
    private static final double LEVEL = 0.05;
    private static final int SAMPLES = 500;

    /** The responses are exchangeable and the groups alike, so each of these holds as an equality. */
    private static final Map<String, String> ORDERS = new TreeMap<>(Map.of(
            "kappa", "diff(kappa(x1, x2 | group), group) >= 0",
            "quadratic kappa", "kappa(x1, x2, weights=quadratic) <= kappa(x2, x3, weights=quadratic)",
            "gamma", "gamma(x1, x2) <= gamma(x1, x3)",
            "tau-b", "diff(tau(x1, x2 | group), group) >= 0",
            "Somers' d", "somers(x1 | group) >= 0",
            "superiority", "superiority(x1 | group) >= 0.5",
            "alpha", "diff(alpha(x1, x2, x3 | group), group) >= 0",
            "Loevinger's H", "diff(loevinger(x1, x2 | group), group) >= 0",
            "relative risk", "cdf(x1 | group)[1, 2] / cdf(x1 | group)[1, 1] >= 1"));

    private TermStudy() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(args, "term,cases,dataSets,typeAVerdicts,typeASize,typeBVerdicts,typeBSize");
        Questionnaire items = Questionnaire.graded("usual", 3, 3, i -> 2, i -> 0);
        Layout layout = Layout.of(
                Stream.concat(Stream.of(Variable.coded("group", 3)), SampledCases.items(3, 3).variables().stream())
                        .toList());
        for (Map.Entry<String, String> order : ORDERS.entrySet()) {
            for (int cases : new int[] {60, 300, 1500}) {
                String key = order.getKey() + "," + cases;
                // A fit that stalls on a corner of H takes long.
                int samples = results.limit(order.getValue().contains("loevinger") ? SAMPLES / 5 : SAMPLES);
                results.add(key, () -> {
                    List<List<OptionalDouble>> verdicts = results.context()
                            .execution()
                            .replicate(key, samples, (index, random) -> {
                                Table.Builder table = Table.builder(layout);
                                Random normal = new Random(random.nextLong());
                                for (int c = 0; c < cases; c++) {
                                    double trait = normal.nextGaussian();
                                    table.add(
                                            IntStream.concat(
                                                            IntStream.of(c % 3),
                                                            Arrays.stream(items.answers(c, i -> trait, random)))
                                                    .toArray(),
                                            1);
                                }
                                return verdicts(Analysis.of(table.build())
                                        .threads(1)
                                        .seed(random.nextLong())
                                        .set(OptionKey.DRAWS, 199)
                                        .hypothesis(order.getValue()));
                            });
                    return List.of(key + "," + samples
                            + IntStream.range(0, 2)
                                    .mapToObj(type -> ","
                                            + MarkdownPage.percent(
                                                    verdicts,
                                                    both -> both.get(type).isPresent()) + ","
                                            + MarkdownPage.percent(
                                                    verdicts,
                                                    both -> both.get(type).orElse(1) <= LEVEL))
                                    .collect(Collectors.joining()));
                });
            }
        }
    }

    /** Type A's p-value and type B's, where they give a verdict. */
    private static List<OptionalDouble> verdicts(Analysis analysis) {
        try {
            OrderTest test = analysis.test();
            return Stream.of(test.typeA(), test.typeB())
                    .map(result -> result.preferred().filter(p -> p.doubt().isEmpty()).stream()
                            .mapToDouble(PValue::value)
                            .findFirst())
                    .toList();
        } catch (ChibarException e) {
            return List.of(OptionalDouble.empty(), OptionalDouble.empty());
        }
    }
}
