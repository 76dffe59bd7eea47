package org.chibar.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars of a released commit, compiled from the repository's history, since no registry has them. */
final class Release {
    private Release() {}

    /** Whether the commit is there. A shallow clone or an unpacked archive lacks it. */
    static boolean isInHistory(String commit) throws InterruptedException {
        try {
            return git("cat-file", "-e", commit + "^{commit}") == 0;
        } catch (IOException noGit) {
            return false;
        }
    }

    /** Builds each module that the commit's BOM lists, as {@code <module>.jar} in the directory. */
    static List<String> build(String commit, Path directory) throws IOException, InterruptedException {
        Path archive = directory.resolve("sources.zip");
        assertThat(git("archive", "--output", archive.toString(), commit)).isZero();
        Path root = directory.resolve("sources");
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                Stream<Path> files = Files.walk(zip.getPath("/"))) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve(file.toString().substring(1)));
            }
        }
        List<String> modules = Pattern.compile("<artifactId>chibar-(?!bom)(.*)</artifactId>")
                .matcher(Files.readString(root.resolve("bom/pom.xml")))
                .results()
                .map(match -> match.group(1))
                .toList();
        Path classes = directory.resolve("classes");
        List<String> arguments = new ArrayList<>(List.of("-d", classes.toString(), "-nowarn", "-proc:none"));
        arguments.addAll(List.of("--release", "17", "-encoding", "UTF-8", "--module-path", libraries()));
        for (String module : modules) {
            Path sources = root.resolve(module + "/src/main/java");
            arguments.addAll(List.of("--module-source-path", name(module) + "=" + sources));
        }
        arguments.add("--module=" + modules.stream().map(Release::name).collect(Collectors.joining(",")));
        run("javac", arguments);
        for (String module : modules) {
            String jar = directory.resolve(module + ".jar").toString();
            run("jar", List.of("-cf", jar, "-C", classes.resolve(name(module)).toString(), "."));
        }
        return modules;
    }

    static List<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(Path::of)
                .filter(Files::isRegularFile)
                .toList();
    }

    static void run(String tool, List<String> arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as(log.toString()).isZero();
    }

    private static String name(String module) {
        return "org.chibar." + module.replace('-', '.');
    }

    private static String libraries() {
        return classPath().stream()
                .filter(jar -> !jar.getFileName().toString().startsWith("chibar-"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static int git(String... arguments) throws IOException, InterruptedException {
        return new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }
}
