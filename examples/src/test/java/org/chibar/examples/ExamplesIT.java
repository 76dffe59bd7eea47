package org.chibar.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import example.ridits.Ridits;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the standalone projects, which the build has made against the packaged jars. */
class ExamplesIT {
    private static final Path PERUGIA = Launch.ROOT.resolve("examples/perugia-exam.csv");

    @TempDir
    Path directory;

    private List<Launch> onBothPaths(String project, String main, List<?> arguments) throws Exception {
        Path target = Launch.BUILT.resolve(project).resolve("target");
        Path jar = target.resolve(project + "-1.jar");
        List<Launch> runs = new ArrayList<>();
        for (List<String> launch : List.of(
                List.of(
                        Launch.JAVA,
                        "-cp",
                        jar + File.pathSeparator + target.resolve("lib") + File.separator + "*",
                        main),
                List.of(
                        Launch.JAVA,
                        "-p",
                        jar + File.pathSeparator + target.resolve("lib"),
                        "-m",
                        "example." + project + "/" + main))) {
            runs.add(Launch.of(
                    directory,
                    Stream.concat(launch.stream(), arguments.stream()).toList()));
        }
        return runs;
    }

    @Test
    void theLibraryNeedsOneDependency() throws Exception {
        for (Launch run : onBothPaths("library", "example.library.Exam", List.of(PERUGIA))) {
            assertThat(run.after("G2 =")).isEqualTo(12.0603);
            // The exact Mantel-Haenszel p-value of items 2 and 3, by SciPy, over its weight of 0.07.
            assertThat(run.after("p =")).isCloseTo(0.020965 / 0.07, within(1e-3));
        }
    }

    @Test
    void thePipelineNeedsNoInferenceOrIo() throws Exception {
        assertThat(Stream.of(Launch.BUILT
                                .resolve("pipeline/target/lib")
                                .toFile()
                                .list())
                        .filter(name -> name.startsWith("chibar"))
                        .map(name -> name.replaceAll("-\\d.*", "")))
                .containsExactlyInAnyOrder("chibar-core", "chibar-solvers", "chibar-plugins-mtp2");
        List<String> counts = Arrays.stream(Tables.read(PERUGIA).cellCounts())
                .mapToObj(Double::toString)
                .toList();
        for (Launch run : onBothPaths("pipeline", "example.pipeline.Pipeline", counts)) {
            assertThat(run.after("G2 =")).isEqualTo(12.0603);
            assertThat(run.after("p =")).isCloseTo(0.112, within(0.004));
        }
    }

    @Test
    void theUmbrellaPluginWorksEverywhere() throws Exception {
        assertThat(Files.readAllLines(Path.of("examples/umbrella/src/main/java/example/umbrella/Umbrella.java")))
                .hasSizeLessThan(80);
        Files.copy(
                Launch.BUILT.resolve("umbrella/target/umbrella-1.jar"),
                Files.createDirectory(directory.resolve("jars")).resolve("umbrella.jar"));
        assertThat(Launch.chibar(directory, "plugins --plugins jars").out()).contains("umbrella", "--peak");
        // The chances are 0.2, 0.8, 0.3 and 0.5, so the last two are pooled at 0.4.
        Files.writeString(
                directory.resolve("doses.csv"),
                "dose,cured,count\n1,0,40\n1,1,10\n2,0,10\n2,1,40\n3,0,35\n3,1,15\n4,0,25\n4,1,25\n");
        double deviance = 2
                * (35 * Math.log(35 / 30.0)
                        + 15 * Math.log(15 / 20.0)
                        + 25 * Math.log(25 / 30.0)
                        + 25 * Math.log(25 / 20.0));
        for (String stated : List.of("--order umbrella --peak 2", "--hypothesis umbrella(dose,cured,peak=2)>=0")) {
            Launch run = Launch.chibar(
                    directory, "test doses.csv --plugins jars --null chi-bar,bootstrap --draws 400 " + stated);
            assertThat(run.after("Statistic:")).isCloseTo(deviance, within(1e-4));
            assertThat(run.after("chi-bar")).isBetween(0.05, 0.3);
            assertThat(run.after("bootstrap")).isBetween(0.002, 0.05);
        }
        String latent = "fit " + PERUGIA + " --plugins jars --model latent-class --classes 2 --starts 10 --order ";
        assertThat(Launch.chibar(directory, latent + "umbrella --peak 2").after("(G2)"))
                .isEqualTo(Launch.chibar(directory, latent + "tp2").after("(G2)"));
        Launch peaked =
                Launch.chibar(directory, latent.replace("classes 2", "classes 3") + "umbrella --peak 2 --format json");
        assertThat(peaked.out())
                .as(peaked.err())
                .contains("rise after class=1 in item1", "fall after class=2 in item4");
    }

