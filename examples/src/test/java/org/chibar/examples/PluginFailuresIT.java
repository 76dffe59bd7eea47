package org.chibar.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Puts faulty jars beside the umbrella plugin. */
class PluginFailuresIT {
    private static final String SERVICES = "META-INF/services/org.chibar.core.plugin.Parameterization";
    private static final String NAMED =
            "public String id() { return \"%s\"; } public String description() { return \"x\"; }";
    private static final String WORKING =
            "public org.chibar.core.constraint.Parameters parameters(ParameterRequest request) { %s }";

    @TempDir
    Path directory;

    private Path jars;

    @BeforeEach
    void addTheGoodPlugin() throws IOException {
        jars = Files.createDirectory(directory.resolve("jars"));
        Files.copy(Launch.BUILT.resolve("umbrella/target/umbrella-1.jar"), jars.resolve("umbrella.jar"));
    }

    /** Builds a jar of one provider. {@code others} are compiled with it and left out, as another version's API would be. */
    private void jar(String name, String body, String manifest, String... others) throws IOException {
        Path work = Files.createDirectory(directory.resolve(name));
        List<String> arguments =
                new ArrayList<>(List.of("-cp", System.getProperty("java.class.path"), "-d", work.toString()));
        arguments.add(Files.writeString(
                        work.resolve(name + ".java"),
                        "import org.chibar.core.plugin.*; public class " + name + " implements Parameterization {"
                                + body + "}")
                .toString());
        for (String other : others) {
            arguments.add(Files.writeString(
                            work.resolve(other.replaceAll(".*(?:class|interface) (\\w+).*", "$1") + ".java"), other)
                    .toString());
        }
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
        try (FileSystem jar = FileSystems.newFileSystem(jars.resolve(name + ".jar"), Map.of("create", "true"))) {
            Files.createDirectories(jar.getPath("META-INF/services"));
            Files.writeString(jar.getPath("META-INF/MANIFEST.MF"), "Manifest-Version: 1.0\n" + manifest + "\n");
            Files.writeString(jar.getPath(SERVICES), name);
            Files.copy(work.resolve(name + ".class"), jar.getPath(name + ".class"));
        }
    }

    private static String provider(String id, String parameters) {
        return NAMED.replace("%s", id) + WORKING.replace("%s", parameters);
    }

    @Test
    void brokenJarsAreNamedAndTheRestWork() throws Exception {
        Files.writeString(jars.resolve("Torn.jar"), "not a jar");
        jar(
                "Throws",
                provider("throws", "return null;")
                        + "public Throws() { throw new IllegalStateException(\"no licence\"); }",
                "");
        jar("Lacks", provider("lacks", "return null;") + "Object helper = new Helper();", "", "class Helper {}");
        jar(
                "Old",
                NAMED.replace("%s", "old"),
                "",
                "package org.chibar.core.plugin; public interface Parameterization extends Provider {}");
        jar("Newer", provider("newer", "return null;"), "Chibar-Interface-Version: 99");
        jar("Shouts", provider("LOUD", "return null;"), "");
        jar(
                "Flag",
                provider("flag", "return null;")
                        + "public java.util.List<Option> options() { return java.util.List.of(new Option(\"seed\", \"N\", \"x\")); }",
                "");
        Launch run = Launch.chibar(
                directory,
                "fit " + Launch.ROOT.resolve("examples/small-3x3.csv") + " --plugins jars --order umbrella --peak 2");
        assertThat(run.out()).as(run.err()).contains("Hypothesis: umbrella");
        Map.of(
                        "Torn",
                        "not a readable jar",
                        "Throws",
                        "no licence",
                        "Lacks",
                        "Helper",
                        "Old",
                        "another interface version",
                        "Newer",
                        "interface version 99",
                        "Shouts",
                        "LOUD",
                        "Flag",
                        "--seed")
                .forEach((name, cause) -> assertThat(run.err().lines())
                        .anyMatch(
                                line -> line.startsWith("warning: ")
                                        && line.contains(name + ".jar")
                                        && line.contains(cause),
                                name + " in " + run.err()));
    }

    @Test
    void aFailureInUseNamesTheJar() throws Exception {
        jar(
                "Late",
                provider("late", "return Absent.get();"),
                "",
                "class Absent { static org.chibar.core.constraint.Parameters get() { return null; } }");
        Launch run = Launch.chibar(
                directory, "fit " + Launch.ROOT.resolve("examples/small-3x3.csv") + " --plugins jars --order late");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Late.jar", "Absent").hasLineCount(1);
    }

    @Test
    void aDuplicateIdNamesBothJarsWhenItIsUsed() throws Exception {
        String fit = "fit " + Launch.ROOT.resolve("examples/small-3x3.csv") + " --plugins jars --order ";
        jar("Rival", provider("umbrella", "return null;"), "Implementation-Version: 4.2");
        Launch rival = Launch.chibar(directory, fit + "umbrella --peak 2");

        assertThat(Launch.chibar(directory, fit + "example.umbrella.umbrella --peak 2")
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("plugin Rival 4.2, plugin example.umbrella 1.");
        assertThat(Launch.chibar(directory, fit + "tp2 --peak 2").err()).contains("--peak had no effect");

        Files.copy(jars.resolve("umbrella.jar"), jars.resolve("Rival.jar"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(Launch.chibar(directory, fit + "tp2").status()).isZero();
        for (Launch run : List.of(rival, Launch.chibar(directory, fit + "umbrella"))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("'umbrella'", "Rival.jar", "umbrella.jar");
        }
    }
}
