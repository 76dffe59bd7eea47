package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Screen;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class ScreenTest {
    /** A Rasch model, in which the reversed item, if there is one, runs the other way. */
    private static Table exam(int items, int cases, int reversed, long seed) {
        Random random = new Random(seed);
        Table.Builder table = Table.builder(Layout.of(IntStream.range(0, items)
                .mapToObj(j -> Variable.coded("x" + j, 2))
                .toList()));
        for (int i = 0; i < cases; i++) {
            double trait = 1.3 * random.nextGaussian();
            table.add(
                    IntStream.range(0, items)
                            .map(j -> random.nextDouble() * (1 + Math.exp(j == reversed ? trait : -trait)) < 1 ? 1 : 0)
                            .toArray(),
                    1);
        }
        return table.build();
    }

    @Test
    void findsAReversedItemAmongThirty() {
        Screen screen = Analysis.of(exam(30, 2000, 17, 1)).order("tp2").screen(3, 5000, 0.05);
        assertThat(screen.subsets())
                .hasSize(4060)
                .extracting(Screen.Subset::variables)
                .doesNotHaveDuplicates();
        assertThat(screen.rejected())
                .hasSize(29 * 28 / 2)
                .allMatch(subset -> subset.variables().contains("x17"));
        assertThat(screen.items().get(0).variables()).containsExactly("x17");
        assertThat(screen.pairs().subList(0, 29))
                .allMatch(pair -> pair.variables().contains("x17"));
    }

    @Test
    void keepsATrueOrderAndSamplesReproducibly() {
        Analysis analysis = Analysis.of(exam(30, 500, -1, 2)).order("tp2");
        Screen screen = analysis.threads(1).screen(4, 300, 0.05);
        assertThat(screen.possible()).isEqualTo(27_405);
        assertThat(screen.subsets())
                .hasSize(300)
                .isEqualTo(analysis.threads(3).screen(4, 300, 0.05).subsets())
                .isNotEqualTo(analysis.seed(2).screen(4, 300, 0.05).subsets());
        assertThat(screen.rejected()).isEmpty();
    }

    @Test
    void pairsAreOneSidedTestsWithHolmsAdjustment() {
        Layout layout = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2), Variable.coded("c", 2));
        Table.Builder table = Table.builder(layout)
                .add(new int[] {0, 1, Table.MISSING}, 5)
                .add(new int[] {1, 0, Table.MISSING}, 5)
                .add(new int[] {0, Table.MISSING, 1}, 2)
                .add(new int[] {1, Table.MISSING, 0}, 2);
        Screen screen = Analysis.of(table.build()).order("tp2").screen(2, 10, 0.05);
        // Fisher's tests: one of the 252 ways to choose 5 of 10, and one of the 6 to choose 2 of 4.
        assertThat(screen.subsets().stream()
                        .mapToDouble(Screen.Subset::adjusted)
                        .toArray())
                .containsExactly(new double[] {3 / 252.0, 2 / 6.0, 1}, within(1e-8));
        assertThat(screen.subsets().get(0).statistic()).isCloseTo(20 * Math.log(2), within(1e-6));
        assertThat(screen.warnings()).anyMatch(warning -> warning.contains("No case answers all of b, c"));
    }

    @Test
    void countsThatAreNotWholeGetALargeSampleBound() {
        Layout layout = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));
        Screen screen =
                Analysis.of(Table.of(layout, 0, 4.5, 4.5, 0)).order("tp2").screen(2, 10, 0.05);
        assertThat(screen.pValue()).isCloseTo(ChiBarSquared.of(0.5, 0.5).survival(18 * Math.log(2)), within(1e-8));
        assertThat(screen.doubt()).isPresent();
        assertThat(screen.warnings()).singleElement().asString().contains("no valid p-value");
    }

    @Test
    void anOrderMayPromiseToHoldInMargins() {
        Analysis analysis = Analysis.of(exam(5, 400, 2, 1));
        Screen screen = analysis.hypothesis(Plugins.load().order("pqd").holdingInMargins())
                .screen(3, 10, 0.05);
        assertThat(screen.pValue())
                .isEqualTo(analysis.order("tp2").screen(3, 10, 0.05).pValue())
                .isLessThan(0.01);
        assertThatThrownBy(() -> analysis.hypothesis("tp2(x0, x1, x2, x3, x4)").screen(3, 10, 0.05))
                .hasMessageContaining("`order = mtp2`");
    }

    @Test
    void whatCannotBeFittedOrScreenedIsRefusedWithAWayOut() {
        for (int items : new int[] {21, 50}) {
            assertThatThrownBy(() ->
                            Analysis.of(exam(items, 20, -1, 1)).order("tp2").fit())
                    .hasMessageContaining("a test that needs no fit");
        }
        assertThatThrownBy(() -> Analysis.of(exam(5, 50, -1, 1)).order("pqd").screen(3, 10, 0.05))
                .hasMessageContaining("`order = mtp2`");
        assertThatThrownBy(() -> Analysis.of(exam(5, 50, -1, 1)).order("tp2").screen(6, 10, 0.05))
                .hasMessageContaining("`size");
    }
}
