package org.chibar.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of a program in a process of its own. */
record Launch(int status, String out, String err) {
    static final Path ROOT = Path.of("").toAbsolutePath();
    static final Path BUILT = ROOT.resolve("examples/target/projects");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    static Launch of(Path directory, List<?> words) throws IOException, InterruptedException {
        return of(directory, words, Map.of());
    }

    static Launch of(Path directory, List<?> words, Map<String, String> environment)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile(directory, "out", ".txt");
        Path err = Files.createTempFile(directory, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        words.stream().map(Object::toString).toList())
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        return new Launch(builder.start().waitFor(), Files.readString(out), Files.readString(err));
    }

    /** The packaged command, with arguments that are split at spaces. */
    static Launch chibar(Path directory, String line) throws IOException, InterruptedException {
        return of(
                directory,
                Stream.concat(
                                Stream.of(
                                        JAVA,
                                        "-XX:TieredStopAtLevel=1",
                                        "-cp",
                                        ROOT.resolve("cli/target/lib") + File.separator + "*",
                                        "org.chibar.cli.Main"),
                                Stream.of(line.split(" ", -1)))
                        .toList());
    }

    /** The first number after this text. */
    double after(String text) {
        assertThat(status).as(err).isZero();
        return Double.parseDouble(Pattern.compile(Pattern.quote(text) + "[^\\d-]*(-?[\\d.]+(E-?\\d+)?)")
                .matcher(out)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(text + " is not in " + out))
                .group(1));
    }
}
