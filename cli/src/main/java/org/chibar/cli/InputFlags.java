package org.chibar.cli;

import static org.chibar.cli.FlagLists.items;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chibar.core.InputException;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Table;
import org.chibar.io.Description;
import org.chibar.io.FileLayout;
import org.chibar.io.Fractions;
import org.chibar.io.ReadOptions;
import org.chibar.io.Rows;
import org.chibar.io.Tables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which file to read, and how. */
final class InputFlags {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "A text, xlsx, SPSS, Stata or SAS file, or - for standard input: cases, patterns with counts, or a cross-tab.")
    Path file = Path.of("");

    @Option(
            names = "--vars",
            paramLabel = "VAR,...",
            order = 10,
            description =
                    "The variables, in this order: names, ranges such as q1:q20, patterns such as q*, or positions. Default: all but the count column.")
    List<String> vars = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "COL,...",
            order = 10,
            description = "Columns to leave out, such as an id.")
    List<String> exclude = new ArrayList<>();

    @Option(
            names = "--count",
            paramLabel = "COL",
            order = 11,
            description = "The count column. Default: one named count, freq or frequency; with none, a row is a case.")
    @Nullable
    String count;

    @Option(names = "--by", paramLabel = "COL,...", order = 12, description = "Strata, each a separate sample.")
    List<String> by = new ArrayList<>();

    @Option(
            names = "--covariates",
            paramLabel = "COL,...",
            order = 12,
            description = "Numeric or categorical columns that explain the latent classes.")
    List<String> covariates = new ArrayList<>();

    @Option(
            names = "--outcomes",
            paramLabel = "COL,...",
            order = 12,
            description = "Columns that the latent classes explain.")
    List<String> outcomes = new ArrayList<>();

    @Option(
            names = "--levels",
            paramLabel = "VAR=LOW,...,HIGH",
            order = 13,
            description = "The order of a variable's categories; * for every variable. Repeatable.")
    List<String> levels = new ArrayList<>();

    @Option(names = "--reverse", paramLabel = "VAR,...", order = 14, description = "Turn these variables' order round.")
    List<String> reverse = new ArrayList<>();

    @Option(
            names = "--missing",
            paramLabel = "[VAR=]CODE,...",
            order = 14,
            description = "Codes for a missing value, besides an empty cell, NA and a full stop. Repeatable.")
    List<String> missing = new ArrayList<>();

    @Option(
            names = "--key",
            paramLabel = "A,D,B,...|first-row",
            order = 14,
            description =
                    "The right answers to multiple-choice items, which are then scored 0 or 1: one for each response, VAR=ANSWER for some, or the first row. Repeatable.")
    List<String> key = new ArrayList<>();

    @Option(
            names = "--fractions",
            paramLabel = "round|missing|keep",
            order = 14,
            description = "What to do with answers that are not whole numbers, such as imputed ones.")
    @Nullable
    Fractions fractions;

    @Option(names = "--drop-incomplete", order = 14, description = "Leave out the cases that have a missing value.")
    boolean dropIncomplete;

    @Option(
            names = "--structural-zeros",
            paramLabel = "CELLS",
            order = 14,
            description = "Cells that can hold no case: 'diagonal', or such as 'a=1,b=2'. Repeatable.")
    List<String> zeros = new ArrayList<>();

    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            order = 18,
            description = "cases, counts or crosstab. Needed only where the file could be read in two ways.")
    @Nullable
    FileLayout layout;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            order = 19,
            description =
                    "The sheet of a workbook or the data set of a SAS transport file, by name or by number from 1.")
    @Nullable
    String sheet;

    @Option(
            names = "--events",
            paramLabel = "COL",
            order = 18,
            description = "Each row is this many events out of --trials. The outcome is the last variable.")
    @Nullable
    String events;

    @Option(names = "--trials", paramLabel = "COL", order = 18, description = "Each row's number of trials.")
    @Nullable
    String trials;

    @Option(names = "--long", paramLabel = "ID,ITEM,RESPONSE", order = 18, description = "One row per answer.")
    @Nullable
    String longColumns;

    @Option(names = "--no-header", order = 18, description = "The first row is data. The columns are v1, v2, ...")
    boolean noHeader;

    @Option(
            names = "--split",
            paramLabel = "COL",
            order = 18,
            description = "Each character in this column is the answer to an item.")
    @Nullable
    String split;

    @Option(names = "--row-labels", paramLabel = "N", order = 18, description = "A cross-tab with N columns of labels.")
    @Nullable
    Integer rowLabels;

    @Mixin
    DesignFlags design = new DesignFlags();

    /** What the analysis knows of the columns, which then need no flags. */
    Optional<ExpectedColumns> expected = Optional.empty();

    /** Whether the analysis does without an order of the categories. */
    boolean nominal;

    InputStream standard = InputStream.nullInputStream();

    /** The file that is read, or nothing for standard input. */
    Optional<Path> file() {
        return file.toString().equals("-") ? Optional.empty() : Optional.of(file);
    }

    Table read() {
        return prepared(file().isPresent() ? Tables.read(file, options()) : Tables.read(standard, options()));
    }

    /** The rows, whose table is not yet {@link #prepared}. */
    Rows readRows() {
        return file().isPresent() ? Tables.readRows(file, options()) : Tables.readRows(standard, options());
    }

    Description describe() {
        return file().isPresent() ? Tables.describe(file, options()) : Tables.describe(standard, options());
    }

    private ReadOptions withLayout(ReadOptions plain) {
        ReadOptions options = noHeader ? plain.noHeader() : plain;
        options = count == null ? options : options.count(count);
        options = layout == null ? options : options.layout(layout);
        options = sheet == null ? options : options.sheet(sheet);
        options = events == null ? options : options.events(events);
        options = trials == null ? options : options.trials(trials);
        options = split == null ? options : options.split(split);
        options = rowLabels == null ? options : options.rowLabels(rowLabels);
        if (longColumns == null) {
            return options;
        }
        String[] names = items(List.of(longColumns));
        if (names.length != 3) {
            throw InputException.of(
                    "invalid-setting",
                    "--long '{text}' does not name three columns.",
                    "Write --long ID,ITEM,RESPONSE.",
                    longColumns);
        }
        return options.longFormat(names[0], names[1], names[2]);
    }

    /** In a list, codes after VAR=CODE are that variable's too. Such as "8 = Refused" is a label, and names no variable. */
    private ReadOptions withMissing(ReadOptions plain) {
        ReadOptions options = plain;
        List<String> everywhere = new ArrayList<>();
        for (String list : missing) {
            String variable = null;
            for (String item : FlagLists.split(list, ',', -1)) {
                List<String> sides = FlagLists.split(item.strip(), '=', 2);
                boolean names = sides.size() == 2 && !sides.get(0).matches("[-\\d. ]*");
                variable = names ? FlagLists.unescaped(sides.get(0)) : variable;
                if (variable == null) {
                    everywhere.add(FlagLists.unescaped(item));
                } else {
                    options = options.missingIn(variable, FlagLists.unescaped(names ? sides.get(1) : item));
                }
            }
        }
        return options.missing(everywhere.toArray(String[]::new));
    }

    /** A list names its variables only if every answer in it does, since an answer may itself be such as x=2. */
    private ReadOptions withKey(ReadOptions plain) {
        ReadOptions options = plain;
        List<String> inOrder = new ArrayList<>();
        for (String list : key) {
            List<List<String>> entries = FlagLists.split(list, ',', -1).stream()
                    .map(entry -> FlagLists.split(entry, '=', 2))
                    .toList();
            if (list.equals("first-row")) {
                options = options.keyInFirstRow();
            } else if (entries.stream().allMatch(sides -> sides.size() == 2)) {
                for (List<String> sides : entries) {
                    options = options.keyOf(FlagLists.unescaped(sides.get(0)), FlagLists.unescaped(sides.get(1)));
                }
            } else {
                inOrder.add(list);
            }
        }
        return options.key(items(inOrder));
    }

    private ReadOptions options() {
        ReadOptions options = ReadOptions.defaults()
                .vars(items(vars))
                .exclude(items(exclude))
                .by(items(by))
                .covariates(items(covariates))
                .outcomes(items(outcomes))
                .reverse(items(reverse));
        options = design.addedTo(withKey(withMissing(withLayout(options))));
        options = nominal ? options.nominal() : options;
        options = fractions == null ? options : options.fractions(fractions);
        if (dropIncomplete) {
            options = options.dropMissingStrata();
        }

        for (String text : levels) {
            List<String> sides = FlagLists.split(text, '=', 2);
            if (sides.size() < 2 || sides.get(0).isBlank()) {
                throw InputException.of(
                        "invalid-levels",
                        "--levels '{text}' names no variable.",
                        "Write --levels 'name=low,mid,high'.",
                        text);
            }
            options = options.levels(FlagLists.unescaped(sides.get(0)), items(List.of(sides.get(1))));
        }
        return expected.isPresent() ? options.expecting(expected.get()) : options;
    }

    /** The table after --structural-zeros and --drop-incomplete. */
    Table prepared(Table read) {
        Table table = read;
        for (String cells : zeros) {
            table = table.withStructuralZeros(CellPatterns.matching(cells, table.layout()));
        }
        return dropIncomplete ? table.completeCases() : table;
    }
}
