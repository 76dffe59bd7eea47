package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which method gives the verdict, and what comes with it. */
class DefaultsTest {
    private static final Layout SQUARE = Layout.of(Variable.coded("a", 3), Variable.coded("b", 3));
    private static final Table LARGE = Table.of(SQUARE, 50, 30, 20, 26, 50, 24, 37, 28, 35);
    private static final Table SPARSE = Table.of(SQUARE, 5, 3, 2, 2, 5, 2, 4, 3, 4);

    /** Its equality fit has 15 or more in every cell, and the data have a 2. */
    private static final Table CONCENTRATED = Table.of(SQUARE, 60, 10, 2, 6, 30, 14, 8, 12, 60);

    @Test
    void sparsenessIsJudgedByTheDataAndTheOrderedFitToo() {
        assertThat(methods(test(LARGE, "tp2").typeB()))
                .containsExactly("conditional-chi-squared", "chi-bar", "exact-subtables", "tp2-bounds");
        OrderTest test = test(CONCENTRATED, "tp2");
        assertThat(methods(test.typeB()))
                .containsExactly("exact-subtables", "chi-bar", "conditional-chi-squared", "tp2-bounds");
        assertThat(test.typeB().pValues().values())
                .map(p -> p.doubt().isPresent())
                .containsExactly(false, true, true, true);
        assertThat(methods(test.typeA())).startsWith("chi-bar");
        assertThat(test.typeA().preferred().orElseThrow().doubt()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tp2",
                "pqd",
                "hazard",
                "mutually-stochastic",
                "diff(cdf(b | a), a) <= 0",
                "lor(b, a) <= 0",
                "ordered-uniform-association"
            })
    void aSparseTableGetsTheExactTestHoweverTheOrderIsStated(String order) {
        assertThat(methods(test(SPARSE, order).typeB())).startsWith("exact-subtables");
    }

    @Test
    void aBlankChangesNoMethodAndHardlyAnyPValue() {
        Table wide = Table.of(
                Layout.of(Variable.coded("a", 9), Variable.coded("b", 9)),
                IntStream.range(0, 81).mapToDouble(cell -> 1 + cell * cell % 7).toArray());
        for (Table table : List.of(LARGE, SPARSE, CONCENTRATED, wide)) {
            Table.Builder blanked = Table.builder(table.layout()).add(new int[] {0, Table.MISSING}, 1);
            IntStream.range(0, table.patternCount())
                    .forEach(p -> blanked.add(new int[] {table.level(p, 0), table.level(p, 1)}, table.count(p)));
            for (TestType type : TestType.values()) {
                TestResult clean = analysis(table, "tp2").verdict(type);
                TestResult blank = analysis(blanked.build(), "tp2").verdict(type);
                assertThat(methods(blank)).hasSize(1).isEqualTo(methods(clean));
                assertThat(blank.pValue()).isCloseTo(clean.pValue(), within(0.01));
            }
        }
    }

    @Test
    void withNoReliableMethodTheResultSaysSo() {
        OrderTest sparse = Analysis.of(Table.of(SQUARE, 5, 1, 2, 4, 5, 2, 4, 3, 4))
                .hypothesis("prob(a)[1] >= prob(b)[1] + 0.1")
                .test();
        OrderTest fractional = test(Table.of(SQUARE, 5.5, 3, 2, 2, 5, 2, 4, 3, 4), "tp2");

        assertThat(List.of(sparse, fractional))
                .allMatch(test -> test.typeB().preferred().orElseThrow().doubt().isPresent());
        assertThat(sparse.warnings()).anyMatch(warning -> warning.startsWith("No reliable type B p-value is known"));
        assertThat(fractional.warnings()).singleElement().asString().contains("no valid p-value");
    }

    @Test
    void dataThatMeetTheOrderLeaveNoDoubt() {
        PValue p = test(Table.of(SQUARE, 5, 3, 2, 0, 5, 2, 0, 1, 4), "ordered-margins")
                .typeB()
                .preferred()
                .orElseThrow();
        assertThat(p.value()).isEqualTo(1);
        assertThat(p.doubt()).isEmpty();
    }

