package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class DeltaMethodTest {
    /** One case in very many carries all the variance, which leaves two degrees of freedom. */
    @Test
    void fewInfluentialCasesGetStudentsQuantile() {
        DeltaMethod sums = new DeltaMethod();
        sums.add(1, 0.01);
        sums.add(1e12, 0);
        Coefficient h = sums.coefficient(0.5, 1, 0, 0.025, Optional.empty());

        // With two degrees of freedom the quantile at p is (2p − 1) / √(2p(1 − p)).
        double quantile = 0.95 / Math.sqrt(2 * 0.975 * 0.025);
        assertThat(h.lower()).isCloseTo(1 - 0.5 * Math.pow(1 + quantile * 0.01 / 1.5, 3), within(1e-9));
    }
}
