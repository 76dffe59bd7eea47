package org.chibar.plugins.mtp2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class Mtp2PropertiesTest {
    private static final Context CONTEXT = Context.defaults();

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    private static Table random(Random random, int items, int mostLevels) {
        Layout layout = Layout.of(IntStream.range(0, items)
                .mapToObj(v -> Variable.coded("v" + v, 2 + random.nextInt(mostLevels - 1)))
                .toList());
        double density = 0.15 + random.nextDouble();
        double[] counts = DoubleStream.generate(() -> random.nextDouble() < density ? random.nextInt(20) : 0)
                .limit(layout.cellCount())
                .toArray();
        counts[0]++;
        counts[counts.length - 1]++;
        return Table.of(layout, counts);
    }

    private static Analysis mtp2(Table table) {
        return Analysis.of(table, CONTEXT).order("mtp2").option("draws", 10);
    }

    private static double[] rearranged(Layout from, Layout to, double[] values, UnaryOperator<int[]> move) {
        double[] moved = new double[values.length];
        IntStream.range(0, values.length).forEach(cell -> moved[to.cell(move.apply(from.levels(cell)))] = values[cell]);
        return moved;
    }

    private static void changesNothing(Table table, Layout to, UnaryOperator<int[]> move) {
        OrderTest before = mtp2(table).test();
        OrderTest after = mtp2(Table.of(to, rearranged(table.layout(), to, table.cellCounts(), move)))
                .test();
        assertThat(after.typeA().statistic()).isCloseTo(before.typeA().statistic(), within(1e-6));
        assertThat(after.typeB().statistic()).isCloseTo(before.typeB().statistic(), within(1e-6));
        assertThat(after.fit().fitted())
                .containsExactly(rearranged(table.layout(), to, before.fit().fitted(), move), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void permutingOrFlippingAllVariablesChangesNothing(int seed) {
        Random random = new Random(seed * 977L);
        Table table = random(random, 2 + random.nextInt(3), 3);
        List<Variable> variables = table.layout().variables();
        List<Variable> shuffled = new ArrayList<>(variables);
        Collections.shuffle(shuffled, random);
        changesNothing(
                table,
                Layout.of(shuffled),
                at -> shuffled.stream().mapToInt(v -> at[variables.indexOf(v)]).toArray());
        changesNothing(
                table,
                table.layout(),
                at -> IntStream.range(0, at.length)
                        .map(v -> variables.get(v).size() - 1 - at[v])
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTableInTheConeIsReturnedUnchanged(int seed) {
        Random random = new Random(seed * 991L);
        Layout layout = random(random, 3 + random.nextInt(2), 3).layout();
        int strength = 1 + random.nextInt(2);
        boolean cut = random.nextBoolean();
        // Products of levels are supermodular, and cutting away a corner leaves a lattice.
        double[] counts = IntStream.range(0, layout.cellCount())
                .mapToObj(layout::levels)
                .mapToDouble(x ->
                        cut && x[0] > x[2] ? 0 : Math.pow(2, x[0] * x[1] + strength * x[1] * x[2]) * (1 + x[2]))
                .toArray();
        for (String solver : List.of("fisher-scoring", "unidimensional-newton")) {
            OrderTest test = mtp2(Table.of(layout, counts)).solver(solver).test();
            assertThat(test.fit().fitted()).isEqualTo(counts);
            assertThat(test.typeB().statistic()).isZero();
            assertThat(test.typeB().pValue()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void theBoundsHoldTheSimulatedPValue(int items) {
        Layout layout = random(new Random(1), items, 2).layout();
        Random random = new Random(items);
        double[] counts = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> 50 * Math.pow(2, Integer.bitCount(cell & 5)))
                .map(mean -> Math.rint(mean + 1.4 * Math.sqrt(mean) * random.nextGaussian()))
                .toArray();
        OrderTest test = mtp2(Table.of(layout, counts)).option("draws", 3000).test();
        for (TestResult result : List.of(test.typeA(), test.typeB())) {
            double slack = 4 * result.pValue("chi-bar").standardError().orElse(0) + 1e-12;
            PValue bounds = result.pValue("mtp2-bounds");
            assertThat(result.pValue("chi-bar").value())
                    .isBetween(bounds.lower().getAsDouble() - slack, bounds.value() + slack);
        }
    }

    /** With five items the theorem has t = 26 and u = 10, and the corollary g = 11. */
    @Test
    void theTightBoundImprovesOnTheBinomialOneFromFiveItems() {
        TestResult typeB = mtp2(Table.of(
                        random(new Random(1), 5, 2).layout(),
                        IntStream.range(0, 32).mapToDouble(i -> 5 + i * i % 11).toArray()))
                .test()
                .typeB();
        PValue bounds = typeB.pValue("mtp2-bounds");
        assertThat(bounds.value())
                .isEqualTo(ChiBarSquared.binomial(11).plusChiSquared(15).survival(typeB.statistic()));
        assertThat(bounds.details().get("binomialUpper").doubleValue())
                .isEqualTo(ChiBarSquared.binomial(10).plusChiSquared(16).survival(typeB.statistic()))
                .isGreaterThan(bounds.value());
    }

    @Test
    void theBoundsAreRefusedWhereTheyAreNotValid() {
        Table polytomous = Table.of(Layout.of(Variable.coded("a", 2), Variable.coded("b", 3)), 1, 2, 3, 4, 5, 6);
        assertThatThrownBy(() -> mtp2(polytomous).nulls("mtp2-bounds").test())
                .hasMessageContainingAll("'b' has 3 categories", "chi-bar");
        Analysis negative =
                mtp2(random(new Random(3), 3, 2)).hypothesis(Hypothesis.of(LocalAssociation::on, Relation.AT_MOST, 0));
        assertThatThrownBy(() -> negative.nulls("mtp2-bounds").test()).hasMessageContaining("mtp2 only");
    }

    @Test
    void interactionsAreTheCornerContrasts() {
        Fit fit = mtp2(Table.of(random(new Random(1), 3, 2).layout(), 1, 2, 3, 12, 5, 10, 15, 420))
                .fit();
        Map<String, Double> ratios = fit.estimates(new Interactions().term(Options.none())).stream()
                .collect(Collectors.toMap(Estimate::label, e ->
                        (double) Math.round(Math.exp(e.observed().getAsDouble()))));
        assertThat(ratios)
                .isEqualTo(Map.of(
                        "v2=1",
                        2.0,
                        "v1=1",
                        3.0,
                        "v0=1",
                        5.0,
                        "v1=1 x v2=1",
                        2.0,
                        "v0=1 x v2=1",
                        1.0,
                        "v0=1 x v1=1",
                        1.0,
                        "v0=1 x v1=1 x v2=1",
                        7.0));
    }
}
