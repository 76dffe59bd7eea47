package org.chibar.core.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class SmoothTest {
    private static final Layout LAYOUT =
            Layout.of(Variable.coded("a", 3), Variable.coded("b", 2), Variable.coded("c", 2));

    private static final Term TERM = Smooth.term("mixture", sample -> {
        Smooth signed = sample.mean(List.of(1, 0), at -> at[0] - at[1] + 0.3);
        Smooth low = sample.probability(0, level -> level == 0);
        Smooth own = Smooth.of(List.of(low), (x, slopes) -> {
            slopes[0] = Math.cos(x[0]);
            return Math.sin(x[0]);
        });
        return signed.exp().over(low.pow(0.5).plus(1)).minus(low.log().times(own));
    });

    private static final double[] COUNTS = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};

    @Test
    void aConditionalTermIsTheFormulaInEachGroupOnTheTableOrItsMargins() {
        Term term = TERM.of(List.of("a", "b"), List.of("c"));
        double low = 4 / 36.0;
        double expected =
                Math.exp((21 - 12 - 2 * 20) / 36.0 + 0.3) / (Math.sqrt(low) + 1) - Math.log(low) * Math.sin(low);
        MarginSet margins = MarginSet.of(LAYOUT, term.margins(LAYOUT));

        assertThat(term.on(LAYOUT).values(LAYOUT.logProportions(COUNTS))[0]).isCloseTo(expected, within(1e-12));
        assertThat(term.onMargins(margins).values(margins.logProportions(margins.counts(Table.of(LAYOUT, COUNTS))))[0])
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void theDerivativesOfAProductOfTermsAreThoseOfItsValues() {
        Parameters both = TERM.of(List.of("a", "b"), List.of("c")).on(LAYOUT);
        Parameters product = Parameters.smooth(12, List.of(both.function(0).times(both.function(1))));
        double[] logs = LAYOUT.logProportions(COUNTS);
        double[] gradient = product.jacobian(logs).toArray()[0];
        double[][] hessian = product.hessian(logs, new double[] {1});

        assertThat(product.values(logs)[0]).isCloseTo(both.values(logs)[0] * both.values(logs)[1], within(1e-12));
        for (int cell = 0; cell < 12; cell++) {
            double[] up = logs.clone();
            double[] down = logs.clone();
            up[cell] += 1e-5;
            down[cell] -= 1e-5;
            double[] change = Numerics.addScaled(
                    product.jacobian(up).toArray()[0],
                    -1,
                    product.jacobian(down).toArray()[0]);
            assertThat(gradient[cell])
                    .isCloseTo((product.values(up)[0] - product.values(down)[0]) / 2e-5, within(1e-8));
            assertThat(hessian[cell])
                    .containsExactly(Numerics.addScaled(new double[12], 1 / 2e-5, change), within(1e-7));
        }
    }
}
