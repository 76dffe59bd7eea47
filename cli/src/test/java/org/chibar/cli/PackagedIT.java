package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the packaged jars in a process of their own. */
class PackagedIT {
    private static final Path LIB = Path.of("cli", "target", "lib");
    private static final List<String> CLASS_PATH = List.of("-cp", LIB + File.separator + "*", "org.chibar.cli.Main");
    private static final List<String> MODULE_PATH =
            List.of("-p", LIB.toString(), "-m", "org.chibar.cli/org.chibar.cli.Main");

    @TempDir
    Path directory;

    private Run java(List<String> launch, String line) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(launch);
        command.addAll(List.of(line.split(" ", -1)));
        Path out = directory.resolve("out");
        Path err = directory.resolve("err");
        int status = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        return new Run(status, Files.readString(out), Files.readString(err));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"plugins", "test examples/perugia-exam.csv --order mtp2 --format json"})
    void bothPathsGiveTheSameOutput(String line) throws Exception {
        Run onModulePath = java(MODULE_PATH, line);
        assertThat(onModulePath.out()).as(onModulePath.err()).contains("mtp2-bounds");
        assertThat(onModulePath).isEqualTo(java(CLASS_PATH, line));
    }

    @Test
    void everyProviderIsDeclaredBothWays() throws IOException {
        List<ModuleReference> ours = ModuleFinder.of(LIB).findAll().stream()
                .filter(m -> m.descriptor().name().startsWith("org.chibar"))
                .toList();
        assertThat(ours).hasSizeGreaterThanOrEqualTo(7);
        for (ModuleReference module : ours) {
            Map<String, Set<String>> listed = new HashMap<>();
            try (JarFile jar = new JarFile(new File(module.location().orElseThrow()))) {
                for (var entry : jar.stream()
                        .filter(e -> e.getName().startsWith("META-INF/services/") && !e.isDirectory())
                        .toList()) {
                    listed.put(
                            Path.of(entry.getName()).getFileName().toString(),
                            new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
                                    .lines()
                                    .collect(Collectors.toSet()));
                }
            }
            assertThat(listed)
                    .isEqualTo(module.descriptor().provides().stream()
                            .collect(Collectors.toMap(
                                    ModuleDescriptor.Provides::service, p -> Set.copyOf(p.providers()))));
            assertThat(module.descriptor().exports()).noneMatch(ModuleDescriptor.Exports::isQualified);
        }
    }

    @Test
    void aSmallHeapGetsOneLine() throws Exception {
        String header = IntStream.range(0, 16).mapToObj(i -> "x" + i).collect(Collectors.joining(","));
        Path file = Files.writeString(
                directory.resolve("wide.csv"),
                header + ("\n" + "0,".repeat(15) + "0\n" + "1,".repeat(15) + "1").repeat(2));
        List<String> small =
                Stream.concat(Stream.of("-Xmx32m"), CLASS_PATH.stream()).toList();
        java(small, "fit " + file + " --order mtp2").isRefusedWith("too large for memory");
        Run tested = java(small, "test " + file + " --order mtp2 --format json");
        assertThat(tested.status()).isZero();
        assertThat(tested.err()).contains("There is no fit", "too large for memory");
    }

    /** Builds the plugin that the manual shows. */
    @Test
    void anOutsideJarAddsAnOrder() throws Exception {
        String source = Files.readString(Path.of("docs/plugins.md"))
                .split("```java\n", 2)[1]
                .split("```", 2)[0];
        Path classes = Files.createDirectories(directory.resolve("classes/META-INF/services"))
                .getParent()
                .getParent();
        Files.writeString(classes.resolve("META-INF/services/" + Parameterization.class.getName()), "example.Rising");
        Path jars = Files.createDirectory(directory.resolve("jars"));
        Path file = Files.writeString(directory.resolve("Rising.java"), source);
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-p",
                                LIB.toString(),
                                "--add-modules",
                                "org.chibar.core",
                                "-d",
                                classes.toString(),
                                file.toString()))
                .isZero();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                jars.resolve("rising.jar").toString(),
                                "-C",
                                classes.toString(),
                                "."))
                .isZero();
        Path data = Files.writeString(directory.resolve("line.csv"), "x,count\n1,10\n2,30\n3,20\n4,40\n");
        for (List<String> launch : List.of(CLASS_PATH, MODULE_PATH)) {
            Run run = java(launch, "test " + data + " --order rising --format json --plugins " + jars);
            assertThat(run.number("/fit/fitted/1")).isCloseTo(25, within(1e-6));
            assertThat(run.number("/tests/typeB/pValues/chi-bar/weights/0")).isCloseTo(1 / 24.0, within(0.01));
        }
    }

    @Test
    void chibarInAChildLoaderFindsItsProviders() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (File jar : LIB.toFile().listFiles()) {
            jars.add(jar.toURI().toURL());
        }
        // The thread's own loader sees another copy of chibar, whose providers would be of no use.
        try (URLClassLoader child =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThat(child.loadClass(Plugins.class.getName())
                            .getMethod("load")
                            .invoke(null))
                    .hasToString(Plugins.load().toString());
        }
    }

    @Test
    void aMergedJarThatLostServiceFilesSaysSo() throws Exception {
        Path merged = directory.resolve("merged.jar");
        Set<String> seen = new HashSet<>();
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(merged));
                Stream<Path> jars = Files.list(LIB)) {
            out.setLevel(0);
            for (Path jar : jars.sorted().toList()) {
                try (JarFile in = new JarFile(jar.toFile())) {
                    for (JarEntry entry :
                            in.stream().filter(each -> seen.add(each.getName())).toList()) {
                        out.putNextEntry(new JarEntry(entry.getName()));
                        in.getInputStream(entry).transferTo(out);
                    }
                }
            }
        }
        Run run = java(
                List.of("-cp", merged.toString(), "org.chibar.cli.Main"), "fit examples/small-3x3.csv --order tp2");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .containsPattern("warning: The classes of chibar-solvers .*fisher-scoring")
                .containsPattern("error: .*join their META-INF/services");
    }

    @Test
    void theLauncherOpensAnyNameWhenTheLocaleIsNotInstalled(@TempDir Path folder) throws Exception {
        // The shell makes the name, which this JVM's own locale might not hold.
        ProcessBuilder shell = new ProcessBuilder(
                        "sh",
                        "-c",
                        "f=$0/$(printf 'gr\\303\\266\\303\\237e.csv'); cp examples/small-3x3.csv \"$f\"; CHIBAR_ARCHIVE=off sh cli/src/dist/bin/chibar describe \"$f\"; rm \"$f\"",
                        folder.toString())
                .redirectErrorStream(true);
        shell.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        shell.environment()
                .putAll(Map.of(
                        "LANG",
                        "xx_XX.UTF-8",
                        "CHIBAR_HOME",
                        "cli/target",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        assertThat(new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("It runs as it is.");
    }
}
