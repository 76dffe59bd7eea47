package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any scoring that is not the codes themselves is in the default report. */
class ScoringTest {
    private static final String WORDS = " examples/wellbeing.csv --vars tense,calm";
    private static final String RANKS =
            "never scores 1, rarely scores 2, sometimes scores 3, often scores 4, always scores 5.";

    @TempDir
    Path directory;

    private Path file(String rows) throws IOException {
        return Files.writeString(directory.resolve("data.csv"), rows.replace('~', '\n'));
    }

    @Test
    void theScoresOfWordsAreShown() {
        assertThat(Run.line("test" + WORDS + " --order ordered-means").prose()).contains("In tense, calm: " + RANKS);
        assertThat(Run.line("fit" + WORDS + " --order none --parameters mean(calm)")
                        .prose())
                .contains("In calm: " + RANKS);
        assertThat(Run.line("fit" + WORDS + " --hypothesis logit(calm|tense,type=g)~calm+linear(tense)")
                        .prose())
                .contains("In tense: " + RANKS);
    }

    @Test
    void codesAndStatedScoresAreNot() {
        assertThat(Run.line("test examples/small-3x3.csv --order ordered-means").prose())
                .contains("Test of")
                .doesNotContain(" scores ");
        assertThat(Run.line("fit" + WORDS + " --hypothesis mean(calm,scores=[0,1,2,4,8])>=1")
                        .prose())
                .contains("Fit of")
                .doesNotContain("never scores");
    }

    @Test
    void aReversedVariableKeepsTheRangeOfItsCodes() throws IOException {
        Run run = Run.line(
                "fit " + file("a,b,count~0,0,4~1,2,3~2,1,2~2,2,1") + " --order none --reverse b --parameters mean");
        assertThat(run.prose())
                .contains(
                        "0.9000 0.9000 mean of a",
                        "1.0000 1.0000 mean of b",
                        "In b: 2 scores 0, 1 scores 1, 0 scores 2.");
    }

    @Test
    void oneAnswerNeverGetsTwoScores() throws IOException {
        String line = "test " + file("a,b" + "~never,rarely~rarely,often~often,often~rarely,rarely".repeat(5));
        Run.line(line + " --order ordered-means").isRefusedWith("one answer would get two scores");
        Run.line(line + " --hypothesis mean(a)<=mean(b)").isRefusedWith("one answer would get two scores");
        assertThat(Run.line(line + " --order ordered-means --levels *=never,rarely,often")
                        .status())
                .isZero();
    }

    @Test
    void theKeyIsShown() throws IOException {
        String line = "test io/src/test/data/cases/answer-key.csv --vars q1,q2 --key first-row --order tp2";
        assertThat(Run.line(line).prose()).contains("by the key: q1=A, q2=D.");
        assertThat(Run.line(line + " --format json").json()).containsEntry("/answerKey/q2/0", "D");
    }
}
