package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Provider;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class DesignCommandTest {
    private static final Path SURVEY = Path.of("examples/health-survey.csv");
    private static final String DESIGN = " --weights weight --cluster psu --design-strata stratum";
    private static final String QUESTION = " --vars income,health --order rising";

    @TempDir
    Path directory;

    /** The survey with its second line, that of the first case, replaced. */
    private String with(String line) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(SURVEY));
        lines.set(1, line);
        return Files.write(directory.resolve("survey.csv"), lines).toString();
    }

    private static double error(String command) throws IOException {
        return Run.line(command + " --intervals prob(health) --format json")
                .number("/intervals/prob(health)/parameters/0/standardError");
    }

    @Test
    void theCommandAndTheLibraryAgree() throws IOException {
        Run run = Run.line("test " + SURVEY + DESIGN + QUESTION + " --format json");
        Table table = Tables.read(
                SURVEY, ReadOptions.defaults().weights("weight").cluster("psu").designStrata("stratum"));

        assertThat(run.number("/tests/typeA/pValues/design-trend/value"))
                .isEqualTo(Analysis.of(table).order("rising").test().typeA().pValue());
        assertThat(run.number("/design/clusters")).isEqualTo(30);
        assertThat(run.number("/design/degreesOfFreedom")).isEqualTo(15);
        assertThat(run.number("/design/effects/1/designEffect")).isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,1,-3,1,good | on line 2 is negative",
                "1,1,,1,good | Line 2 has no weight in column 'weight'",
                "1,1,heavy,1,good | has 'heavy' on line 2",
                "1,,50,1,good | Line 2 has no cluster or stratum in column 'psu'",
                "2,1,50,1,good | Cluster '1' lies in the strata '1', '2'"
            })
    void aFaultInTheDesignIsRefusedByName(String line, String cause) throws IOException {
        Run.line("test " + with(line) + DESIGN + QUESTION).isRefusedWith(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,1,0,1,good | | weight 0, the first on line 2",
                "1,1,NA,1,good | --drop-incomplete | no weight, cluster or stratum, the first on line 2",
                "99,99,50,1,good | | Only one cluster was drawn in stratum '99'"
            })
    void whatWasAssumedIsSaid(String line, String flag, String note) throws IOException {
        Run run = Run.line("test " + with(line) + DESIGN + QUESTION + (flag == null ? "" : " " + flag));

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains(note);
    }

    @Test
    void aMissingCodeForTheAnswersIsNoneForTheClusters() throws IOException {
        String fit = "fit " + SURVEY + DESIGN + " --vars health --order none";

        assertThat(error(fit + " --missing 9")).isEqualTo(error(fit));
    }

    @Test
    void weightsWithDecimalCommasAreReadAndThousandsAreNotGuessed() throws IOException {
        String flags = DESIGN + " --vars health --order none";
        String german = Files.readString(SURVEY).replace(',', ';').replace('.', ',');
        Path decimals = Files.writeString(directory.resolve("decimals.csv"), german);
        Path thousands = Files.writeString(
                directory.resolve("thousands.csv"),
                german.replaceAll(",\\d", "").replaceAll(";(\\d)(\\d{3});", ";$1.$2;"));

        assertThat(error("fit " + decimals + flags)).isEqualTo(error("fit " + SURVEY + flags));
        Run.line("fit " + thousands + flags).isRefusedWith("decimals or thousands");
    }

    @Test
    void theFlagsAreOfferedWhereColumnsLookLikeADesign() {
        assertThat(Run.line("test " + SURVEY + QUESTION).err()).contains("--weights weight", "--cluster psu");
        Run.line("test " + SURVEY + " --order rising").isRefusedWith("Add --weights weight");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compare --candidate rising",
                "power --order rising --n 50",
                "screen --size 2",
                "fit --model fixed-margins --order tp2 --drop-incomplete"
            })
    void whatCannotUseADesignRefusesIt(String command) {
        Run.line(command + " " + SURVEY + DESIGN).isRefusedWith("under a sampling design");
    }

    @Test
    void aPluginThatHadOneOfTheNewNamesKeepsIt() {
        Option own = new Option("weights", "KIND", "Linear or quadratic.");
        Provider older = new NamedProvider("older", "Has its own weights") {
            @Override
            public List<Option> options() {
                return List.of(own);
            }
        };
        ReportCommand command = new ReportCommand.FitCommand();
        CommandLine line = new CommandLine(command);
        command.mixins().forEach(line::addMixin);
        ProviderFlags flags = new ProviderFlags(line.getCommandSpec(), List.of(older));

        assertThat(flags.options(line.parseArgs("data.csv", "--weights", "linear", "--chibar.weights", "w"))
                        .text(own))
                .contains("linear");
        assertThat(command.input.design.weights).isEqualTo("w");
        assertThat(flags.clashes()).isEmpty();
    }
}
