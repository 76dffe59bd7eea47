package org.chibar.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NumericsTest {
    @Test
    void logsFarBeyondTheRangeOfADoubleAreSummed() {
        double[] logs = {1000, 1000 + Math.log(3), Double.NEGATIVE_INFINITY};
        assertThat(Logs.sumExp(logs)).isCloseTo(1000 + Math.log(4), within(1e-12));
        assertThat(Logs.sumExp()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Logs.softmax(logs)).isCloseTo(1000 + Math.log(4), within(1e-12));
        assertThat(logs).containsExactly(new double[] {0.25, 0.75, 0}, within(1e-12));
        assertThat(Logs.normalize(new double[] {-900, -900, 7, 7 + Math.log(3)}, 2))
                .containsExactly(
                        new double[] {Math.log(0.5), Math.log(0.5), Math.log(0.25), Math.log(0.75)}, within(1e-12));
    }

    @Test
    void bisectionKeepsTheRootAndStopsWhenAsked() {
        assertThat(Numerics.bisect(0, 2, x -> x * x < 2, 50).middle()).isCloseTo(Math.sqrt(2), within(1e-14));
        assertThat(Numerics.bisect(0, 2, x -> x * x < 2, 50, bracket -> bracket.high() - bracket.low() < 0.3))
                .isEqualTo(new Numerics.Bracket(1.25, 1.5));
    }

    @Test
    void holmsAdjustmentNeverFallsAndKeepsThePlaces() {
        assertThat(Numerics.holm(0.04, 0.01, 0.03, 0.9))
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.9}, within(1e-15));
        assertThat(Numerics.holm(0.6, 0.7)).containsExactly(1, 1);
        assertThat(Numerics.dot(new double[] {1, 2}, new double[] {3, 4})).isEqualTo(11);
    }

    @Test
    void chiSquaredHasItsClosedFormWithTwoDegreesAndAPointMassWithNone() {
        assertThat(Distributions.chiSquaredSurvival(200, 2) / Math.exp(-100)).isCloseTo(1, within(1e-12));
        assertThat(Distributions.chiSquaredSurvival(Double.POSITIVE_INFINITY, 3))
                .isZero();
        assertThat(Distributions.chiSquaredSurvival(0, 0)).isOne();
        assertThat(Distributions.chiSquaredSurvival(1, 0)).isZero();
    }
}
