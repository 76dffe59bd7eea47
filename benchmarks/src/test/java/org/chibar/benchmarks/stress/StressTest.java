package org.chibar.benchmarks.stress;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slice of what {@code benchmarks/run stress} runs. */
class StressTest {
    @ParameterizedTest
    @CsvSource({"multinomial, 500", "rc, 60", "fixed-margins, 30", "capture-recapture, 60", "latent-class, 8"})
    void everyTableIsFittedAndNoRivalDoesBetter(String model, int tables) {
        assertThat(Stress.run(1, model, 0, tables, fault -> {})).isEmpty();
    }
}
