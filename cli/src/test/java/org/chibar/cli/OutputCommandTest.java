package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputCommandTest {
    private static final String HOSTILE = "<script>alert(\"x\")</script>&'";

    @TempDir
    Path directory;

    private String page(String line) throws IOException {
        Path page = directory.resolve("report.html");
        Run run = Run.line(line + " --draws 30 --report " + page);
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(page);
    }

    @Test
    void aTwoWayPageHasEveryPart() throws IOException {
        String html = page("test examples/siblings-happiness.csv --order tp2 --null chi-bar,bootstrap");
        assertThat(html)
                .contains(
                        "do the data contradict the order?",
                        "observed 8.32",
                        "observed 17.94",
                        "<b>63</b><br>76.88",
                        "chibar test examples/siblings-happiness.csv --order tp2")
                .doesNotContain("NaN", "<script", "src=", "href=", "url(", "://");
        assertThat(html.split("<svg", -1)).hasSize(5);
        assertThat(Pattern.compile("<td class=\"\\w+ active").matcher(html).results())
                .hasSize(3);
        assertThat(Pattern.compile(">\u00d7 ").matcher(html).results()).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "test examples/perugia-exam.csv --order mtp2 | pair by pair",
                "fit examples/perugia-exam.csv --model latent-class --classes 2 --order tp2 | The profile of each class",
                "test examples/small-3x3.csv --model fixed-margins --order tp2 --null monte-carlo | <figcaption>monte-carlo",
                "test examples/employment-panel.csv --order ordered-margins | square-root scale",
                "fit examples/father-son.csv --model rc --order tp2 | Constrained parameters",
                "screen examples/perugia-exam.csv | mean evidence</text>",
                "power examples/small-3x3.csv --order tp2 --n 40 --simulations 5 | rejection rate</text>",
                "test examples/father-son.csv --order symmetry | <figcaption>chi-squared"
            })
    void otherAnalysesHaveTheirFigures(String line, String figure) throws IOException {
        assertThat(page(line)).contains(figure).doesNotContain("NaN");
    }

    @Test
    void labelsStayTextEverywhere() throws IOException {
        String quoted = "\"" + HOSTILE.replace("\"", "\"\"") + "\"";
        StringBuilder csv = new StringBuilder(quoted + ",=cmd,c,count\n");
        for (int cell = 0; cell < 8; cell++) {
            csv.append((cell < 4 ? "@low" : quoted) + "," + (cell % 4 < 2 ? "-1" : "+A1") + "," + cell % 2 + ","
                    + (3 + cell * cell % 7) + "\n");
        }
        Path file = Files.writeString(directory.resolve("labels.csv"), csv);
        Path fitted = directory.resolve("fitted.csv");
        Path parameters = directory.resolve("parameters.csv");
        for (String model : List.of("multinomial", "latent-class --classes 2")) {
            String line = "fit " + file + " --levels \\=cmd=-1,+A1 --order tp2 --model " + model;
            assertThat(page(line + " --fitted-csv " + fitted + " --parameters-csv " + parameters))
                    .doesNotContain("<script", "alert(\"")
                    .contains("&#60;script&#62;");
            assertThat(Run.line(line + " --format json").json()).containsEntry("/variables/0/name", HOSTILE);
            assertThat(Files.readString(fitted)).contains(",'=cmd,", "'@low,-1,", ",'+A1,");
            assertThat(Files.readString(fitted) + Files.readString(parameters))
                    .doesNotContainPattern("(?m)(^|,)\"?([=+@]|-[^\\dI])");
        }
    }

    @Test
    void csvHoldsTheSameNumbersAsJsonInAnyLocale() throws IOException {
        Path fitted = directory.resolve("fitted.csv");
        Path parameters = directory.resolve("parameters.csv");
        String line = "test examples/perugia-exam.csv --order mtp2 --format json --fitted-csv " + fitted
                + " --parameters-csv " + parameters;
        Outputs outputs = () -> List.of(
                page(line),
                Run.line(line + " --draws 30").out(),
                Files.readString(fitted),
                Files.readString(parameters));
        List<String> plain = outputs.get();
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(outputs.get()).isEqualTo(plain);
            }
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Files.readAllLines(fitted))
                .hasSize(17)
                .startsWith("item1,item2,item3,item4,observed,fitted,residual");
        assertThat(Double.parseDouble(Files.readAllLines(fitted).get(16).split(",", -1)[5]))
                .isCloseTo(91.9319, within(1e-4))
                .isEqualTo(new Run(0, plain.get(1), "").number("/fit/fitted/15"));
        assertThat(Files.readAllLines(parameters)).hasSize(25).anyMatch(row -> row.contains(",-Inf,"));
    }

    private interface Outputs {
        List<String> get() throws IOException;
    }

    @Test
    void aFailedRunChangesNoFile() throws IOException {
        Path input = Files.copy(Path.of("examples/perugia-exam.csv"), directory.resolve("in.csv"));
        Path old = Files.writeString(directory.resolve("old.html"), "old");
        Path link = Files.createLink(directory.resolve("link.csv"), input);
        String line = "fit " + input + " --order mtp2 --report ";
        Run.line(line + old + " --posteriors " + directory.resolve("p.csv")).isRefusedWith("no table 'posteriors'");
        Run.line(line + old + " --vars nothing").isRefusedWith("nothing");
        Run.line(line + old + " --fitted-csv " + old).isRefusedWith("Two outputs");
        Run.line(line + link).isRefusedWith("is the input file");
        Run.line(line + directory.resolve("./in.csv")).isRefusedWith("is the input file");
        Run.line(line + directory).isRefusedWith("not a file");
        Run.line(line + directory.resolve("none/report.html")).isRefusedWith("does not exist");
        assertThat(old).hasContent("old");
        assertThat(input).hasSameBinaryContentAs(Path.of("examples/perugia-exam.csv"));
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("in.csv", "old.html", "link.csv");
    }
}
