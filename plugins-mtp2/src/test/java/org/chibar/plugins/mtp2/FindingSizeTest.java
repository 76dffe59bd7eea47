package org.chibar.plugins.mtp2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chibar.core.result.Finding;
import org.chibar.core.result.OddsRatio;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Test;

class FindingSizeTest {
    /** Given c, the odds ratio of a and b is 1/4 in both strata. Each goes with c so strongly that their margin is positive. */
    private static final Table TABLE = Table.of(
            Layout.of(List.of(Variable.coded("c", 2), Variable.coded("a", 2), Variable.coded("b", 2))),
            1600,
            400,
            400,
            25,
            25,
            400,
            400,
            1600);

    @Test
    void aTestsFindingHasItsConditionalOddsRatioAndASentence() {
        Finding finding = Analysis.of(TABLE)
                .order("mtp2")
                .nulls("exact-subtables")
                .verdict(TestType.B)
                .pValue("exact-subtables")
                .diagnosis()
                .orElseThrow()
                .findings()
                .get(0);
        OddsRatio ratio = finding.oddsRatio().orElseThrow();
        double woolf = Math.sqrt((1 / 1600.0 + 2 / 400.0 + 1 / 25.0) / 2);

        assertThat(finding.description()).isEqualTo("As a rises, b falls");
        assertThat(ratio.value()).isCloseTo(0.25, within(1e-12));
        assertThat(ratio.upper()).isBetween(0.25 * Math.exp(1.96 * woolf), 0.5);
    }

    @Test
    void aScreenListsTheSameFinding() {
        Screen screen = Analysis.of(TABLE).order("mtp2").screen(3, 10, 0.05);

        assertThat(screen.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.variables()).containsExactly("a", "b");
            assertThat(finding.adjusted()).isEqualTo(screen.pValue());
            assertThat(finding.oddsRatio().orElseThrow().value()).isCloseTo(0.25, within(1e-12));
        });
    }
}
