package org.chibar.core.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.chibar.core.InputException;
import org.junit.jupiter.api.Test;

class ChiBarSquaredTest {
    @Test
    void matchesTheClosedFormForEvenDegrees() {
        ChiBarSquared mixture = ChiBarSquared.of(0.2, 0, 0.5, 0, 0.3);
        for (double x : new double[] {0.01, 3, 50, 1200}) {
            assertThat(mixture.survival(x))
                    .isCloseTo(Math.exp(-x / 2) * (0.5 + 0.3 * (1 + x / 2)), withinPercentage(1e-9));
        }
        assertThat(mixture.survival(0)).isEqualTo(1);
    }

    /** SciPy's values for the income and job satisfaction table of Galindo Garre, Vermunt and Croon. */
    @Test
    void matchesBinomialReferenceValues() {
        ChiBarSquared nine = ChiBarSquared.binomial(9);
        assertThat(nine.survival(11.5929)).isCloseTo(0.04010, within(5e-6));
        assertThat(nine.criticalValue(0.05)).isCloseTo(10.9855, within(5e-5));
        assertThat(ChiBarSquared.binomial(1).plusChiSquared(8).criticalValue(0.05))
                .isCloseTo(16.274, within(5e-4));
    }

    @Test
    void criticalValueIsZeroWhenTheAtomIsLargeEnough() {
        assertThat(ChiBarSquared.of(0.97, 0.03).criticalValue(0.05)).isZero();
        assertThat(ChiBarSquared.of(0.97, 0.03).reversed().weights()).containsExactly(0.03, 0.97);
    }

    @Test
    void manyDimensionsDoNotOverflow() {
        assertThat(ChiBarSquared.binomial(65_519).survival(65_519 / 2.0)).isCloseTo(0.5, within(0.005));
    }

    @Test
    void refusesWeightsThatAreNotProbabilities() {
        assertThatThrownBy(() -> ChiBarSquared.of(0.5, 0.6)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> ChiBarSquared.of(1.5, -0.5)).isInstanceOf(InputException.class);
    }
}
