package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
