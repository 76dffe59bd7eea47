package org.chibar.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.io.read.RowLog;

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
        return read(file, options, false).table();
    }

    /** Reads a stream to its end. */
    public static Table read(InputStream in, ReadOptions options) {
        return read(in, "-", options, false).table();
    }

    /** Reads a file, and keeps its rows. */
    public static Rows readRows(Path file, ReadOptions options) {
        return read(file, options, true);
    }

    /** Reads a stream to its end, and keeps its rows. */
    public static Rows readRows(InputStream in, ReadOptions options) {
        return read(in, "-", options, true);
    }

    private static Rows read(InputStream in, String name, ReadOptions options, boolean keep) {
        try (CsvRows rows = CsvRows.open(in, name)) {
            Columns columns = new Columns(rows.header(), options);
            RowLog log = new RowLog(columns.variables().size());
            PatternCounter counter = new PatternCounter(columns, options, rows.delimiter(), keep ? log : null);
            rows.forEach(counter::add);
            return new Rows(counter.table(rows.notes()), log);
        } catch (IOException e) {
            throw new InputException("The input could not be read.", "Check that it is CSV.", e);
        }
    }

    private static Rows read(Path file, ReadOptions options, boolean keep) {
        if (Files.isDirectory(file)) {
            throw new InputException("'" + file + "' is a directory.", "Give the path of a CSV file.");
        }
        try {
            return read(Files.newInputStream(file), file.toString(), options, keep);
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
