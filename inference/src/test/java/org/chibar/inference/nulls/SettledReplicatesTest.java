package org.chibar.inference.nulls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A p-value that comes from bounds must be the one that fitting every replicate gives. */
class SettledReplicatesTest {
    @ParameterizedTest
    @CsvSource({
        "2222, 0, 60",
        "2222, 1, 400",
        "34, 0, 25",
        "343, 1, 300",
        "222222, 0, 150",
        "222222222, 0, 200",
        "55, 0, 100000"
    })
    void boundsAgreeWithTheFits(String sizes, int strata, int cases) {
        List<Variable> variables = new ArrayList<>();
        sizes.chars().forEach(size -> variables.add(Variable.coded("v" + variables.size(), size - '0')));
        Layout layout = Layout.stratified(variables.subList(0, strata), variables.subList(strata, variables.size()));
        double[] counts = new double[layout.cellCount()];
        // Independent data put the observed statistics in the thick of the replicates'.
        new Random(cases).ints(cases, 0, counts.length).forEach(cell -> counts[cell]++);
        int draws = counts.length > 100 ? 15 : 150;

        OrderTest test = Analysis.of(Table.of(layout, counts))
                .order("tp2")
                .nulls("permutation", "bootstrap")
                .set(OptionKey.DRAWS, draws)
                .test();

        for (TestResult result : List.of(test.typeA(), test.typeB())) {
            assertThat(result.pValues().values()).hasSize(2).allSatisfy(p -> {
                assertThat(p.replicates()).hasSize(draws);
                long hits = p.replicates().stream()
                        .filter(value -> SimulatedPValues.isAtLeast(value, result.statistic()))
                        .count();
                assertThat(p.value()).isEqualTo((1.0 + hits) / (1 + draws));
            });
        }
    }
}