    @Test
    void theGiniPluginAddsASmoothTerm() throws Exception {
        assertThat(Files.readAllLines(Path.of("examples/gini/src/main/java/example/gini/Gini.java")))
                .hasSizeLessThan(60);
        Files.copy(
                Launch.BUILT.resolve("gini/target/gini-1.jar"),
                Files.createDirectory(directory.resolve("jars")).resolve("gini.jar"));
        // Half at each end are on average 1 apart, and a third in each category 8/9.
        Files.writeString(directory.resolve("spread.csv"), "g,y,count\n1,1,20\n1,2,20\n1,3,20\n2,1,30\n2,3,30\n");

        assertThat(Launch.chibar(
                                directory,
                                "test spread.csv --by g --plugins jars --hypothesis diff(gini(y|g),g)>=0 --parameters gini(y|g)")
                        .out())
                .contains("do not contradict the order", "0.8889", "1.0000");
    }

    @Test
    void theRiditsPluginAddsACommandWithEveryFormat() throws Exception {
        assertThat(Files.readAllLines(Path.of("examples/ridits/src/main/java/example/ridits/Ridits.java")))
                .hasSizeLessThan(150);
        Files.copy(
                Launch.BUILT.resolve("ridits/target/ridits-1.jar"),
                Files.createDirectory(directory.resolve("jars")).resolve("ridits.jar"));
        // Of the 16 pairs, the high dose wins 9 and ties 6, which makes 12/16.
        Files.writeString(directory.resolve("doses.csv"), "dose,cured,count\nlow,0,3\nlow,1,1\nhigh,0,1\nhigh,1,3\n");
        String line = "ridits doses.csv --plugins jars";

        assertThat(Launch.chibar(directory, "--help --plugins jars").out()).contains("mean ridits");
        assertThat(Launch.chibar(directory, line + " --report r.html --groups-csv g.csv --excess-csv e.csv")
                        .out())
                .contains("0.7500", "0.2500  " + "#".repeat(40));
        assertThat(directory.resolve("r.html")).content().contains("<svg", "0.7500");
        assertThat(directory.resolve("g.csv")).hasContent("name,cases,ridit\nlow,4,0.5\nhigh,4,0.75");
        assertThat(directory.resolve("e.csv")).content().contains("high,excess,0.25");
        assertThat(Launch.chibar(directory, line + " --reference high --format json")
                        .out()
                        .replaceAll("\\s", ""))
                .contains("\"cases\":4,\"ridit\":0.25", "\"value\":-0.25", "\"example.ridits\":\"1\"");
        assertThat(Launch.chibar(directory, line + " --vars dose").err()).contains("Choose two variables with --vars.");

        Table table = Tables.read(directory.resolve("doses.csv"));
        assertThat(Analysis.of(table)
                        .set(Ridits.REFERENCE, "high")
                        .run(new Ridits(), Ridits.Means.class)
                        .result()
                        .groups()
                        .get(0)
                        .ridit())
                .isEqualTo(0.25);
    }
}
