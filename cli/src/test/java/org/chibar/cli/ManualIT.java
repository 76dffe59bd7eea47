package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the manual's Java examples, with their assertions on. */
class ManualIT {
    @TempDir
    Path directory;

    static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(m -> m.group(1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/library.md"})
    void javaExamplesRun(String page) throws Exception {
        Path lib = Path.of("cli", "target", "lib");
        List<String> examples = blocks(Path.of(page), "java");
        assertThat(examples).isNotEmpty();
        String imports = ModuleFinder.of(lib).findAll().stream()
                .filter(module -> module.descriptor().name().startsWith("org.chibar"))
                .flatMap(module -> module.descriptor().exports().stream())
                .map(export -> "import " + export.source() + ".*;\n")
                .collect(Collectors.joining());
        String staticImports = examples.stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith("import "))
                .collect(Collectors.joining("\n"));
        Path source = Files.writeString(
                directory.resolve("Manual.java"),
                imports + staticImports
                        + "import java.nio.file.Path; import java.util.List; public class Manual { public static void run() {\n"
                        + examples.stream()
                                .map(code -> "{\n" + code.replaceAll("(?m)^import .*", "") + "}\n")
                                .collect(Collectors.joining())
                        + "}}");
        StringWriter errors = new StringWriter();
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        new PrintWriter(errors),
                        new PrintWriter(errors),
                        "-encoding",
                        "UTF-8",
                        "-p",
                        lib.toString(),
                        "--add-modules",
                        "ALL-MODULE-PATH",
                        source.toString());
        assertThat(errors.toString()).isEmpty();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
            loader.setClassAssertionStatus("Manual", true);
            loader.loadClass("Manual").getMethod("run").invoke(null);
        }
    }
}
