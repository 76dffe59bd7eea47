package org.chibar.inference.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.inference.model.Multinomial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The level of each member and of the whole, at every α, by listing all samples from tables on the order's boundary. */
class LevelTest {
    private static final Context CONTEXT =
            Context.defaults().withExecution(Execution.defaults().withThreads(1));
    private static final double HOLDS = 1 + 1e-7;

    @ParameterizedTest
    @ValueSource(strings = {"ll", "gg", "cr", "rc", "lor(type=cr) <= 0"})
    void everyMemberHoldsItsLevelInATwoWayTable(String order) {
        assertHolds(order, layout(3, 3), members(order, layout(3, 3), Subtables.Samples.EITHER, 6));
    }

    @Tag("study")
    @ParameterizedTest
    @ValueSource(strings = {"lg", "lc", "lr", "gl", "gc", "gr", "cl", "cg", "cc", "rl", "rg", "rr"})
    void everyMemberHoldsItsLevelUnderTheOtherPairsOfLogits(String order) {
        everyMemberHoldsItsLevelInATwoWayTable(order);
    }

    @Test
    void theEnumerationWouldCatchAMemberThatTheOrderDoesNotImply() {
        Enumeration ofTp2 = members("ll", layout(3, 3), Subtables.Samples.EITHER, 6);
        assertThat(ofTp2.worstRatio(new double[] {1, 8, 0, 8, 1, 0, 0, 0, 3})).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tp2", "stochastic"})
    void groupsOfFixedSizeMayBeChosenByTheirSizes(String order) {
        Layout layout = Layout.stratified(List.of(Variable.coded("dose", 4)), List.of(Variable.coded("y", 3)));
        assertHolds(order, layout, members(order, layout, Subtables.Samples.ROWS, 3, 1, 2, 4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tp2", "gc"})
    void everyMemberHoldsItsLevelWithThreeVariables(String order) {
        assertHolds(order, layout(2, 3, 2), members(order, layout(2, 3, 2), Subtables.Samples.EITHER, 6));
    }

    @Tag("study")
    @Test
    void everyMemberOfConditionalAssociationHoldsForMonotoneClasses() {
        Layout layout = layout(2, 2, 2, 3);
        Dependence dependence = Dependence.conditionalAssociation(layout.names());
        Enumeration all =
                new Enumeration(layout, new int[] {4}, table -> pValues(table, dependence, Subtables.Samples.EITHER));
        Random random = new Random(1);
        for (int trial = 0; trial < 6; trial++) {
            // Each item's distribution function falls, or stays, from class to class.
            double[][] cuts = Stream.generate(() -> random.doubles(2).sorted().toArray())
                    .limit(4)
                    .toArray(double[][]::new);
            double[] powers = random.doubles(4).map(u -> Math.max(1, 8 * u - 2)).toArray();
            double[] weights = new double[layout.cellCount()];
            for (int step = 0; step < 3; step++) {
                for (int cell = 0; cell < weights.length; cell++) {
                    double chance = 1;
                    for (int v = 0; v < 4; v++) {
                        double[] cdf =
                                v < 3 ? new double[] {0, cuts[v][1], 1} : new double[] {0, cuts[v][0], cuts[v][1], 1};
                        int level = layout.levels(cell)[v];
                        chance *= Math.pow(cdf[level + 1], Math.pow(powers[v], step))
                                - Math.pow(cdf[level], Math.pow(powers[v], step));
                    }
                    weights[cell] += chance;
                }
            }
            assertThat(all.worstRatio(weights)).isBetween(1e-3, HOLDS);
        }
    }

    @Test
    void aStratifierMayBeMergedAroundItsOwnMedian() {
        Layout layout = layout(2, 2, 4);
        Dependence dependence = Dependence.of(layout.names(), Dependence.Pooling.NONE, Dependence.Pooling.NONE);
        Span both = Span.whole(2);
        assertHolds("tp2", layout, new Enumeration(layout, new int[] {6}, table -> {
            ItemSample sample = ItemSample.of(table, dependence, false);
            Strata strata = sample.strata.split(List.of(sample.items.get(2).aroundMedian(sample.counts)), true);
            TwoSamplePermutation test = new ItemComparison.Data(sample.items.get(0), sample.items.get(1), strata)
                    .test(sample.counts, new Subtable(both, both, false, true, 1), List.of(), false);
            return new double[] {Math.exp(test.logLowerTail(Double.NEGATIVE_INFINITY))};
        }));
    }

    @Test
    void blanksAtRandomKeepEveryLevel() {
        Layout layout = layout(2, 2, 2);
        Dependence dependence = Dependence.of(layout.names(), Dependence.Pooling.NONE, Dependence.Pooling.NONE);
        List<int[]> patterns = IntStream.range(0, 12)
                .mapToObj(p -> new int[] {p / 6, p / 3 % 2, p % 3 - 1})
                .toList();
        Enumeration all = new Enumeration(
                layout, patterns, new int[] {6}, table -> pValues(table, dependence, Subtables.Samples.EITHER));
        assertThat(boundary("tp2", layout))
                .allSatisfy(truth -> assertThat(all.worstRatio(IntStream.range(0, 12)
                                .mapToDouble(p -> p % 3 == 0
                                        ? 0.3 * (truth[p / 3 * 2] + truth[p / 3 * 2 + 1])
                                        : 0.7 * truth[p / 3 * 2 + p % 3 - 1])
                                .toArray()))
                        .isLessThan(HOLDS));
    }

    /** As in a file of cases, empty categories are dropped. */
    @ParameterizedTest
    @CsvSource({"tp2, 2, 2, 1, 24", "tp2, 2, 3, 1, 8", "pqd, 3, 3, 1, 6", "stochastic, 2, 4, 1, 6", "tp2, 2, 2, 2, 7"})
    void theWholeTestsHoldTheirLevels(String order, int first, int second, int third, int cases) {
        Layout layout = layout(first, second, third);
        assertHolds(order, layout, whole(order, layout, new ExactSubtables(), TestType.B, cases));
        assertHolds("independence", layout, whole(order, layout, new ExactTrend(), TestType.A, Math.min(cases, 7)));
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"tp2, 2, 3, 1, 13", "pqd, 3, 3, 1, 8", "stochastic, 2, 4, 1, 10", "tp2, 2, 2, 2, 10"})
    void theWholeTestsHoldTheirLevelsWithMoreCases(String order, int first, int second, int third, int cases) {
        theWholeTestsHoldTheirLevels(order, first, second, third, cases);
    }

    @Test
    void theWholeTestsHoldTheirLevelsInUnequalStrata() {
        Layout layout =
                Layout.stratified(List.of(Variable.coded("s", 2)), layout(2, 2).variables());
        assertHolds("tp2", layout, whole("tp2", layout, new ExactSubtables(), TestType.B, 9, 3));
        assertHolds("independence", layout, whole("tp2", layout, new ExactTrend(), TestType.A, 9, 3));
    }

    private static void assertHolds(String order, Layout layout, Enumeration all) {
        assertThat(boundary(order, layout).stream()
                        .mapToDouble(all::worstRatio)
                        .max()
                        .orElseThrow())
                .isBetween(0.02, HOLDS);
    }

    private static Enumeration members(String order, Layout layout, Subtables.Samples samples, int... cases) {
        Dependence dependence =
                CONTEXT.plugins().hypothesis(order).dependences(layout).get(0);
        return new Enumeration(layout, cases, table -> pValues(table, dependence, samples));
    }

    private static double[] pValues(Table table, Dependence dependence, Subtables.Samples samples) {
        return Members.of(table, dependence, samples).stream()
                .mapToDouble(Members.Member::pValue)
                .toArray();
    }

    private static Enumeration whole(String order, Layout layout, DirectTest test, TestType type, int... cases) {
        Hypothesis hypothesis = CONTEXT.plugins().order(order);
        return new Enumeration(layout, cases, table -> {
            TestRequest request = new TestRequest(
                    new Multinomial(), new FitRequest(table.withoutEmptyCategories(), hypothesis, CONTEXT));
            return new double[] {
                test.supports(request, type).isSupported()
                        ? test.test(request, type).value()
                        : 1
            };
        });
    }

    /** The flat table, and the order's fits to random ones, some with a heavy first cell. */
    private static List<double[]> boundary(String order, Layout layout) {
        Random random = new Random(order.hashCode());
        Hypothesis hypothesis = CONTEXT.plugins().hypothesis(order);
        return IntStream.range(0, 12)
                .mapToObj(trial -> {
                    double[] counts = IntStream.range(0, layout.cellCount())
                            .mapToDouble(cell -> trial == 0
                                    ? 1
                                    : Math.exp(random.nextGaussian()) * (cell == 0 && trial % 3 == 0 ? 20 : 1))
                            .toArray();
                    return Analysis.of(Table.of(layout, counts), CONTEXT)
                            .hypothesis(hypothesis)
                            .fit()
                            .fitted();
                })
                .toList();
    }

    static Layout layout(int... sizes) {
        return Layout.of(IntStream.range(0, sizes.length)
                .filter(v -> sizes[v] > 1)
                .mapToObj(v -> Variable.coded("x" + v, sizes[v]))
                .toList());
    }
}
