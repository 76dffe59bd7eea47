package org.chibar.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Setting;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.read.Inputs;
import org.chibar.io.read.JavaValues;
import org.chibar.io.read.QueryRows;
import org.chibar.io.read.describe.Examination;
import org.chibar.io.read.layout.Reading;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.source.Spool;
import org.jspecify.annotations.Nullable;

/**
 * Makes tables from text, xlsx, SPSS, Stata and SAS files, and from arrays and records.
 *
 * <p>Every method throws {@link InputException} if the data cannot be read, or could be read in more than one way.
 * What was assumed along the way is in {@link Table#notes()}.
 *
 * @since 1
 */
public final class Tables {
    private Tables() {}

    /** Reads every column of a file. The format is found from the content, not from the name. */
    public static Table read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file with a choice of columns, category orders and missing codes. */
    public static Table read(Path file, ReadOptions options) {
        return Inputs.read(file, options.settings, grid -> Reading.of(grid, options.settings, null))
                .table();
    }

    /** Reads a stream to its end, and leaves it open. */
    public static Table read(InputStream in, ReadOptions options) {
        return Inputs.read(in, options.settings, grid -> Reading.of(grid, options.settings, null))
                .table();
    }

    /** Reads a file and keeps its rows, in memory that grows with them. */
    public static Rows readRows(Path file, ReadOptions options) {
        RowLog log = new RowLog();
        return new Rows(
                Inputs.read(file, options.settings, grid -> Reading.of(grid, options.settings, log))
                        .table(),
                log);
    }

    /** Reads a stream to its end and keeps its rows, in memory that grows with them. Leaves the stream open. */
    public static Rows readRows(InputStream in, ReadOptions options) {
        RowLog log = new RowLog();
        return new Rows(
                Inputs.read(in, options.settings, grid -> Reading.of(grid, options.settings, log))
                        .table(),
                log);
    }

    /**
     * Describes a file, even one that {@link #read} refuses, by following each refusal's advice.
     *
     * @throws InputException only if it holds no table at all
     * @since 2
     */
    public static Description describe(Path file, ReadOptions options) {
        String name = Inputs.name(file);
        if (Files.isRegularFile(file) || Files.isDirectory(file)) {
            return describe(file, name, options);
        }
        // A pipe can be read only once, and a description may take several readings.
        try (InputStream in = Files.newInputStream(file)) {
            return describeCopy(in, name, options);
        } catch (IOException e) {
            throw Inputs.unreadable(name, e);
        }
    }

    /**
     * The same for a stream, which is read to its end and left open.
     *
     * @since 2
     */
    public static Description describe(InputStream in, ReadOptions options) {
        return describeCopy(in, Inputs.STREAM, options);
    }

    private static Description describeCopy(InputStream in, String name, ReadOptions options) {
        try (Spool copy = new Spool(in, Long.MAX_VALUE)) {
            return describe(copy.path(), name, options);
        } catch (IOException e) {
            throw Inputs.unreadable(name, e);
        }
    }

    private static Description describe(Path file, String name, ReadOptions options) {
        return new Description(new Examination(file, name, options.settings), Setting::toString);
    }

    /**
     * A table from rows of numeric codes, each a case or a pattern with a count, as in a file with this header. {@link
     * Table#MISSING} is the code -1 like any other, with a warning, unless the options have {@code missing("-1")}.
     */
    public static Table fromArray(List<String> columns, int[][] rows, ReadOptions options) {
        return JavaValues.array(
                columns,
                () -> Arrays.stream(rows)
                        .<List<?>>map(row -> Arrays.stream(row).boxed().toList())
                        .iterator(),
                options.settings);
    }

    /** A table from rows of values, each read as its text would be in a file. Null and NaN are missing. */
    public static Table fromArray(List<String> columns, @Nullable Object[][] rows, ReadOptions options) {
        return JavaValues.array(
                columns, () -> Arrays.stream(rows).<List<?>>map(Arrays::asList).iterator(), options.settings);
    }

    /**
     * A table from records of one class, whose components are the columns. An enum's categories are its constants in
     * the order declared. Null and NaN are missing. In a named module, the class must be public and exported, or in a
     * package that is open to this module.
     */
    public static Table fromRecords(Iterable<? extends Record> records, ReadOptions options) {
        return JavaValues.records(records, options.settings);
    }

    /**
     * A table from a stream of rows of values, in memory that grows only with the distinct rows. Null and NaN are missing.
     *
     * @since 3
     */
    public static Table fromRows(List<String> columns, Stream<? extends List<?>> rows, ReadOptions options) {
        return JavaValues.rows(columns, rows.iterator(), options.settings, List.of(), null);
    }

    /**
     * The same, keeping the rows, so that each can be {@linkplain Rows#scores scored}.
     *
     * @since 3
     */
    public static Rows readRows(List<String> columns, Stream<? extends List<?>> rows, ReadOptions options) {
        RowLog log = new RowLog();
        return new Rows(JavaValues.rows(columns, rows.iterator(), options.settings, List.of(), log), log);
    }

    /**
     * A table from the rest of a query's rows, whose labels are the columns. It keeps only the distinct rows, and leaves the result open.
     *
     * @since 3
     */
    public static Table fromResultSet(ResultSet query, ReadOptions options) {
        return QueryRows.read(query, options.settings);
    }

    /** A two-way table from one array of counts for each category of {@code rows}, without totals. */
    public static Table fromCrossTab(Variable rows, Variable columns, int[][] counts) {
        return fromCrossTab(
                rows,
                columns,
                Arrays.stream(counts)
                        .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                        .toArray(double[][]::new));
    }

    /** A two-way table from one array of counts, which may be fractions, for each category of {@code rows}. */
    public static Table fromCrossTab(Variable rows, Variable columns, double[][] counts) {
        if (counts.length != rows.size() || Arrays.stream(counts).anyMatch(row -> row.length != columns.size())) {
            throw InputException.of(
                    "shape-mismatch",
                    "The counts are not {rows} rows of {columns}.",
                    "Give one row per category of '{rowVariable}', with one count per category of '{columnVariable}'.",
                    rows.size(),
                    columns.size(),
                    rows.name(),
                    columns.name());
        }
        return Table.of(
                Layout.of(rows, columns),
                Arrays.stream(counts).flatMapToDouble(Arrays::stream).toArray());
    }
}
