package org.chibar.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chibar.core.result.Provenance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionIT {
    private static final String NAME = "chibar-" + Provenance.currentVersion();

    @TempDir
    Path directory;

    @Tag("slow")
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void runsThroughALinkFromAPathWithSpaces() throws Exception {
        Path home = Files.createDirectory(directory.resolve("my tools"));
        assertThat(Launch.of(home, List.of("tar", "xzf", Launch.ROOT.resolve("cli/target/" + NAME + ".tar.gz")))
                        .status())
                .isZero();
        Path work = Files.createDirectory(directory.resolve("my data"));
        Files.copy(home.resolve(NAME + "/examples/perugia-exam.csv"), work.resolve("an exam.csv"));
        Files.createSymbolicLink(directory.resolve("first"), Path.of("my tools", NAME, "bin", "chibar"));
        Path link = Files.createSymbolicLink(work.resolve("chibar"), directory.resolve("first"));
        // The first run makes the archive, whatever collector it names.
        assertThat(Launch.of(
                                work,
                                List.of(link, "test", "an exam.csv", "--order", "mtp2", "--details"),
                                Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC"))
                        .after("Statistic:"))
                .isEqualTo(12.0603);
        assertThat(home.resolve(NAME + "/archives").toFile().listFiles())
                .singleElement()
                .matches(archive -> archive.length() > 0);
        assertThat(Launch.of(work, List.of(link, "test", "absent.csv", "--order", "mtp2"))
                        .status())
                .isEqualTo(2);
        javaOptionsLeaveTheOutputAlone(link);
    }

    /** This shares the archive of the test above, which takes seconds to make. */
    private void javaOptionsLeaveTheOutputAlone(Path launcher) throws Exception {
        Files.writeString(directory.resolve("options"), "-XX:+UseG1GC -Xshare:off");
        Map<String, String> filesOfOptions = Map.of(
                "JAVA_OPTS", "@options",
                "JDK_JAVA_OPTIONS", "@options",
                "JAVA_TOOL_OPTIONS", "-XX:VMOptionsFile=options",
                "_JAVA_OPTIONS", "-XX:VMOptionsFile=options");
        for (String variable : filesOfOptions.keySet()) {
            for (String options : List.of(
                    "-XX:+UseG1GC -verbose:gc -XX:+PrintCommandLineFlags",
                    "-Xshare:off -XX:+PrintGCDetails -Xlog:gc*",
                    filesOfOptions.get(variable))) {
                Launch launch = Launch.of(directory, List.of(launcher, "--version"), Map.of(variable, options));

                assertThat(launch.out())
                        .as("%s=%s: %s", variable, options, launch.err())
                        .isEqualTo("chibar " + Provenance.currentVersion() + "\n");
            }
        }
    }

    @Test
    void theZipHasAWindowsLauncher() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Path.of("cli/target/" + NAME + ".zip"))) {
            assertThat(Files.readString(zip.getPath(NAME, "bin/chibar.cmd"))).contains("org.chibar.cli.Main %*\r\n");
            assertThat(zip.getPath(NAME, "lib/chibar-core-" + Provenance.currentVersion() + ".jar"))
                    .exists();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "core",
                "parameterizations",
                "solvers",
                "inference",
                "io",
                "plugins-mtp2",
                "plugins-latentclass",
                "plugins-compare",
                "plugins-scale",
                "plugins-doses",
                "testkit",
                "cli"
            })
    void eachModuleHasItsSourcesAndJavadoc(String module) {
        for (String kind : List.of("sources", "javadoc")) {
            assertThat(Path.of(
                            module,
                            "target",
                            "chibar-" + module + "-" + Provenance.currentVersion() + "-" + kind + ".jar"))
                    .isNotEmptyFile();
        }
    }
}
