package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationCommandsTest {
    @Test
    void severalMethodsStandSideBySideWithTheirNulls() {
        assertThat(Run.line(
                                "test examples/income-satisfaction.csv --order tp2 --null chi-bar,binomial,bootstrap,tp2-bounds --draws 100")
                        .out())
                .containsPattern(
                        "(?s)By chi-bar, p = [^\n]*large-sample, if the variables are\\s+independent.*\n +binomial .unreliable. +p = 0.0401 [^\n]*\n +bootstrap [^\n]* simulated from the equality fit\n +tp2-bounds [^\n]*p between");
    }

    @Test
    void intervalsTakeAnyTerm() throws IOException {
        Run run = Run.of(
                "fit",
                "examples/siblings-happiness.csv",
                "--order",
                "tp2",
                "--intervals",
                "cdf(happiness | siblings)",
                "--draws",
                "100",
                "--format",
                "json");
        String first = "/intervals/cdf(happiness | siblings)/parameters/0/";
        assertThat(run.number(first + "fitted"))
                .isStrictlyBetween(run.number(first + "lower"), run.number(first + "upper"));
        assertThat(run.err()).contains("boundary");
    }

    @Test
    void powerIsTheSameAtAnyThreadCount() throws IOException {
        String line =
                "power examples/income-satisfaction.csv --order tp2 --n 900 --simulations 40 --format json --threads ";
        Run run = Run.line(line + 1);
        assertThat(run).isEqualTo(Run.line(line + 3));
        assertThat(run.number("/power/typeA/chi-bar/value")).isGreaterThan(run.number("/power/typeB/chi-bar/value"));
        Run.line("power examples/income-satisfaction.csv --order tp2 --n 0").isRefusedWith("--n cannot be '0'");
    }

    @Test
    void theProgressBarShowsTheTimeLeftAndThenGoes() {
        StringWriter text = new StringWriter();
        AtomicInteger seconds = new AtomicInteger();
        ProgressLine bar = new ProgressLine(new PrintWriter(text), () -> seconds.getAndAdd(30) * 1_000_000_000L);
        IntStream.rangeClosed(1, 10).forEach(done -> bar.update("task", done, 10));
        assertThat(text.toString())
                .contains("task [##########----------] 50%, 2:30 left")
                .endsWith(ProgressLine.ERASE);
    }
}
