package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.read.describe.Advice;

/**
 * How the readers' tests read. Each refusal's first advice is followed to the end, which must be another refusal or the
 * table that {@code advice.tsv} gives for that input. So a new refusal fails its test until its advice has been checked.
 */
final class Advised {
    private static final Path CLEAN = Path.of("io/src/test/data/advice.tsv");
    private static final int LONGEST_KEY = 120;

    private Advised() {}

    static Table read(Path file, ReadOptions options) {
        try {
            return Tables.read(file, options);
        } catch (InputException e) {
            if (Files.isRegularFile(file)) {
                follow(bytes(file), options, e);
            }
            throw e;
        }
    }

    static Table read(Path file) {
        return read(file, Texts.DEFAULTS);
    }

    static Table read(byte[] bytes, ReadOptions options) {
        try {
            return Tables.read(new ByteArrayInputStream(bytes), options);
        } catch (InputException e) {
            follow(bytes, options, e);
            throw e;
        }
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void follow(byte[] bytes, ReadOptions options, InputException refusal) {
        if (Advice.first(refusal.message()).isEmpty()) {
            return;
        }
        Description followed = Tables.describe(new ByteArrayInputStream(bytes), options);
        if (followed.settings().stream().anyMatch(Advice::isUnfilled)) {
            assertThat(followed.table()).isEmpty();
            assertThat(ResultReport.of(followed).text().replaceAll("\\s+", " ")).contains("Fill in each order");
        } else if (followed.table().isPresent()) {
            String text = new String(bytes, StandardCharsets.UTF_8)
                    .replaceAll("\r?\n", "~")
                    .replace('\t', ' ');
            String key = text.length() > LONGEST_KEY ? refusal.problem() : text;
            List<String> clean = new String(bytes(CLEAN), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(key + "\t"))
                    .map(line -> line.substring(key.length() + 1))
                    .toList();
            assertThat(clean)
                    .as("the right table for %s, where %s was advised", key, followed.settings())
                    .isNotEmpty();
            assertThat(followed.table().get().layout().variables().stream()
                                    .map(Variable::size)
                                    .map(Object::toString)
                                    .collect(Collectors.joining("x"))
                            + ": " + counts(followed.table().get()))
                    .isEqualTo(clean.get(0));
        }
    }

    /** The complete cases in each cell, and then any others. */
    private static String counts(Table table) {
        return Arrays.stream(table.completeCases().cellCounts())
                        .mapToObj(count -> Long.toString((long) count))
                        .collect(Collectors.joining(" "))
                + (table.incompleteTotal() > 0 ? " + " + (long) table.incompleteTotal() : "");
    }
}
