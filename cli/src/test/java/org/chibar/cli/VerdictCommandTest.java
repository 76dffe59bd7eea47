package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictCommandTest {
    @TempDir
    Path directory;

    /** Twelve five-level items, of which the odd ones follow one trait and the even ones another. */
    private String questionnaire() throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(
                List.of(IntStream.rangeClosed(1, 12).mapToObj(j -> "q" + j).collect(Collectors.joining(","))));
        for (int i = 0; i < 600; i++) {
            double common = 0.6 * random.nextGaussian();
            double[] traits = {common + random.nextGaussian(), common + random.nextGaussian()};
            lines.add(IntStream.range(0, 12)
                    .mapToObj(j -> random.nextInt(50) == 0
                            ? ""
                            : ""
                                    + Math.max(
                                            1,
                                            Math.min(5, Math.round(3 + traits[j % 2] + 0.8 * random.nextGaussian()))))
                    .collect(Collectors.joining(",")));
        }
        return Files.write(directory.resolve("items.csv"), lines).toString();
    }

    @Test
    void aLongQuestionnaireIsAnsweredInEveryFormat() throws IOException {
        String file = questionnaire();
        Path page = directory.resolve("report.html");
        String[] said = {
            "the order is rejected",
            "seem to measure two things",
            "q1, q3, q5, q7, q9, q11",
            "the sum of all the others",
            "No fit was made"
        };
        assertThat(Run.of("test", file, "--order", "ca", "--report", page.toString())
                        .prose())
                .contains(said);
        assertThat(Files.readString(page)).contains(said);
        Map<String, String> json =
                Run.of("test", file, "--order", "ca", "--format", "json").json();
        assertThat(json.keySet()).noneMatch(key -> key.startsWith("/fit") || key.endsWith("/statistic"));
        assertThat(Double.parseDouble(json.get("/tests/typeB/pValues/exact-subtables/value")))
                .isLessThan(1e-6);
        assertThat(json)
                .containsEntry(
                        "/tests/typeB/diagnosis/findings/0/adjusted",
                        json.get("/tests/typeB/pValues/exact-subtables/value"))
                .containsEntry("/tests/typeB/diagnosis/groups/1/variables/0", "q2")
                .containsKey("/tests/typeA/pValues/exact-trend/value");
    }

    @Test
    void aReversedItemIsNamedWithTheFlagThatMendsIt() throws IOException {
        assertThat(Run.of("test", questionnaire(), "--order", "mtp2", "--reverse", "q4")
                        .prose())
                .contains("q4 runs against the other variables", "--reverse", "Most to blame: q4.");
    }

    @Test
    void whatNeedsTheFitIsRefusedWithTheReason() throws IOException {
        Path fitted = directory.resolve("fitted.csv");
        Run.of("test", questionnaire(), "--order", "mtp2", "--fitted-csv", fitted.toString())
                .isRefusedWith("too large");
        Run.of("test", questionnaire(), "--order", "mtp2", "--null", "chi-bar").isRefusedWith("too large");
        assertThat(fitted).doesNotExist();
    }

    @Test
    void thePapersPValuesStandBelowOneVerdict() throws IOException {
        String command = "test examples/perugia-exam.csv --order mtp2 --draws 200";
        assertThat(Run.line(command + " --details").prose())
                .containsSubsequence(
                        "By exact-subtables",
                        "the order is not rejected",
                        "12.0603",
                        "chi-bar (unreliable)",
                        "too sparse")
                .doesNotContain("disagree");
        assertThat(Run.line(command + " --format json").json())
                .containsKeys(
                        "/tests/typeB/pValues/permutation/value",
                        "/tests/typeB/pValues/mtp2-bounds/upper",
                        "/tests/typeB/unreliable/chi-bar")
                .doesNotContainKey("/tests/typeB/unreliable/exact-subtables");
    }

    @Test
    void aDoubtfulPValueGivesNoVerdict() {
        assertThat(Run.line("test examples/small-3x3.csv --hypothesis diff(cdf())<=-0.05")
                        .prose())
                .contains("No reliable p-value is known");
    }
}
