package org.chibar.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chibar.core.result.Provenance;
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
        assertThat(Launch.of(work, List.of(link, "test", "an exam.csv", "--order", "mtp2", "--details"))
                        .after("Statistic:"))
                .isEqualTo(12.0603);
        assertThat(home.resolve(NAME + "/archives").toFile().listFiles())
                .singleElement()
                .matches(archive -> archive.length() > 0);
        assertThat(Launch.of(work, List.of(link, "test", "absent.csv", "--order", "mtp2"))
                        .status())
                .isEqualTo(2);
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
