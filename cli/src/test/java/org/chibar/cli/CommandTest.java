package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
    private static final String PERUGIA = "test examples/perugia-exam.csv --order mtp2";

    @TempDir
    Path directory;

    @Test
    void theTextReportExplainsItself() {
        Run run = Run.line(PERUGIA + " --details");
        assertThat(run.status()).isZero();
        assertThat(run.prose())
                .contains(
                        "No two variables are negatively associated",
                        "item1 0 < 1",
                        "Statistic: 12.0603",
                        "Statistic: 101.5002",
                        "p between 0.0599 and 0.1569",
                        "not evidence of a single dimension",
                        "does not show that the order holds",
                        "item2 (0 to 1) x item3 (0 to 1) given item1=0, item4=0")
                .doesNotContain("NaN", "warning");
        assertThat(run.err()).startsWith("warning: The table is sparse");
    }

    @Test
    void jsonHasTheDocumentedKeysInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Run run = Run.line(PERUGIA + " --format json --seed 7 --draws 200 --parameters interactions");
            assertThat(run.json())
                    .containsAllEntriesOf(Map.of(
                            "/schema",
                            "1",
                            "/n",
                            "150",
                            "/variables/3/levels/1",
                            "1",
                            "/fit/converged",
                            "true",
                            "/provenance/seed",
                            "7",
                            "/provenance/model",
                            "multinomial",
                            "/tests/typeB/pValues/chi-bar/draws",
                            "200",
                            "/fit/constraints/violated/0/observed",
                            "-Infinity",
                            "/parameters/interactions/0/observed",
                            "null"))
                    .containsKeys(
                            "/fit/logLikelihood",
                            "/fit/certificate/dualityGap",
                            "/tests/typeA/pValues/chi-bar/standardError",
                            "/warnings/0",
                            "/provenance/version",
                            "/provenance/solver")
                    .doesNotContainValue("NaN");
            assertThat(run.number("/fit/deviance")).isCloseTo(12.0603, within(1e-4));
            assertThat(run.number("/fit/fitted/15")).isCloseTo(91.9319, within(1e-4));
            assertThat(run.number("/tests/typeB/pValues/mtp2-bounds/upper")).isCloseTo(0.1569, within(1e-4));
            assertThat(Run.line(PERUGIA).out()).contains("12.0603");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void boundsOnBothSidesOfTheLevelGiveNoVerdict() throws IOException {
        Path file = Files.writeString(
                directory.resolve("more.csv"), Files.readString(Path.of("examples/perugia-exam.csv")) + "0,0,1,1,1\n");
        assertThat(Run.line("test " + file + " --order mtp2 --null mtp2-bounds --vars item1,item2,item3,item4")
                        .prose())
                .contains("undecided");
    }

    @Test
    void fitListsTheCounts() {
        assertThat(Run.line(PERUGIA.replace("test", "fit") + " --details").prose())
                .contains("90 91.9319 -0.2015 1 1 1 1")
                .doesNotContain("Type A");
    }

    @Test
    void pluginsListsEveryProvider() {
        assertThat(Run.line("plugins").out())
                .contains(
                        "mtp2",
                        "tp2",
                        "interactions",
                        "unidimensional-newton",
                        "fisher-scoring",
                        "nnls",
                        "chi-bar",
                        "mtp2-bounds",
                        "multinomial",
                        "--draws");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "test absent.csv --order mtp2 | 'absent.csv' does not exist",
                "test examples --order mtp2 | is a directory",
                "test examples/perugia-exam.csv --order mpt2 | Unknown order 'mpt2'",
                "test examples/perugia-exam.csv | --order",
                PERUGIA + " --vars item1,item9 | Unknown variable 'item9'",
                PERUGIA + " --vars item1 | two or more variables",
                PERUGIA + " --vars item1,item1 | appears twice",
                PERUGIA + " --reverse item9 | Unknown variable 'item9'",
                PERUGIA + " --solver nnls | Use fisher-scoring",
                PERUGIA + " --null guess | Unknown null distribution",
                PERUGIA + " --draws 0 | --draws cannot be '0'",
                PERUGIA + " --threads 0 | --threads cannot be 0",
                PERUGIA + " --format xml | --format",
                PERUGIA + " --sede 2 | --seed",
                PERUGIA + " --plugins absent | plugin directory",
                "`` | No command",
            })
    void badInputGetsOneLineAndStatusTwo(String line, String cause) {
        Run.line(line).isRefusedWith(cause);
    }

    @Test
    void aNegativeCountIsRefused() throws IOException {
        Path file = Files.writeString(directory.resolve("negative.csv"), "a,b,count\n0,0,4\n1,1,-1\n");
        Run.of("test", file.toString(), "--order", "mtp2").isRefusedWith("line 3 is negative");
    }

    /** Past 1,024 binary items the number of cells overflows a double. */
    @Tag("study")
    @Test
    void soIsOneWithMoreCellsThanANumberHolds() throws IOException {
        aTableTooLargeToFitIsStillTested(1100);
    }

    @ParameterizedTest
    @ValueSource(ints = {21, 40})
    void aTableTooLargeToFitIsStillTested(int items) throws IOException {
        String header = IntStream.range(0, items).mapToObj(i -> "x" + i).collect(Collectors.joining(","));
        String rows = Stream.of("0", "1", "1")
                .map(x -> "\n" + String.join(",", Collections.nCopies(items, x)))
                .collect(Collectors.joining());
        String file =
                Files.writeString(directory.resolve("wide.csv"), header + rows).toString();
        Run.of("fit", file, "--order", "mtp2").isRefusedWith("too large");
        assertThat(Run.of("test", file, "--order", "mtp2", "--format", "json")
                        .number("/tests/typeB/pValues/exact-subtables/value"))
                .isEqualTo(1);
    }
}
