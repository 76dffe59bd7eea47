package org.chibar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The R package has its own tests. These need no R. */
class RSessionTest {
    private static final String TABLE = "a,b,count\n1,1,30\n1,2,10\n2,1,10\n2,2,30\n";

    private final RSession session = new RSession();

    private static byte[] request(String data, String... arguments) {
        return Stream.concat(Stream.of("" + data.getBytes(UTF_8).length), Stream.of(arguments))
                .map(word -> '"' + new String(JsonStringEncoder.getInstance().quoteAsString(word)) + '"')
                .collect(Collectors.joining(",", "[", "]\n" + data))
                .getBytes(UTF_8);
    }

    /** The first word is the data. */
    private Map<String, String> ask(String... words) throws IOException {
        StringWriter out = new StringWriter();
        session.serve(
                new ByteArrayInputStream(request(words[0], Arrays.copyOfRange(words, 1, words.length))),
                new PrintWriter(out),
                Runnable::run);
        assertThat(out.toString()).hasLineCount(1).isASCII();
        return new Run(0, out.toString(), "").json();
    }

    @Test
    void anAnswerHasTheReportInEveryForm() throws IOException {
        Map<String, String> answer =
                ask(TABLE.replace("a,", "größe,"), "fit", "-", "--order=independence", "--inner-draws=50");

        assertThat(new Run(0, answer.get("/json"), "").number("/fit/pearson")).isCloseTo(20, within(1e-9));
        assertThat(answer.get("/text")).contains("größe", "summary() shows").doesNotContain("--");
        assertThat(answer).containsEntry("/warnings/0/code", "unused-setting");
        assertThat(answer.get("/warnings/0/text")).startsWith("`inner_draws` had no effect");
    }

    @Test
    void adviceCanBePastedIntoR() throws IOException {
        Map<String, String> answer = ask("a b,c\nx,1\n\"y\"\"\",2\nx,2\n", "fit", "-", "--order=tp2");

        assertThat(answer).containsEntry("/status", "2").containsEntry("/errors/0/code", "unordered-categories");
        assertThat(answer.get("/errors/0/text")).contains("`levels = list(\"a b\" = c(\"LOWEST\", ");
        assertThat(ask("a,b\n1,1\n2,2\n1,2\n\"y\"\"\",1\n", "fit", "-", "--order=tp2")
                        .get("/errors/0/text"))
                .contains("`missing = \"y\\\"\"`");
    }

    @Test
    void aFaultInTheDataIsPlacedByItsRow() throws IOException {
        assertThat(ask(TABLE.replace("1,2,10", "1,2,-10"), "fit", "-", "--order=tp2")
                        .get("/errors/0/text"))
                .contains("The count on row 2 is negative");
        assertThat(ask(TABLE + "1,1,1\n".repeat(2000) + "3,1,1\n", "fit", "-", "--order=tp2", "--levels=a=1,2")
                        .get("/errors/0/text"))
                .contains("Row 2005 has '3'");
        assertThat(ask(TABLE, "fit", "-", "--hypothesis=tp2\nlor(a, b) >= >").get("/errors/0/text"))
                .contains("on line 2");
    }

    @Test
    void nothingIsLeftOverFromAnEarlierRequest() throws IOException {
        String[] plain = {TABLE, "test", "-", "--order=tp2"};
        Map<String, String> first = ask(plain);

        Map<String, String> other = ask(
                TABLE,
                "test",
                "-",
                "--hypothesis=lor(a, b) <= 0",
                "--by=a",
                "--reverse=b",
                "--levels=a=2,1",
                "--null=chi-bar,bootstrap",
                "--draws=20",
                "--seed=7",
                "--top=1",
                "--details",
                "--drop-incomplete",
                "--parameters=prob",
                "--model=multinomial",
                "--missing=9");
        ask(TABLE, "test", "-", "--vars=b", "--no-such-flag");

        assertThat(other).containsEntry("/status", "0");
        assertThat(ask(plain)).isEqualTo(first);
    }

    @Test
    void aRequestWithNoCommandIsStillAnswered() throws IOException {
        assertThat(ask("")).containsEntry("/status", "2");
    }

    @Test
    void dataCanBeReadForTheirWarningsAlone() throws IOException {
        String data = TABLE + "3,1,5\n9,1,5\n";

        assertThat(ask(data, "--read-only", "-", "--order=tp2", "--missing=9"))
                .containsEntry("/status", "0")
                .doesNotContainKeys("/json", "/warnings/0/code");
        assertThat(ask(data, "--read-only", "-", "--order=tp2"))
                .containsEntry("/warnings/0/code", "possible-missing-code");
    }

    @Test
    void aRequestThatIsCutShortIsNotRun() throws IOException {
        byte[] whole = request(TABLE, "fit", "-", "--order=tp2");
        StringWriter out = new StringWriter();

        session.serve(new ByteArrayInputStream(whole, 0, whole.length - 2), new PrintWriter(out), Runnable::run);

        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aLongAnswerGoesInMarkedPieces() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RFrames frames = new RFrames(out)) {
            frames.write("x".repeat(4001) + "\ny\n");
        }

        assertThat(out.toString(UTF_8)).isEqualTo("\nchibar+" + "x".repeat(4000) + "\n\nchibar.x\n\nchibar.y\n");
    }
}
