package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatentClassCommandTest {
    private static final String FLAGS = " --model latent-class --classes 2 --order stochastic --starts 5 --format json";

    @TempDir
    Path directory;

    private static List<String> cases() {
        Random random = new Random(4);
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            double chance = i % 2 == 0 ? 0.15 : 0.85;
            rows.add(IntStream.range(0, 5)
                    .mapToObj(j -> random.nextInt(12) == 0 ? "NA" : random.nextDouble() < chance ? "1" : "0")
                    .collect(Collectors.joining(",")));
        }
        return rows;
    }

    private Path file(String name, List<String> rows) throws IOException {
        return Files.write(
                directory.resolve(name),
                Stream.concat(Stream.of("a,b,c,d,e"), rows.stream()).toList());
    }

    @Test
    void posteriorsKeepTheRowsAndTheirOrder() throws IOException {
        List<String> rows = cases();
        rows.addAll(3, List.of("1,1,1,1,1", ",,,,", "0,0,0,0,0", "NA,NA,NA,NA,NA"));
        Path out = directory.resolve("posteriors.csv");
        Run run = Run.line("fit " + file("cases.csv", rows) + FLAGS + " --posteriors " + out);
        double size = run.number("/fit/latentClasses/0/size");
        List<String[]> written = Files.readAllLines(out).stream()
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(written).hasSize(125);
        assertThat(written.get(0))
                .containsExactly("row", "line", "count", "answered", "class1", "class2", "modalClass");
        assertThat(written.get(4)).startsWith("4", "5", "1", "5").endsWith("2");
        assertThat(written.get(6)).endsWith("1");
        for (int row : new int[] {5, 7}) {
            assertThat(written.get(row)[3]).isEqualTo("0");
            assertThat(Double.parseDouble(written.get(row)[4])).isCloseTo(size, within(1e-12));
        }
    }

    @Test
    void shufflingTheRowsChangesNothing() throws IOException {
        List<String> rows = cases();
        Run first = Run.line("test " + file("first.csv", rows) + FLAGS + " --draws 10");
        Collections.shuffle(rows, new Random(1));
        assertThat(first.json()).containsKey("/tests/goodnessOfFit/pValues/bootstrap/value");
        assertThat(Run.line("test " + file("second.csv", rows) + FLAGS + " --draws 10"))
                .isEqualTo(first);
    }

    @Test
    void theTextShowsTheComparisonAndTheProfiles() throws IOException {
        assertThat(Run.line("fit " + file("cases.csv", cases()) + " --model latent-class --classes 1..2 --starts 4")
                        .prose())
                .contains("Models compared", "class 1 class 2", "P(e = 1)", "1 for the sizes and 10 for the profiles");
    }

    /** The lines under the title. */
    private static String opening(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().split("\n\n", 2)[0].replaceAll("\\s+", " ");
    }

    @Test
    void theReportOpensWithTheClassesAndWhyThatMany() throws IOException {
        String line = "fit " + file("cases.csv", cases())
                + " --classes 1..3 --order stochastic --starts 10 --class-test --draws 9";
        Path page = directory.resolve("report.html");
        Run json = Run.line(line + " --format json");
        String[] said = {
            String.format(
                    Locale.ROOT,
                    "2 classes, with %.1f%% and %.1f%% of the cases",
                    100 * json.number("/fit/latentClasses/0/size"),
                    100 * json.number("/fit/latentClasses/1/size")),
            "Of 1 to 3 classes, the lowest BIC is at 2.",
            "2 classes against 1, p = 0.1000; 3 classes against 2"
        };

        for (Run run : List.of(Run.line(line + " --report " + page), Run.line(line + " --details"))) {
            assertThat(opening(run)).containsSubsequence(said);
            assertThat(run.prose()).doesNotContain("No test was run");
            assertThat(run.err()).doesNotContain("BIC");
        }
        assertThat(page).content().containsSubsequence(said).containsOnlyOnce("lowest BIC");
        assertThat(json.json().values()).contains("classes-chosen");
        assertThat(opening(Run.line(line.replace("1..3", "1..2")))).contains("more may fit better");
    }

    @Test
    void theOpeningHasTheTests() throws IOException {
        // The simulated classes follow age and site.
        assertThat(
                        opening(
                                Run.line(
                                        "fit examples/symptoms.csv --vars q1:q6 --classes 3 --order stochastic --starts 10 --covariates age --by site")))
                .containsSubsequence(
                        "3 classes",
                        "That number was given",
                        "Rejected at the 5% level: that age is unrelated to the classes",
                        "equal sizes in the groups",
                        "No verdict: equal profiles",
                        "on the boundary");
        assertThat(opening(Run.line("fit examples/symptoms.csv --vars q1:q6 --classes 1")))
                .contains("1 class,", "15 pairs of items are dependent");
        assertThat(opening(Run.line(
                        "test " + file("cases.csv", cases()) + " --classes 2 --order tp2 --starts 5 --draws 9")))
                .containsSubsequence("2 classes, with", "The data do not contradict the order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --order=none                       | The classes are unordered
        --order=stochastic                 | the chance of any answer or a higher one is never lower in a class than in the class below it
        --order=tp2                        | the odds of an answer against the next lower one are never lower in a class than
        --order=pqd                        | never lower in the classes above any cut than in those below it
        --hypothesis=lor(class,item)<=0    | never higher in a class
        --hypothesis=lor(item,class,type=gl)>=0 | the chance of any answer or a higher one is never lower in a class than
            --order=uniform-association        | where the class is the first variable
        --hypothesis=lor(class,c)>=0       | independent. lor(class,c)>=0
        --order=double-monotonicity        | Each item rises stochastically with the class
        """)
    void theOrderIsExplainedByClassesAndItems(String order, String words) throws IOException {
        assertThat(Run.line("fit " + file("cases.csv", cases()) + " --classes 2 --starts 3 " + order)
                        .prose())
                .contains(words)
                .doesNotContain("second variable", "given the rest");
    }

    @Test
    void theNumberOfClassesAloneMeansUnorderedClasses() throws IOException {
        Path file = file("cases.csv", cases());
        for (String command : List.of("fit", "test --draws 10")) {
            String line = command + " " + file + " --classes 2 --starts 5 --format json";
            assertThat(Run.line(line).json())
                    .isEqualTo(Run.line(line + " --model latent-class --order none")
                            .json());
        }

        Analysis analysis = Analysis.of(Tables.read(file)).option("classes", 2).option("starts", 5);
        assertThat(analysis.fit().latentClasses().orElseThrow().count()).isEqualTo(2);
        assertThat(analysis.fit().deviance())
                .isEqualTo(analysis.order("none").fit().deviance());
        Run.line("fit " + file + " --starts 5").isRefusedWith("No hypothesis is stated");
        Run.line("fit " + file + " --classes 2 --vars a").isRefusedWith("two or more items");
    }

    @Test
    void refusesWhatItCannotDo() throws IOException {
        Path file = file("cases.csv", cases());
        Run.line("fit " + file + " --model latent-class").isRefusedWith("--classes K");
        Run.line("fit " + file + " --order tp2 --drop-incomplete --posteriors " + directory.resolve("p.csv"))
                .isRefusedWith("no table 'posteriors'");
        Run.line("fit " + file + FLAGS + " --posteriors " + file).isRefusedWith("is the input file");
        assertThat(directory.toFile().list()).containsExactly("cases.csv");
    }

    @Test
    void unorderedClassesNeedNoOrderOfTheCategories() throws IOException {
        Path coded = file("cases.csv", cases());
        String words = " "
                + Files.writeString(
                        directory.resolve("words.csv"),
                        Files.readString(coded).replace("0", "tea").replace("1", "coffee"));
        String flags = " --classes 2 --starts 20 --format json";

        assertThat(Run.line("fit" + words + flags).number("/fit/deviance"))
                .isCloseTo(Run.line("fit " + coded + flags).number("/fit/deviance"), within(1e-5));
        assertThat(Run.line("fit" + words + " --classes 2 --starts 5").prose())
                .contains("coffee, tea: a")
                .doesNotContain("coffee < tea", "low to high");
        Run.line("fit" + words + " --classes 2 --order stochastic").isRefusedWith("no order of their own");
        Run.line("fit" + words + " --order none --parameters lor(a,b)").isRefusedWith("no order of their own");
        Run.line("compare" + words + " --candidate tp2").isRefusedWith("no order of their own");
    }
}
