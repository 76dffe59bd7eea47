package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One small file for each kind that users bring. The clean one beside it has the same cases, as plain counts. */
class ExportedFilesTest {
    private static final String CASES = "io/src/test/data/cases/";
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\\\\'|[^ '])+");

    /** The flags are split as a shell would. */
    private static Run run(String command, String file, String flags) {
        return Run.of(Stream.concat(
                        Stream.of(command, CASES + file),
                        WORD.matcher(flags == null ? "" : flags)
                                .results()
                                .map(word -> word.group()
                                        .replace("'\\''", "\0")
                                        .replace("'", "")
                                        .replace('\0', '\'')))
                .toArray(String[]::new));
    }

    private static Run fit(String file, String flags) {
        return run("fit", file, "--order tp2 --format json " + Objects.toString(flags, ""));
    }

    private static void isClean(Run run, String file) throws IOException {
        Run clean = fit(file.replaceFirst("\\.\\w+$", ".clean.csv"), "");
        assertThat(run.number("/n")).isEqualTo(clean.number("/n"));
        assertThat(run.number("/fit/deviance")).isCloseTo(clean.number("/fit/deviance"), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "average-row.csv | --exclude Name | summary",
                "unused-weight.csv | --vars pain,stiffness | 'weight' was not used",
                "header-rows.csv | --vars Q1,Q2 | 3 lines",
                "header-rows.csv | --vars 'The bus is on time,The bus is clean' | 3 lines",
                "common-scale.csv | |",
                "numbered-labels.csv | |",
                "spaces.txt | | row names",
                "no-header.dat | --no-header |",
                "stat-file.sav | |"
            })
    void someAreReadAsTheyAre(String file, String flags, String note) throws IOException {
        Run run = fit(file, flags);
        isClean(run, file);
        assertThat(run.err()).contains(Objects.toString(note, ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "frequency-item.csv | --vars severity,impact | 0 | --layout cases",
                "missing-codes.csv | | 0 | --missing 8,9",
                "dont-know.csv | | 0 | --missing '8 = Don'\\''t know'",
                "two-label-columns.csv | | 2 | --row-labels 2",
                "events-total.csv | | 2 | --events events --trials total",
                "long.csv | | 2 | --long id,item,resp",
                "no-header.dat | | 2 | --no-header"
            })
    void othersNameTheFlagsThatMendThem(String file, String flags, int status, String advice) throws IOException {
        Run run = fit(file, flags);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(advice);
        isClean(fit(file, Objects.toString(flags, "") + " " + advice + " --drop-incomplete"), file);
    }

    @ParameterizedTest
    @CsvSource({
        "two-label-columns.csv",
        "events-total.csv",
        "long.csv",
        "no-header.dat",
        "average-row.csv",
        "header-rows.csv",
        "unused-weight.csv"
    })
    void describeEndsWithFlagsThatMakeItRun(String file) throws IOException {
        assertThat(fit(file, "").status()).isEqualTo(2);
        List<String> lines = run("describe", file, "").out().strip().lines().toList();
        isClean(fit(file, lines.get(lines.size() - 1)), file);
    }

    @Test
    void describeShowsEachColumn() throws IOException {
        assertThat(run("describe", "events-total.csv", "--format json").json())
                .containsEntry("/layout", "events out of trials")
                .containsEntry("/n", "159")
                .containsEntry("/columns/0/role", "variable")
                .containsEntry("/columns/0/levels/3", "45")
                .containsEntry("/categories/3/count", "41")
                .containsEntry("/columns/2/role", "trials")
                .containsEntry("/settings/0", "--events events");
        assertThat(run("describe", "dont-know.csv", "").prose())
                .contains("8 = Don't know (", "Worth a look", "It runs as it is.");
        assertThat(run("describe", "uncalculated-formula.xlsx", "").prose())
                .contains("No setting is known to make it run. The formula in cell C2");
    }

    @Test
    void aMissingCodeMayBeForOneVariable() throws IOException {
        assertThat(fit("missing-codes.csv", "--missing trust=8,9,voice=8,9").json())
                .isEqualTo(fit("missing-codes.csv", "--missing 8,9").json());
        assertThat(fit("missing-codes.csv", "--missing trust=8,9").err())
                .contains("in 'voice'")
                .doesNotContain("in 'trust'");
        assertThat(fit("dont-know.csv", "--missing 8").number("/incomplete")).isPositive();
    }

    @Test
    void whatCannotBeMendedIsSaid() {
        assertThat(fit("percentages.csv", "").err()).contains("percent");
        fit("stray-quote.tsv", "--vars a,b").isRefusedWith("opens on line 2");
        fit("uncalculated-formula.xlsx", "").isRefusedWith("C2 has no saved result, only a 0");
    }

    @ParameterizedTest
    @CsvSource({"filled-formula.xlsx,", "strict.xlsx,", "iso-date.xlsx, --exclude when", "escaped-label.xlsx,"})
    void workbooksFromOtherWritersAreRead(String file, String flags) throws IOException {
        assertThat(fit(file, flags).json()).containsEntry("/n", "80").doesNotContainKey("/variables/0/levels/2");
    }

    @Test
    void theLowerXmlLimitsOfNewerJavaDoNotApply() throws IOException {
        Run usual = run("describe", "many-entities.xlsx", "--format json");
        List<String> limits = List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
        try {
            limits.forEach(limit -> System.setProperty(limit, "100000"));
            assertThat(run("describe", "many-entities.xlsx", "--format json").json())
                    .containsEntry("/runs", "true")
                    .isEqualTo(usual.json());
        } finally {
            limits.forEach(System::clearProperty);
        }
    }

    @Test
    void anOverwrittenFileKeepsItsPermissions(@TempDir Path folder) throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), "old");
        Files.setPosixFilePermissions(report, PosixFilePermissions.fromString("rw-r-----"));
        assertThat(fit("spaces.txt", "--report " + report).status()).isZero();
        assertThat(Files.readString(report)).contains("<html");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(report)))
                .isEqualTo("rw-r-----");
    }
}
