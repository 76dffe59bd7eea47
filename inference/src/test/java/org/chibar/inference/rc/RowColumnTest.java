package org.chibar.inference.rc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chibar.inference.Counts.table;

import java.util.function.DoubleBinaryOperator;
import org.chibar.core.result.Fit;
import org.chibar.inference.Analysis;
import org.chibar.inference.Counts;
import org.junit.jupiter.api.Test;

class RowColumnTest {
    private static Fit fit(String order, String shape, String counts) {
        return Analysis.of(table(shape, counts)).model("rc").order(order).fit();
    }

    @Test
    void aLimitOfOrderedScoresLeavesOneBlockIndependent() {

        Fit ordered = fit("tp2", "3x3", "1 0 3 0 1 0 0 0 1");
        assertThat(ordered.deviance())
                .isCloseTo(Counts.independence(new double[] {0, 3}, new double[] {1, 0}), within(1e-7));
        assertThat(ordered.fitted())
                .containsExactly(new double[] {1, 0.75, 2.25, 0, 0.25, 0.75, 0, 0, 1}, within(1e-7));
        assertThat(ordered.quantity("association")).isInfinite();
        assertThat(Counts.codes(ordered.messages())).containsExactly("boundary-maximum");
    }

    @Test
    void theMaximumAtInfinityIsBelowEveryFiniteOne() {
        // The empty cell's row and column are fitted exactly, and the rest is independence. SciPy's BFGS stops just
        // above.
        Fit fit = fit("none", "3x4", "2 1 3 7 5 0 2 2 5 3 2 4");
        assertThat(fit.deviance())
                .isCloseTo(Counts.independence(new double[] {2, 3, 7}, new double[] {5, 2, 4}), within(1e-4));
    }

    @Test
    void aFiniteMaximumWithAnEmptyCellIsNoLimit() {
        Fit fit = fit("none", "3x3", "50 20 0 20 30 20 1 20 50");
        assertThat(fit.quantity("association")).isBetween(0.5, 3.0);
        assertThat(fit.messages()).isEmpty();
        double[] m = fit.fitted();
        DoubleBinaryOperator lor = (i, j) -> {
            int at = (int) (3 * i + j);
            return Math.log(m[at] * m[at + 4] / m[at + 1] / m[at + 3]);
        };
        assertThat(lor.applyAsDouble(0, 0) * lor.applyAsDouble(1, 1))
                .isCloseTo(lor.applyAsDouble(0, 1) * lor.applyAsDouble(1, 0), within(1e-9));
    }

    @Test
    void anEmptyCategoryIsLeftOutAndKeepsItsNumber() {
        Fit fit = fit("none", "4x3", "9 4 2 0 0 0 5 6 4 1 7 9");
        Fit without = fit("none", "3x3", "9 4 2 5 6 4 1 7 9");
        assertThat(fit.deviance()).isEqualTo(without.deviance());
        assertThat(fit.quantity("rowScore4")).isEqualTo(without.quantity("rowScore3"));
        assertThat(Counts.codes(fit.messages())).containsExactly("empty-categories-left-out");
    }
}
