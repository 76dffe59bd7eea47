package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader gets few warnings, each once, and about what is shown. A program gets all. */
class WarningsTest {
    private static final String EXAM = "test examples/perugia-exam.csv --order mtp2 --draws 100";

    @TempDir
    Path directory;

    private static List<String> codes(String line) throws IOException {
        return Run.line(line + " --format json").json().entrySet().stream()
                .filter(entry -> entry.getKey().matches("/messages/\\d+/code"))
                .map(Map.Entry::getValue)
                .toList();
    }

    @Test
    void aMethodIsWarnedAboutOnlyWhereItsPValueIsShown() throws IOException {
        assertThat(Run.line(EXAM).err()).isEmpty();
        assertThat(Run.line(EXAM + " --details").err())
                .contains("The table is sparse")
                .hasLineCount(1);
        assertThat(codes(EXAM)).containsExactly("sparse-table");
    }

    @Test
    void rGetsTheWarningsOfTheTextThatItPrints() {
        String request = "[\"\", \"" + EXAM.replace(" ", "\", \"") + "\"";
        StringWriter summary = new StringWriter();
        StringWriter whole = new StringWriter();
        new RSession().answer(request + "]", new PrintWriter(summary));
        new RSession().answer(request + ", \"--details\"]", new PrintWriter(whole));

        assertThat(summary.toString()).contains("\"status\":0", "\"warnings\":[]");
        assertThat(whole.toString()).contains("\"warnings\":[{\"code\":\"sparse-table\"");
    }

    @Test
    void aDoubtIsGivenInTheConclusionAndNotAgain() throws IOException {
        String line = "test examples/small-3x3.csv --hypothesis diff(cdf())<=-0.05";
        Path page = directory.resolve("report.html");
        Run run = Run.line(line + " --report " + page);

        assertThat(run.prose()).contains("unreliable: the table is too sparse");
        assertThat(run.err()).doesNotContain("unreliable", "sparse");
        assertThat(page).content().doesNotContain("p-value by chi-bar is unreliable");
        assertThat(codes(line)).contains("unreliable-p-value");
    }

    @Test
    void fittedZerosMatterOnlyWhereEstimatesAreShown() throws IOException {
        Path file = Files.writeString(directory.resolve("zeros.csv"), "a,b,count\n0,0,9\n0,1,4\n1,1,8\n");
        String flags = " " + file + " --order tp2";

        assertThat(Run.line("test" + flags).err()).isEmpty();
        for (String line :
                List.of("fit" + flags, "test" + flags + " --parameters lor", "test" + flags + " --details")) {
            assertThat(Run.line(line).err()).as(line).contains("fitted counts are 0");
        }
    }

    @Test
    void whyNoFitWasTriedIsPartOfTheReport() throws IOException {
        String line = "test examples/wellbeing.csv --order mtp2";
        Run run = Run.line(line);

        assertThat(run.prose()).containsPattern("there is no G2. The (fit would be slow|table has too many cells)");
        assertThat(run.err()).doesNotContain("no fit");
        assertThat(codes(line)).contains("no-fit");
    }

    @Test
    void whatIsAssumedOfMissingValuesIsSaidOnce() {
        Run run = Run.line("fit examples/employment-panel.csv --order ordered-means");

        assertThat(run.prose() + run.err()).containsOnlyOnce("missing at random");
    }

    @Test
    void aLiberalMethodIsWarnedAboutOnce() throws IOException {
        String line = "test examples/siblings-happiness.csv --order tp2 --draws 200 --null ";

        assertThat(codes(line + "bootstrap")).containsExactly("unreliable-p-value");
        assertThat(codes(line + "chi-bar,bootstrap")).containsExactly("liberal-method");
    }

    @Test
    void oneWarningServesAllVariables() throws IOException {
        Path file = Files.writeString(
                directory.resolve("items.csv"), "a,b,c,d,e\n1,1,1,1,2\n2,2,3,1,2\n1,2,3,1,2\n2,1,1,1,2\n");
        String line = "fit " + file + " --levels *=1,2,3 --order tp2";

        assertThat(Run.line(line).err())
                .contains("Variables d, e are constant", "no cases in category 3 of a, b; or in category 2 of c.");
        assertThat(codes(line)).doesNotHaveDuplicates();
        assertThat(codes("fit " + file + " --classes 1")).containsOnlyOnce("constant-variable");
    }

    @Test
    void aNoteOnTheFileIsNotRepeatedInTheSummaryOrThePage() throws IOException {
        Path file = Files.writeString(directory.resolve("groups.csv"), "g,y\nx,0\nx,1\nz,0\nz,1\n,1\n");
        Path page = directory.resolve("report.html");
        Run run = Run.line("fit " + file + " --by g --order rising --drop-incomplete --report " + page);

        assertThat(run.prose() + run.err()).containsOnlyOnce("Left out");
        assertThat(page).content().containsOnlyOnce("Left out");
    }

    @Test
    void theClassesThatWereNotChosenShareTheirWarnings() {
        assertThat(Run.line("fit examples/perugia-exam.csv --classes 2..5 --starts 20")
                        .err())
                .containsOnlyOnce("not identified")
                .contains("With 3 classes, and likewise with 4, 5:")
                .doesNotContain("coincide", "is empty");
    }

    @Test
    void howToReadTheDevianceIsNoWarning() {
        Run run = Run.line("fit examples/symptoms.csv --vars q1:q6 --classes 2 --starts 5 --covariates age");

        assertThat(run.prose()).contains("is no test of fit");
        assertThat(run.err()).doesNotContain("G2");
    }
}
