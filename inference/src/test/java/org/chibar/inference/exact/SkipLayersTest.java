package org.chibar.inference.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes the expected counts of a huge sample, in which any member that the rule biases would reject. */
class SkipLayersTest {
    private static final int ITEMS = 7;

    private static final Map<String, BiPredicate<Integer, int[]>> RULES = Map.of(
            "gate", (item, x) -> item >= 2 && x[0] + x[1] == 0,
            "stop", (item, x) -> item >= 2 && (x[item - 1] < 0 || x[item - 1] + x[item - 2] == 0),
            "routed", (item, x) -> item >= 3 && (item >= 5) != (x[0] + x[1] + x[2] > 1));

    private static Table expected(String rule, double... slopes) {
        Layout layout = Layout.of(IntStream.rangeClosed(1, ITEMS)
                .mapToObj(i -> Variable.coded("q" + i, 2))
                .toList());
        Table.Builder table = Table.builder(layout);
        for (int cell = 0; cell < layout.cellCount(); cell++) {
            int[] answers = layout.levels(cell);
            double chance = DoubleStream.of(-1.5, -0.5, 0.5, 1.5)
                    .map(trait -> IntStream.range(0, ITEMS)
                            .mapToDouble(i ->
                                    1 / (1 + Math.exp((1 - 2 * answers[i]) * slopes[i % slopes.length] * trait)))
                            .reduce(0.25, (a, b) -> a * b))
                    .sum();
            Arrays.setAll(answers, i -> RULES.get(rule).test(i, answers) ? Table.MISSING : answers[i]);
            table.add(answers, Math.rint(200_000 * chance));
        }
        return table.build();
    }

    private static Analysis analysis(Table table, String order) {
        return Analysis.of(table).order(order).option("with-fit", "never");
    }

    @ParameterizedTest
    @CsvSource({"gate, mtp2", "gate, ca", "stop, mtp2", "stop, ca", "routed, mtp2", "routed, ca"})
    void noRuleMakesOneTraitLookLikeABreach(String rule, String order) {
        String stated = order.equals("ca") ? "ca" : "tp2";
        for (double[] slopes : new double[][] {{1.3}, {0.3, 2.5}, {0}}) {
            assertThat(test(expected(rule, slopes), stated).value()).isEqualTo(1);
        }
        PValue reversed = test(expected(rule, 1.3, 1.3, 1.3, 1.3, -1.3, 1.3, 1.3), stated);

        assertThat(reversed.value()).isLessThan(1e-9);
        assertThat(reversed.diagnosis().orElseThrow().reversed()).containsExactly("q5");
    }

    /** This module has no order named ca, so the dependence is put on another term. */
    private static PValue test(Table table, String order) {
        Term term = LocalAssociation::on;
        Analysis analysis = order.equals("ca")
                ? analysis(table, "tp2")
                        .hypothesis(Hypothesis.of(
                                term.withDependence(
                                        layout -> Optional.of(Dependence.conditionalAssociation(layout.names()))),
                                Relation.AT_LEAST,
                                0))
                : analysis(table, order);
        return analysis.verdict(TestType.B).pValue("exact-subtables");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gate", "stop", "routed"})
    void norDoIndependentItemsShowATrend(String rule) {
        assertThat(analysis(expected(rule, 0), "tp2")
                        .verdict(TestType.A)
                        .pValue("exact-trend")
                        .value())
                .isGreaterThan(0.3);
    }

    @Test
    void methodsThatTakeBlanksAsRandomGiveNoVerdict() {
        Table table = expected("gate", 1.3);
        OrderTest test = Analysis.of(table).hypothesis("mean(q1) <= mean(q3)").test();

        assertThat(test.typeB().preferred().orElseThrow().doubt())
                .hasValueSatisfying(doubt -> assertThat(doubt).contains("skip rule"));
        assertThat(test.warnings()).anyMatch(warning -> warning.contains("decided by q1, q2"));
        assertThat(test(table.completeCases(), "tp2").doubt()).isPresent();
        assertThat(Analysis.of(table).order("tp2").screen(3, 5, 0.05).doubt()).isPresent();
    }
}
