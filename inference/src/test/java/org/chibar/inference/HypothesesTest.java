package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HypothesesTest {
    private static final Context CONTEXT = Context.defaults();
    private static final Layout SQUARE = Layout.of(Variable.coded("a", 3), Variable.coded("b", 3));
    private static final Table TABLE = Table.of(SQUARE, 20, 5, 12, 7, 30, 4, 9, 6, 25);

    private static Analysis analysis(Table table, String text) {
        return Analysis.of(table, CONTEXT).hypothesis(text).option("draws", 2000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tp2; tp2",
                "2 * lor() >= 0; lor(b, a) >= 0; lor() >= -1",
                "tp2; sum(lor(), a) >= 0",
                "tp2; pqd; hazard"
            })
    void redundantInequalitiesChangeNothing(String text) {
        OrderTest plain = analysis(TABLE, "tp2").test();
        OrderTest padded = analysis(TABLE, text).test();
        assertThat(padded.typeB().statistic()).isCloseTo(plain.typeB().statistic(), within(1e-6));
        assertThat(padded.typeA().pValue()).isCloseTo(plain.typeA().pValue(), withinPercentage(1e-3));
        assertThat(padded.typeB().pValue()).isCloseTo(plain.typeB().pValue(), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "symmetry",
                "symmetry; quasi-symmetry",
                "quasi-symmetry; marginal-homogeneity; equal-means",
                "prob() == transpose(prob()); symmetry"
            })
    void equalitiesGetTheChiSquaredTestWithDegreesByRank(String text) {
        OrderTest test = analysis(TABLE, text).test();
        assertThat(test.fit().fitted())
                .containsExactly(new double[] {20, 6, 10.5, 6, 30, 5, 10.5, 5, 25}, within(1e-6));
        assertThat(test.fit().pearson()).isCloseTo(4 / 12.0 + 9 / 21.0 + 4 / 10.0, within(1e-6));
        assertThat(test.fit().degreesOfFreedom()).hasValue(3);
        assertThat(test.hasTypeA()).isFalse();
        assertThat(test.typeB().pValue())
                .isEqualTo(ChiBarSquared.of(0, 0, 0, 1).survival(test.fit().deviance()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "lor()[1, 1] >= 1; mean(a) >= 0; lor() <= 0 @ 'lor()[1, 1] >= 1' and 'lor() <= 0' contradict",
                "prob(a)[1] >= 0.6; tp2; prob(a)[2] >= 0.6 @ 'prob(a)[1] >= 0.6' and 'prob(a)[2] >= 0.6' contradict",
                "tp2; lor(type=gg) <= -0.5 @ 'tp2' and 'lor(type=gg) <= -0.5' contradict",
                "lor() == 1; lor() == 2 @ contradict each other",
                "prob(a) >= 0.5 @ The statement 'prob(a) >= 0.5' is contradictory",
                "prob(a)[1] == 0 @ is contradictory",
            })
    void contradictionsAreNamed(String text, String message) {
        assertThatThrownBy(() -> analysis(TABLE, text).fit())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aRangeHasNoTypeATest() {
        OrderTest test = analysis(TABLE, "0 <= lor() <= 1").test();
        assertThat(test.hasTypeA()).isFalse();
        assertThat(test.warnings()).anyMatch(warning -> warning.contains("no type A test"));
    }

    @Test
    void structuralZerosGiveQuasiIndependence() {
        Layout layout =
                Layout.of(Variable.coded("a", 4), Variable.coded("b", 4)).withStructuralZeros(cell -> cell % 5 == 0);
        double[] counts = IntStream.range(0, 16)
                .mapToDouble(cell -> cell % 5 == 0 ? 0 : 3 + cell * cell % 13)
                .toArray();
        // Iterative proportional fitting is the independent answer.
        double[] expected = Arrays.stream(counts).map(Math::signum).toArray();
        for (int step = 0; step < 400; step++) {
            int[] line = IntStream.range(0, 4)
                    .map(step % 8 < 4 ? offset(4 * (step % 4), 1) : offset(step % 4, 4))
                    .toArray();
            double factor = Arrays.stream(line).mapToDouble(i -> counts[i]).sum()
                    / Arrays.stream(line).mapToDouble(i -> expected[i]).sum();
            Arrays.stream(line).forEach(i -> expected[i] *= factor);
        }
        Table table = Table.of(layout, counts);
        Fit fit = analysis(table, "independence").fit();
        assertThat(fit.fitted()).containsExactly(expected, within(1e-6));
        assertThat(fit.degreesOfFreedom()).hasValue(5);
        assertThat(analysis(table, "marginal-homogeneity").fit().fitted()[5]).isZero();
        assertThat(analysis(table, "pqd").fit().fitted()[5]).isZero();
    }

    private static IntUnaryOperator offset(int start, int stride) {
        return k -> start + k * stride;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tp2", "pqd", "stochastic", "cc"})
    void anEmptyRowChangesNoStatistic(String order) {
        for (int row = 0; row < 4; row++) {
            List<Double> counts =
                    new ArrayList<>(Arrays.stream(TABLE.cellCounts()).boxed().toList());
            counts.addAll(3 * row, List.of(0.0, 0.0, 0.0));
            Table padded = Table.of(
                    Layout.of(Variable.coded("a", 4), Variable.coded("b", 3)),
                    counts.stream().mapToDouble(x -> x).toArray());
            assertThat(analysis(padded, order).test().typeB().pValue())
                    .isCloseTo(analysis(TABLE, order).test().typeB().pValue(), within(1e-6));
        }
    }

    @Test
    void anEmptyGroupIsPassedOver() {
        Fit fit = analysis(Table.of(SQUARE, 1, 2, 3, 0, 0, 0, 3, 2, 1), "diff(cdf(b | a), a) <= 0")
                .fit();
        assertThat(fit.deviance())
                .isCloseTo(Counts.independence(new double[] {1, 2, 3}, new double[] {3, 2, 1}), within(1e-5));
        assertThat(fit.warnings()).contains("Variable 'a' has no cases in category 1.");
    }

    @Test
    void conditionalDistributionsInBothDirectionsMatchTheirLogOddsRatios() {
        assertThat(analysis(TABLE, "diff(cdf(b | a), a) <= 0; diff(cdf(a | b), b) <= 0")
                        .fit()
                        .fitted())
                .containsExactly(analysis(TABLE, "mutually-stochastic").fit().fitted(), within(1e-5));
    }

    /** Under independence each margin is estimated from the cases that show it. */
    @Test
    void incompleteCasesMatchTheClosedForm() {
        Table table = Table.builder(Layout.of(Variable.coded("a", 2), Variable.coded("b", 2)))
                .add(new int[] {0, 1}, 10)
                .add(new int[] {1, 0}, 20)
                .add(new int[] {0, Table.MISSING}, 30)
                .add(new int[] {Table.MISSING, 1}, 40)
                .build();
        double a = 40 / 60.0;
        double b = 20 / 70.0;
        assertThat(analysis(table, "tp2").fit().fitted())
                .containsExactly(
                        new double[] {100 * a * b, 100 * a * (1 - b), 100 * (1 - a) * b, 100 * (1 - a) * (1 - b)},
                        within(1e-5));
    }

    @Test
    void rcRecoversTheScoresThatMadeTheTable() {
        double[] rows = {0, 1, 1.2, 3};
        double[] columns = {0, 2, 2.5};
        double[] counts = IntStream.range(0, 12)
                .mapToDouble(cell -> (5 + cell % 3) * Math.exp(0.3 * rows[cell / 3] * columns[cell % 3]))
                .toArray();
        for (String order : List.of("none", "tp2")) {
            Fit fit = analysis(Table.of(Layout.of(Variable.coded("a", 4), Variable.coded("b", 3)), counts), order)
                    .model("rc")
                    .fit();
            Map<String, Double> q = fit.quantities().stream().collect(Collectors.toMap(Quantity::key, Quantity::value));
            assertThat(q.get("association")
                            * (q.get("rowScore4") - q.get("rowScore3"))
                            * (q.get("columnScore2") - q.get("columnScore1")))
                    .isCloseTo(0.3 * 1.8 * 2, within(1e-6));
        }
    }
}
