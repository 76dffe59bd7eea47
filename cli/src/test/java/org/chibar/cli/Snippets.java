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
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** Compiles the manual's Java blocks against the packaged jars, and runs them. */
final class Snippets {
    private static final Path LIB = Path.of("cli", "target", "lib");

    private Snippets() {}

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
                        + "import java.nio.file.Path; import java.util.*; public class Manual { public static void run(List<Object> results) throws Exception {\n"
                        + blocks.stream()
                                .map(code -> "{\n" + code.replaceAll("(?m)^import .*", "") + "}\n")
                                .collect(Collectors.joining())
                        + "}}");
        List<Object> results = new ArrayList<>();
        try (URLClassLoader loader = compiled(source, directory)) {
            loader.setClassAssertionStatus("Manual", true);
            loader.loadClass("Manual").getMethod("run", List.class).invoke(null, results);
        }
        return results;
    }

    /** Compiles a block that is a whole source file, and makes an instance of its public class. */
    static Object instance(String code, Path directory) throws Exception {
        Matcher names = Pattern.compile("(?s)package ([\\w.]+);.*?public (?:final )?class (\\w+)")
                .matcher(code);
        assertThat(names.find()).as(code).isTrue();
        try (URLClassLoader loader =
                compiled(Files.writeString(directory.resolve(names.group(2) + ".java"), code), directory)) {
            return loader.loadClass(names.group(1) + "." + names.group(2))
                    .getConstructor()
                    .newInstance();
        }
    }

    private static URLClassLoader compiled(Path source, Path directory) throws IOException {
        StringWriter errors = new StringWriter();
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        new PrintWriter(errors),
                        new PrintWriter(errors),
                        "-encoding",
                        "UTF-8",
                        "-d",
                        directory.toString(),
                        "-p",
                        LIB.toString(),
                        "--add-modules",
                        "ALL-MODULE-PATH",
                        source.toString());
        assertThat(errors.toString()).isEmpty();
        return new URLClassLoader(new URL[] {directory.toUri().toURL()}, Snippets.class.getClassLoader());
    }
}
