package org.chibar.benchmarks.stress;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slice of what {@code benchmarks/run stress} runs. */
class StressTest {
    @ParameterizedTest
    @CsvSource({"multinomial, 25", "rc, 4", "fixed-margins, 2", "capture-recapture, 4", "latent-class, 1"})
    void everyTableIsFittedAndNoRivalDoesBetter(String model, int tables) {
        assertThat(Stress.run(1, model, 0, tables, fault -> {})).isEmpty();
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"multinomial, 500", "rc, 60", "fixed-margins, 30", "capture-recapture, 60", "latent-class, 8"})
    void norInManyMore(String model, int tables) {
        everyTableIsFittedAndNoRivalDoesBetter(model, tables);
    }
}
