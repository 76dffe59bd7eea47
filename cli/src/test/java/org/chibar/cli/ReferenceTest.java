package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values computed with NumPy and SciPy, through the command. Degrees of freedom are those of Vermunt's table 4. */
class ReferenceTest {
    private static Run run(String command, String data, String hypothesis, String... flags) {
        Path example = Path.of("examples", data + ".csv");
        Path shared = Path.of("..", "shared", "data", "public", data + ".csv");
        assumeTrue(
                Files.exists(example) || Files.exists(shared) || "true".equals(System.getenv("CI")),
                "the public data set " + shared + " is absent");
        return Run.of(Stream.concat(
                        Stream.of(
                                command,
                                (Files.exists(example) ? example : shared).toString(),
                                "--hypothesis",
                                hypothesis,
                                "--format",
                                "json"),
                        Stream.of(flags).filter(Objects::nonNull))
                .toArray(String[]::new));
    }

    private static void hasDeviance(Run run, double expected) throws IOException {
        assertThat(run.number("/fit/deviance")).isCloseTo(expected, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "l, 8.3244, 5.4969, 5.5025, 8.3244",
        "g, 3.8879, 0.9640, 0.9640, 3.8879",
        "c, 8.0417, 5.4307, 5.4307, 8.0417",
        "r, 4.3164, 0.9897, 0.9897, 4.3164"
    })
    void allSixteenTypes(String first, double l, double g, double c, double r) throws IOException {
        for (var second : Map.of("l", l, "g", g, "c", c, "r", r).entrySet()) {
            Run run = run("test", "siblings-happiness", first + second.getKey(), "--draws=20");
            hasDeviance(run, second.getValue());
            assertThat(run.number("/tests/typeA/statistic")).isCloseTo(26.2685 - second.getValue(), within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "politics-birthcontrol, 6.4659, 0, 2.6328, 1.9227, 2.9777",
        "father-son, 9.3905, 0, 0.6173, 0, 0",
        "salary-experience, 35.8456, 0.1384, 15.9878, 9.7656, 6.6843"
    })
    void largerTables(String data, double ll, double gg, double cc, double rr, double lg) throws IOException {
        String levels = data.startsWith("politics")
                ? "--levels=birthcontrol=Strongly agree,Agree,Disagree,Strongly disagree"
                : null;
        for (var order : Map.of("tp2", ll, "pqd", gg, "cc", cc, "rr", rr, "stochastic", lg)
                .entrySet()) {
            hasDeviance(run("fit", data, order.getKey(), levels), order.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "siblings-happiness @ independence @ @ 26.2685 @ 8 @ 0",
                "siblings-happiness @ proportional-odds @ @ 18.5165 @ 4 @ 0",
                "siblings-happiness @ none @ --model=rc @ 7.3320 @ 3 @ 0",
                "siblings-happiness @ row-association @ @ 17.5230 @ 4 @ 0",
                "siblings-happiness @ column-association @ @ 8.3634 @ 6 @ 0",
                "siblings-happiness @ uniform-association @ @ 20.2056 @ 7 @ 0",
                "siblings-happiness @ diff(cdf(happiness | siblings), siblings) <= 0 @ --solver=unidimensional-newton @ 5.4969 @ 0 @ 2",
                "siblings-happiness @ stochastic @ --by=siblings @ 5.4969 @ 0 @ 2",
                "siblings-happiness @ tp2 @ --solver=activated-constraints @ 8.3244 @ 0 @ 3",
                "siblings-happiness @ tp2 @ --model=rc @ 8.3587 @ 3 @ 1",
                "siblings-happiness @ ordered-row-association @ @ 18.6002 @ 4 @ 1",
                "siblings-happiness @ ordered-column-association @ --solver=activated-constraints @ 8.8366 @ 6 @ 1",
                "schooling-siblings-happiness @ no-three-way @ @ 24.8835 @ 24 @ 0",
                "schooling-siblings-happiness @ lor(schooling, happiness | siblings) == 0 @ @ 53.4118 @ 30 @ 0",
                "schooling-siblings-happiness @ lor(siblings, happiness | schooling) == 0 @ @ 39.6181 @ 32 @ 0",
                "schooling-siblings-happiness @ no-three-way; uniform-association(schooling, happiness | siblings); uniform-association(siblings, happiness | schooling) @ @ 54.5754 @ 36 @ 0",
                "schooling-siblings-happiness @ no-three-way; lor(schooling, happiness | siblings) <= 0; tp2(siblings, happiness | schooling) @ @ 35.3011 @ 24 @ 6",
                "employment-panel @ marginal-homogeneity @ @ 22.3605 @ 3 @ 0",
                "employment-panel @ ordered-margins @ @ 3.1717 @ 0 @ 1",
                "employment-panel @ diff(diff(mean())) == 0 @ @ 13.6476 @ 2 @ 0",
                "father-son @ symmetry @ @ 41.4541 @ 15 @ 0",
                "father-son @ marginal-homogeneity @ @ 34.0943 @ 5 @ 0",
                "father-son @ cdf(father) >= cdf(son) @ @ 0 @ 0 @",
                "father-son @ cdf(father) <= cdf(son) @ @ 30.9531 @ 0 @",
            })
    void models(String data, String hypothesis, String flag, double deviance, int degrees, Integer active)
            throws IOException {
        Run run = run("fit", data, hypothesis, flag);
        hasDeviance(run, deviance);
        assertThat(run.number("/fit/degreesOfFreedom")).isEqualTo(degrees);
        if (active != null) {
            assertThat(run.number("/fit/activeRank")).isEqualTo((double) active);
        }
    }

    @Test
    void incomeAndSatisfaction() throws IOException {
        Run run = run("test", "income-satisfaction", "tp2");
        hasDeviance(run, 0.4440);
        assertThat(run.number("/tests/typeA/statistic")).isCloseTo(11.5929, within(1e-3));
        assertThat(run.number("/fit/constraints/activeCount")).isEqualTo(2);
        isNear(run, "A", 0.0100, 5e-5);
        isNear(run, "B", 0.996, 5e-4);
        assertThat(run.number("/tests/typeA/pValues/chi-bar/criticalValue")).isCloseTo(7.72, within(0.06));
        assertThat(run.number("/tests/typeB/pValues/chi-bar/criticalValue")).isCloseTo(13.75, within(0.06));
        isNear(run("test", "siblings-happiness", "ll"), "B", 0.198, 5e-4);
    }

    @Test
    void theSaturatedModelOfThePanel() throws IOException {
        Run run = run("fit", "employment-panel", "none", "--parameters=mean");
        assertThat(run.number("/fit/logLikelihood")).isCloseTo(-9004.3808, within(1e-3));
        double[] margins = {0.5874, 0.6069, 0.5988, 0.6046};
        for (int wave = 0; wave < 4; wave++) {
            assertThat(run.number("/parameters/mean/" + wave + "/fitted")).isCloseTo(margins[wave], within(1e-4));
        }
        assertThat(run.err()).contains("of 6,754 cases have missing values", "missing at random");
        assertThat(run("fit", "employment-panel", "none", "--drop-incomplete").number("/n"))
                .isEqualTo(4866);
    }

    @Test
    void conditionalAssociation() throws IOException {
        Run run = run("fit", "perugia-exam", "ca");
        hasDeviance(run, 15.9089);
        assertThat(run.number("/fit/constraints/count")).isEqualTo(90);
    }

    @Test
    void captureRecapture() throws IOException {
        Run run = run("test", "hiv-lists", "mtp2", "--model=capture-recapture");
        hasDeviance(run, 1.2025);
        assertThat(run.number("/tests/typeA/statistic")).isCloseTo(11.8236, within(1e-3));
        assertThat(run.number("/fit/constraints/count")).isEqualTo(18);
        assertThat(run.json())
                .containsKey("/tests/typeB/pValues/chi-bar/weights/10")
                .doesNotContainKey("/tests/typeB/pValues/chi-bar/weights/11");
        assertThat(run.number("/fit/unseenLowerBound")).isCloseTo(13_769, within(0.5));
    }

    private static void isNear(Run run, String type, double reference, double rounding) throws IOException {
        String path = "/tests/type" + type + "/pValues/chi-bar/";
        assertThat(run.number(path + "value"))
                .isCloseTo(reference, within(4 * run.number(path + "standardError") + rounding));
    }
}
