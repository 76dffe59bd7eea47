package org.chibar.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SquaremTest {
    @Test
    void oneStepSolvesALinearMap() {
        // x -> 0.75 x + 1 has the fixed point 4.
        assertThat(new Squarem().extrapolate(new double[] {0}, new double[] {1}, new double[] {1.75}))
                .containsExactly(4);
    }

    @Test
    void stepsGrowWhileTheyAreKept() {
        Squarem squarem = new Squarem();
        Supplier<Double> trial =
                () -> squarem.extrapolate(new double[] {0}, new double[] {1}, new double[] {1.9375})[0];

        assertThat(trial.get()).isEqualTo(7);
        squarem.record(true);
        assertThat(trial.get()).as("the fixed point").isEqualTo(16);
        squarem.record(false);
        assertThat(trial.get()).isEqualTo(7);
    }
}
