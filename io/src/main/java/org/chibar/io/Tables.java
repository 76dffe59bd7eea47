package org.chibar.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;

/** Reads tables from CSV files with a header, and one row per case or one row per pattern with a count. */
public final class Tables {
    private Tables() {}

    /**
     * Reads every column of a file.
     *
     * @throws InputException if the file cannot be read, or could be read in more than one way
     */
    public static Table read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /**
     * Reads a file with a choice of columns, category orders and missing codes.
     *
     * @throws InputException if the file cannot be read, or could be read in more than one way
     */
    public static Table read(Path file, ReadOptions options) {
        if (Files.isDirectory(file)) {
            throw new InputException("'" + file + "' is a directory.", "Give the path of a CSV file.");
        }
        try (CsvRows rows = CsvRows.open(file)) {
            Columns columns = new Columns(rows.header(), options);
            PatternCounter counter = new PatternCounter(columns, options, rows.delimiter());
            rows.forEach(counter::add);
            return counter.table(rows.notes());
        } catch (NoSuchFileException e) {
            throw new InputException(
                    "File '" + file + "' does not exist.", "Check the path and the working directory.", e);
        } catch (AccessDeniedException e) {
            throw new InputException("File '" + file + "' may not be read.", "Check its permissions.", e);
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    "File '" + file + "' could not be read: " + e.getMessage() + ".",
                    "Check that it is a CSV file.",
                    e);
        }
    }
}
