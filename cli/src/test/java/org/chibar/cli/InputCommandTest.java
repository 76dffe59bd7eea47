package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputCommandTest {
    @TempDir
    Path directory;

    private static Run fit(String file, String... flags) {
        return Run.of(Stream.concat(Stream.of("fit", file, "--order", "tp2", "--format", "json"), Stream.of(flags))
                .toArray(String[]::new));
    }

    private String file(String text) throws IOException {
        return Files.writeString(directory.resolve("data.csv"), text).toString();
    }

    private static Map<String, String> result(Run run) throws IOException {
        Map<String, String> json = run.json();
        json.keySet().removeIf(key -> !key.matches("/n|/variables/.*|/fit/.*"));
        return json;
    }

    @Test
    void aDashReadsStandardInput() throws IOException {
        String file = "examples/small-3x3.csv";
        InputStream before = System.in;
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            System.setIn(in);
            assertThat(result(fit("-"))).isEqualTo(result(fit(file)));
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void theLayoutFlagSettlesACrossTab() throws IOException {
        Map<String, String> clean = result(fit(file("a,b,count\n1,1,6\n1,2,2\n2,1,3\n2,2,4\n")));
        String file = file(",1,2\n1,6,2\n2,3,4\n");
        fit(file).isRefusedWith("--layout crosstab");
        assertThat(result(fit(file, "--layout", "crosstab", "--vars", "a,b"))).isEqualTo(clean);
        fit(file, "--sheet", "1").isRefusedWith("not a workbook");
    }

    @Test
    void theSuggestedLevelsRunOnlyOnceTheyAreFilledIn() throws IOException {
        String file = file("x=y,b\n\"it's, $5\",0\nup\\,1\nup\\,0\n\"it's, $5\",1\n");
        fit(file).isRefusedWith("--levels 'x\\=y=LOWEST,...,HIGHEST' ");
        fit(file, "--levels", "x\\=y=LOWEST,...,HIGHEST").isRefusedWith("still to be filled in");
        assertThat(fit(file, "--levels", "x\\=y=it's\\, $5,up\\\\").json())
                .containsEntry("/variables/0/levels/0", "it's, $5")
                .containsEntry("/variables/0/levels/1", "up\\");
    }

    @Test
    void advisedValuesAreQuotedForTheShell() throws IOException {
        fit(file("a,b\nagree,0\n\"don't know, sorry\",1\ndisagree,0\nagree,1\n"))
                .isRefusedWith("--missing 'don'\\''t know\\, sorry' ");
    }

    @Test
    void columnsAndCodesAreLeftOut() throws IOException {
        Map<String, String> clean = result(fit(file("a,b\n0,0\n0,1\n1,0\n1,1\n")));
        String file = file("id,a,b\n1,0,0\n2,0,1\n3,1,0\n4,1,1\n5,-99,1\n6,0,\"no, thanks\"\n");
        fit(file).isRefusedWith("--exclude id");
        assertThat(result(fit(file, "--exclude", "id", "--missing", "-99,no\\, thanks", "--drop-incomplete")))
                .isEqualTo(clean);
    }

    @Test
    void aConstantVariableIsNamedAndTheAnalysisGoesOn() throws IOException {
        Run run = fit(file("a,b,site\n0,0,Rome\n0,1,Rome\n1,0,Rome\n1,1,Rome\n"));
        assertThat(run.json().values()).anyMatch(value -> value.contains("'site' is constant"));
    }
}
