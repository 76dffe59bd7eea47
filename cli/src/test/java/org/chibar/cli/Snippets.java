package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** Finds the manual's code blocks, and compiles and runs Java ones against the packaged jars. */
final class Snippets {
    private static final Path LIB = Path.of("cli", "target", "lib");

    private Snippets() {}

    static List<String> blocks(String text, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(m -> m.group(1))
                .toList();
    }

    /** Runs each block with assertions on, and returns what the blocks added to the list {@code results}. */
    static List<?> run(List<String> blocks, Path directory) throws Exception {
        String imports = ModuleFinder.of(LIB).findAll().stream()
                .filter(module -> module.descriptor().name().startsWith("org.chibar"))
                .flatMap(module -> module.descriptor().exports().stream())
                .map(export -> "import " + export.source() + ".*;\n")
                .collect(Collectors.joining());
        String ownImports = blocks.stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith("import "))
                .collect(Collectors.joining("\n"));
        Path source = Files.writeString(
                directory.resolve("Manual.java"),
                imports + ownImports
                        + "import java.nio.file.Path; import java.util.*; public class Manual { public static void run(List<Object> results) {\n"
                        + blocks.stream()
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
                        LIB.toString(),
                        "--add-modules",
                        "ALL-MODULE-PATH",
                        source.toString());
        assertThat(errors.toString()).isEmpty();
        List<Object> results = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()}, Snippets.class.getClassLoader())) {
            loader.setClassAssertionStatus("Manual", true);
            loader.loadClass("Manual").getMethod("run", List.class).invoke(null, results);
        }
        return results;
    }
}
