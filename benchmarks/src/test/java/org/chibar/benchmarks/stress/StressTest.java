package org.chibar.benchmarks.stress;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slice of what {@code benchmarks/run stress} runs. */
class StressTest {
    @ParameterizedTest
    @CsvSource({"multinomial, 100", "rc, 12", "fixed-margins, 6", "capture-recapture, 12", "latent-class, 2"})
    void everyTableIsFittedAndNoRivalDoesBetter(String model, int tables) {
        assertThat(Stress.run(1, model, 0, tables, fault -> {})).isEmpty();
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"multinomial, 500", "rc, 60", "fixed-margins, 30", "capture-recapture, 60", "latent-class, 8"})
    void norInFiveTimesAsMany(String model, int tables) {
        everyTableIsFittedAndNoRivalDoesBetter(model, tables);
    }
}
