package org.chibar.inference.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.result.Fit;
import org.chibar.inference.Analysis;
import org.chibar.inference.Counts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparsenessTest {
    @Test
    void anEmptyMarginIsLeftOutWithOrWithoutItsWarning() {
        Fit fit = fit("3x3", "19 0 14 17 0 15 13 0 16", "independence");
        Fit silent = Fit.builder(fit.table(), fit.hypothesis(), fit.certificate(), fit.provenance())
                .likelihood(fit.logLikelihood(), fit.deviance())
                .counts(fit.observed(), fit.fitted())
                .constraints(fit.constraints())
                .ranks(fit::degreesOfFreedom, fit::activeRank)
                .build();
        assertThat(Sparseness.isSparse(fit)).isFalse();
        assertThat(Sparseness.isSparse(silent)).isFalse();
    }

    @Test
    void aWarningAloneLeavesNoCellOut() {
        Fit fit = fit("3x3", "19 14 0 17 18 15 0 0 16", "marginal-homogeneity");
        Fit warned = fit.toBuilder(fit.provenance())
                .message(Message.of("degrees-adjusted", "A plugin's own use of this code."))
                .build();
        assertThat(Sparseness.expectedCounts(warned)).hasSize(9).contains(0.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "independence",
                "symmetry",
                "quasi-symmetry",
                "marginal-homogeneity",
                "symmetry; marginal-homogeneity",
                "lor(type=gg) == 0"
            })
    void emptyCellsAreLeftOutJustWhereTheReportSaysThatDegreesWereLost(String hypothesis) {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            String counts = IntStream.range(0, 9)
                    .mapToObj(cell -> cell == 0 || random.nextBoolean() ? "" + (1 + random.nextInt(9)) : "0")
                    .collect(Collectors.joining(" "));
            Fit fit = fit("3x3", counts, hypothesis);
            assertThat(Sparseness.expectedCounts(fit).count() < 9)
                    .as(counts)
                    .isEqualTo(Counts.codes(fit.messages()).contains("degrees-adjusted"));
        }
    }

    private static Fit fit(String shape, String counts, String hypothesis) {
        return Analysis.of(Counts.table(shape, counts)).hypothesis(hypothesis).fit();
    }
}
