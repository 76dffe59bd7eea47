package org.chibar.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.io.ReadOptions;
import org.chibar.io.Rows;
import org.chibar.io.Tables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which file to read, and how. */
final class InputFlags {
    @Parameters(paramLabel = "FILE", description = "A CSV file: one row per case, or one row per pattern with a count.")
    Path file = Path.of("");

    @Option(
            names = "--vars",
            split = ",",
            paramLabel = "VAR",
            order = 10,
            description = "The variables, in this order. Default: all but the count column.")
    List<String> vars = new ArrayList<>();

    @Option(
            names = "--count",
            paramLabel = "COL",
            order = 11,
            description = "The count column. Default: one named count, freq or frequency; with none, a row is a case.")
    @Nullable
    String count;

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "COL",
            order = 12,
            description = "Strata, each a separate sample.")
    List<String> by = new ArrayList<>();

    @Option(
            names = "--levels",
            paramLabel = "VAR=LOW,...,HIGH",
            order = 13,
            description = "The order of a variable's categories; * for every variable. Repeatable.")
    List<String> levels = new ArrayList<>();

    @Option(
            names = "--reverse",
            split = ",",
            paramLabel = "VAR",
            order = 14,
            description = "Turn these variables' order round.")
    List<String> reverse = new ArrayList<>();

    @Option(
            names = "--missing",
            split = ",",
            paramLabel = "CODE",
            order = 15,
            description = "Codes for a missing value, besides an empty cell, NA and a full stop.")
    List<String> missing = new ArrayList<>();

    @Option(names = "--drop-incomplete", order = 16, description = "Leave out the cases that have a missing value.")
    boolean dropIncomplete;

    @Option(
            names = "--structural-zeros",
            paramLabel = "CELLS",
            order = 17,
            description = "Cells that can hold no case: 'diagonal', or such as 'a=1,b=2'. Repeatable.")
    List<String> zeros = new ArrayList<>();

    /** The file that is read, or nothing for standard input. */
    Optional<Path> file() {
        return file.toString().equals("-") ? Optional.empty() : Optional.of(file);
    }

    Table read() {
        return prepared(file().isPresent() ? Tables.read(file, options()) : Tables.read(System.in, options()));
    }

    /** The rows, whose table is not yet {@link #prepared}. */
    Rows readRows() {
        return file().isPresent() ? Tables.readRows(file, options()) : Tables.readRows(System.in, options());
    }

    private ReadOptions options() {
        ReadOptions options = ReadOptions.defaults()
                .vars(trimmed(vars))
                .by(trimmed(by))
                .reverse(trimmed(reverse))
                .missing(trimmed(missing));
        if (count != null) {
            options = options.count(count);
        }
        for (String text : levels) {
            int equals = text.indexOf('=');
            if (equals < 1) {
                throw new InputException(
                        "--levels '" + text + "' names no variable.", "Write --levels 'name=low,mid,high'.");
            }
            String[] categories = Stream.of(text.substring(equals + 1).split("(?<!\\\\),", -1))
                    .map(c -> c.replace("\\,", ","))
                    .toArray(String[]::new);
            options = options.levels(text.substring(0, equals).strip(), categories);
        }
        return options;
    }

    /** The table after --structural-zeros and --drop-incomplete. */
    Table prepared(Table read) {
        Table table = read;
        for (String cells : zeros) {
            table = table.withStructuralZeros(CellPatterns.matching(cells, table.layout()));
        }
        return dropIncomplete ? table.completeCases() : table;
    }

    private static String[] trimmed(List<String> names) {
        return names.stream().map(String::strip).toArray(String[]::new);
    }
}