    @Test
    void anOrderOnMarginsNeedsDiscordantCasesNotFullCells() {
        TestResult many = test(Table.of(SQUARE, 300, 40, 0, 30, 200, 35, 1, 45, 100), "ordered-margins")
                .typeB();
        TestResult few = test(Table.of(SQUARE, 300, 4, 0, 3, 200, 35, 1, 45, 100), "ordered-margins")
                .typeB();
        assertThat(many.preferred().orElseThrow().doubt()).isEmpty();
        assertThat(few.pValue("chi-bar").doubt()).isPresent();
        assertThat(methods(few)).startsWith("exact-comparisons");
    }

    @Test
    void aFitThatWasLeftOutCanStillBeHad() {
        OrderTest with = test(SPARSE, "tp2");
        OrderTest without = analysis(SPARSE, "tp2").option("with-fit", "never").test();
        assertThat(without.hasFit()).isFalse();
        assertThat(without.typeB().pValue()).isEqualTo(with.typeB().pValue());
        assertThat(without.fit().deviance()).isEqualTo(with.fit().deviance());
        assertThat(without.unorderedFit().deviance()).isZero();
        OrderTest withEqualities = analysis(SPARSE, "ordered-uniform-association")
                .option("with-fit", "never")
                .test();
        assertThat(withEqualities.unorderedFit()).isSameAs(withEqualities.unorderedFit());
        assertThatThrownBy(
                        () -> analysis(SPARSE, "tp2").option("with-fit", "no").test())
                .hasMessageContaining("auto, always or never");
    }

    @Test
    void aStrangersTestCanBeNamedOrBeTheDefault() {
        Context context = Context.of(Plugins.load().with(new SignTest()));
        Table table = Table.of(SQUARE, 9, 1, 0, 5, 9, 0, 2, 2, 9);
        TestResult result =
                Analysis.of(table, context).order("ordered-margins").test().typeB();
        assertThat(methods(result)).startsWith("sign", "chi-bar");
        // One case rose and nine fell.
        assertThat(result.pValue()).isEqualTo(11 / 1024.0);
        assertThatThrownBy(() ->
                        Analysis.of(table, context).order("tp2").nulls("sign").test())
                .hasMessageContaining("it is for ordered-margins")
                .hasMessageContaining("exact-subtables");
        assertThatThrownBy(() -> analysis(table, "ordered-margins")
                        .nulls("exact-subtables")
                        .test())
                .hasMessageContaining("signs of log odds ratios");
    }

    private static final class SignTest implements DirectTest {
        @Override
        public String id() {
            return "sign";
        }

        @Override
        public String description() {
            return "The sign test";
        }

        @Override
        public Applicability supports(TestRequest request, TestType type) {
            return type == TestType.B && request.hypothesis().name().equals("ordered-margins")
                    ? Applicability.yes(10)
                    : Applicability.no("it is for ordered-margins");
        }

        @Override
        public PValue test(TestRequest request, TestType type) {
            Table table = request.table();
            int[] moves = new int[3];
            IntStream.range(0, table.patternCount())
                    .forEach(p ->
                            moves[1 + Integer.signum(table.level(p, 1) - table.level(p, 0))] += (int) table.count(p));
            int moved = moves[0] + moves[2];
            long ways = IntStream.range(0, 1 << moved)
                    .filter(ups -> Integer.bitCount(ups) <= moves[2])
                    .count();
            return PValue.of(ways / Math.pow(2, moved), "exact")
                    .withStatistic(new Quantity("falls", "cases that fell", moves[0]));
        }
    }

    private static Analysis analysis(Table table, String order) {
        return Analysis.of(table).hypothesis(order).option("draws", 99);
    }

    private static OrderTest test(Table table, String order) {
        return analysis(table, order).test();
    }

    private static List<String> methods(TestResult result) {
        return List.copyOf(result.pValues().keySet());
    }
}
