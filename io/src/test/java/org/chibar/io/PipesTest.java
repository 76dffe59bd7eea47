package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chibar.io.StatFilesTest.WRITTEN;
import static org.chibar.io.Texts.DEFAULTS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A named pipe has a path like a file, but cannot seek and can be read only once. */
@DisabledOnOs(OS.WINDOWS)
class PipesTest {
    @TempDir
    Path directory;

    static Stream<String> files() throws IOException {
        return Stream.concat(StatFilesTest.binaryFiles(), Stream.of("survey.csv", "ftable-printed.txt"));
    }

    private <T> T piped(Path file, Function<Path, T> reader) throws IOException, InterruptedException {
        Path pipe = directory.resolve("pipe");
        Files.deleteIfExists(pipe);
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            try {
                Files.write(pipe, Advised.bytes(file));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        T result = reader.apply(pipe);
        writer.join();
        return result;
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachFormatIsReadAndDescribedAsItsFile(String name) throws Exception {
        Path file = WRITTEN.resolve(name);
        ReadOptions options = name.equals("formulas.xlsx") ? DEFAULTS.exclude("when") : StatFilesTest.options(name);
        Table table = piped(file, pipe -> Tables.read(pipe, options));
        assertThat(table).isEqualTo(Tables.read(file, options));
        Description description = piped(file, pipe -> Tables.describe(pipe, DEFAULTS));
        assertThat(ResultReport.of(description).text())
                .isEqualTo(ResultReport.of(Tables.describe(file, DEFAULTS)).text());
    }

    @Test
    void textLongerThanThePipeHoldsIsReadWhole() throws Exception {
        Path file = Files.writeString(directory.resolve("long.csv"), "a,b\n" + "0,1\n1,0\n1,1\n".repeat(50_000));
        Table table = piped(file, Tables::read);
        assertThat(table.cellCounts()).containsExactly(0, 50_000, 50_000, 50_000);
    }
}
