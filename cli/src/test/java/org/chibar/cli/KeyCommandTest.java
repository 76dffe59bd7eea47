package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyCommandTest {
    private static final String QUIZ = " examples/quiz.csv --vars q1:q3";
    private static final String CLEAN = " io/src/test/data/cases/answer-key.clean.csv --vars q1:q3";

    @TempDir
    Path directory;

    private static Map<String, String> results(String line) throws IOException {
        Map<String, String> json = Run.line(line + " --format json").json();
        json.keySet().removeIf(key -> key.matches("/(answerKey|options|warnings|messages)/.*"));
        return json;
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "scale",
                "test --order mtp2 --draws 50",
                "fit --classes 2 --starts 5",
                "screen --size 2",
                "power --order mtp2 --n 50 --simulations 3 --draws 20",
                "compare --candidate mtp2 --draws 2000"
            })
    void everyCommandGivesWhatItDoesOnTheScores(String command) throws IOException {
        assertThat(results(command + QUIZ + " --key first-row")).isEqualTo(results(command + CLEAN));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A,D,B",
                "ADB",
                "A --key D,B",
                "q1=A,q2=D --key q3=B",
                "q*=A,3:4=B|E --key q2=D",
                "A,A,A --key q2=D,q3=B"
            })
    void everyFormOfTheKeyMeansTheSame(String key) throws IOException {
        assertThat(results("scale" + QUIZ + " --key " + key)).isEqualTo(results("scale" + CLEAN));
    }

    @Test
    void newCasesAreClassifiedByTheKey() throws IOException {
        String model = directory.resolve("model.json").toString();
        Path one = Files.writeString(directory.resolve("one.csv"), "q1,q2,q3\nA,C,B\n");
        Path scored = Files.writeString(directory.resolve("scored.csv"), "q1,q2,q3\n1,0,1\n");
        assertThat(Run.line("fit" + QUIZ + " --key first-row --classes 2 --save-model " + model)
                        .status())
                .isZero();

        assertThat(results("classify " + one + " --key A,D,B --saved " + model))
                .isEqualTo(results("classify " + scored + " --saved " + model));
        Run.line("classify " + one + " --saved " + model).isRefusedWith("not among its levels");
    }

    @Test
    void aDoubtAboutTheKeyIsSaidOnceAndHasItsCodeInJson() throws IOException {
        String line = "scale examples/quiz.csv --exclude pupil --key first-row --key q3=C";
        Run run = Run.line(line);

        assertThat(run.prose() + run.err()).containsOnlyOnce("A wrong option beats the key: B in q3");
        assertThat(Run.line(line + " --format json").json()).containsEntry("/messages/0/code", "key-in-doubt");
    }

    @Test
    void describeFindsTheKeyRow() {
        assertThat(Run.line("describe examples/quiz.csv").prose())
                .contains("multiple-choice", "--key first-row --exclude pupil");
    }
}
