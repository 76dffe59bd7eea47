package org.chibar.inference.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.assertj.core.data.Percentage;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Counts;
import org.chibar.inference.model.Multinomial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the exact tests join their parts. Reference values are sums of hypergeometric terms, written as fractions. */
class ExactPValuesTest {
    private static final Context CONTEXT =
            Context.defaults().withExecution(Execution.defaults().withThreads(1));
    private static final Percentage ROUNDING = withinPercentage(1e-6);

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "the Fisher test @ 2x2 @ 1 3 3 1 @ tp2 @ 17 @ 70",
                "the other tail @ 2x2 @ 3 1 1 3 @ lor(a, b) <= 0 @ 17 @ 70",
                "all strata together get half the level @ 2|2x2 @ 1 3 3 1 1 3 3 1 @ tp2 @ 722 @ 4900",
                "each of two strata gets a quarter @ 2|2x2 @ 0 4 4 0 4 0 0 4 @ tp2 @ 4 @ 70",
                "each of two statements gets half @ 2x2x2 @ 0 0 2 1 1 2 0 0 @ lor(a, b) >= 0; lor(a, c) >= 0 @ 2 @ 20",
                "halves are halved again @ 2|2x2x2 @ 1 0 3 0 0 3 0 1 1 0 3 0 0 3 0 1 @ lor(b, c) >= 0; lor(b, d) >= 0 @ 1444 @ 4900",
                "so are quarters @ 2|2x2x2 @ 0 0 4 0 0 4 0 0 4 0 0 0 0 0 0 4 @ lor(b, c) >= 0; lor(b, d) >= 0 @ 8 @ 70",
                "an implied statement takes nothing @ 2x2 @ 1 3 3 1 @ tp2; pqd @ 17 @ 70"
            })
    void typeB(String name, String shape, String counts, String order, double ways, double all) {
        assertThat(subtables(Counts.table(shape, counts), order).value())
                .as(name)
                .isCloseTo(ways / all, ROUNDING);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "the Fisher test @ 2x2 @ 3 1 1 3 @ tp2 @ 17 @ 70",
                "the other tail @ 2x2 @ 3 1 1 3 @ lor(a, b) <= 0 @ 69 @ 70",
                "the Mantel-Haenszel test @ 2|2x2 @ 3 1 1 3 3 1 1 3 @ tp2 @ 361 @ 4900",
                "twice the smaller of two @ 2x2x2 @ 2 1 0 0 0 0 1 2 @ lor(a, b) >= 0; lor(a, c) >= 0 @ 2 @ 20",
                "a constant variable gives 1 @ 2x2x2 @ 3 0 0 0 0 0 3 0 @ lor(a, b) >= 0; lor(a, c) >= 0 @ 2 @ 20",
                "two orders with one null are one test @ 2x2 @ 3 1 1 3 @ lor(type=lg) >= 0; lor(type=gl) >= 0 @ 17 @ 70"
            })
    void typeA(String name, String shape, String counts, String order, double ways, double all) {
        assertThat(trend(Counts.table(shape, counts), order).value()).as(name).isCloseTo(ways / all, ROUNDING);
    }

    @Test
    void twoStepsAreJoinedByFishersMethod() {
        // Each product is the p-value of b against a, times that of c against a + b.
        assertJoined("3 0 0 0 0 0 0 3", 1 / 20.0 * (1 / 20.0));
        assertJoined("2 0 1 0 0 1 0 2", 10 / 20.0 * (2 / 20.0));
    }

    @Test
    void aFindingHasItsOwnPValueBesideTheAdjustedOne() {
        PValue p = subtables(Counts.table("2|2x2", "0 4 4 0 4 0 0 4"), "tp2");
        assertThat(p.diagnosis().orElseThrow().findings().get(0).pValue()).isCloseTo(1 / 70.0, ROUNDING);
        // The count lies 2 below its mean, and its variance is 4/7.
        assertThat(p.statistic().orElseThrow().value()).isCloseTo(7, ROUNDING);
    }

    @Test
    void aTinyPValueIsNeverBelowTheExactOne() {
        // One table in C(120, 60) is this extreme.
        double exact = 1 / 9.661490884036332e34;
        double least = exact * (1 - ROUNDING.value / 100);
        assertThat(subtables(Counts.table("2x2", "0 60 60 0"), "tp2").value()).isBetween(least, 1e-12);
        assertThat(trend(Counts.table("2x2", "60 0 0 60"), "tp2").value()).isBetween(least, 1e-30);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {"lor(a, b) >= 0 @ ROWS", "lor(b, a) >= 0 @ COLUMNS"})
    void groupsOfFixedSizeAreAlwaysTheSamples(String order, Subtables.Samples samples) {
        Table table = Counts.table("3|3", "1 2 9 5 4 3 8 3 1");
        Dependence dependence =
                CONTEXT.plugins().hypothesis(order).dependences(table.layout()).get(0);
        double expected = Members.of(table, dependence, samples).stream()
                .mapToDouble(member -> member.pValue() / member.weight())
                .min()
                .orElseThrow();
        assertThat(subtables(table, order).value()).isCloseTo(expected, ROUNDING);
    }

    private static void assertJoined(String counts, double product) {
        assertThat(trend(Counts.table("2x2x2", counts), "tp2").value())
                .isCloseTo(product * (1 - Math.log(product)), ROUNDING);
    }

    private static PValue subtables(Table table, String order) {
        return run(new ExactSubtables(), TestType.B, table, order);
    }

    private static PValue trend(Table table, String order) {
        return run(new ExactTrend(), TestType.A, table, order);
    }

    private static PValue run(DirectTest test, TestType type, Table table, String order) {
        FitRequest request = new FitRequest(table, CONTEXT.plugins().hypothesis(order), CONTEXT);
        return test.test(new TestRequest(new Multinomial(), request), type);
    }
}
