package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class PermutationTest {
    private static final Layout SQUARE = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));

    @Test
    void aTwoByTwoTableGivesFishersExactTest() {
        // With margins 4, 4 and 4, 4, the first cell is at least 3 in 17 of 70 arrangements.
        PValue a = Analysis.of(Table.of(SQUARE, 3, 1, 1, 3))
                .order("tp2")
                .option("draws", 20_000)
                .test()
                .typeA()
                .pValue("permutation");
        PValue b = Analysis.of(Table.of(SQUARE, 1, 3, 3, 1))
                .order("pqd")
                .option("draws", 20_000)
                .test()
                .typeB()
                .pValue("permutation");
        for (PValue p : List.of(a, b)) {
            assertThat(p.value())
                    .isCloseTo(17 / 70.0, within(4 * p.standardError().orElseThrow()));
        }
    }

    @Test
    void strataAreShuffledApart() {
        Table table = Table.of(
                Layout.stratified(List.of(Variable.coded("s", 2)), SQUARE.variables()), 2, 0, 0, 2, 1, 0, 0, 1);
        assertThat(Analysis.of(table)
                        .order("tp2")
                        .option("draws", 20_000)
                        .test()
                        .typeA()
                        .pValue())
                .isCloseTo(1 / 12.0, within(0.008));
    }

    @Test
    void theDefaultFollowsTheSmallestExpectedCount() {
        OrderTest large =
                Analysis.of(Table.of(SQUARE, 12, 18, 18, 12)).order("tp2").test();
        assertThat(large.typeB().pValues().keySet()).hasSize(4).startsWith("conditional-chi-squared", "chi-bar");
        assertThat(large.typeA().pValues().keySet()).containsExactly("chi-bar", "linear-trend", "tp2-bounds");
        OrderTest small = Analysis.of(Table.of(SQUARE, 6, 9, 9, 6)).order("tp2").test();
        assertThat(small.typeA().pValues().keySet()).startsWith("permutation", "chi-bar");
        assertThat(small.typeB().pValues().keySet()).startsWith("exact-subtables", "permutation", "chi-bar");
    }

    @Test
    void refusesAnOrderWhoseEqualityModelIsNotIndependence() {
        assertThatThrownBy(() -> Analysis.of(Table.of(SQUARE, 6, 9, 2, 6))
                        .order("ordered-margins")
                        .nulls("permutation")
                        .test())
                .hasMessageContaining("independence as the equality model");
    }

    @Test
    void aLiberalMethodSaysSoWhenItRejects() {
        for (String method : List.of("bootstrap", "shrunk-bootstrap", "chi-bar-local")) {
            assertThat(Analysis.of(Table.of(SQUARE, 5, 25, 25, 5))
                            .order("tp2")
                            .nulls(method)
                            .option("draws", 99)
                            .test()
                            .warnings())
                    .filteredOn(warning -> warning.contains("true null"))
                    .singleElement()
                    .asString()
                    .contains(method + " is unreliable: true nulls were rejected too often");
        }
    }
}
