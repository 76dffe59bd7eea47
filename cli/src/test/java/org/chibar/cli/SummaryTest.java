package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            test examples/perugia-exam.csv --order mtp2 | The data do not contradict the order (p = 0.2995). They depart in its direction
            test examples/father-son.csv --order tp2 --reverse son | The data contradict the order (p < 0.0001).
            test examples/father-son.csv --order symmetry | The data contradict the hypothesis (p = 0.0003).
            test examples/father-son.csv --hypothesis symmetry;tp2 | The data contradict the hypothesis
            test examples/perugia-exam.csv --order mtp2 --null chi-bar | There is no verdict on whether the data contradict the order.
            fit examples/siblings-happiness.csv --order tp2 | The fit has deviance 8.3244
            """)
    void theConclusionComesFirstAndTheRestIsBehindAFlag(String line, String conclusion) {
        String summary = Run.line(line).out();
        String whole = Run.line(line + " --details").out();

        assertThat(List.of(summary, whole))
                .allSatisfy(text -> assertThat(text.lines().skip(1).findFirst().orElseThrow())
                        .startsWith("  " + conclusion));
        assertThat(summary.lines().count())
                .isLessThanOrEqualTo(40)
                .isLessThan(whole.lines().count());
        assertThat(summary).endsWith("--details shows the whole report.\n");
    }

    @Test
    void anAnalysisThatFitsNothingNamesNoModel() {
        assertThat(Run.line("scale examples/perugia-exam.csv").out())
                .contains("Seed 1, chibar ")
                .doesNotContain("solver");
    }

    @Test
    void theHelpIsGroupedAndHasExamples() {
        assertThat(Run.line("test --help").out())
                .containsSubsequence(
                        "The question:", "--order", "The output:", "--details", "Examples:", "chibar test ")
                .doesNotContain("chibar fit ");
    }

    @Test
    void thePluginsListExplainsNoFlag() {
        assertThat(Run.line("plugins").out())
                .contains("From lor", "Takes --draws")
                .doesNotContain("Monte Carlo draws");
    }

    @Test
    void completionKnowsCommandsFlagsAndOrders() {
        assertThat(Run.line("completion").out())
                .contains("_picocli_chibar_scale", "--lower-bound", "quasi-symmetry", "complete -F");
    }
}
