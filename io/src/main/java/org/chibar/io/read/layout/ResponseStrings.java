package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Splits a column of strings such as 0110101 into one column for each character. */
final class ResponseStrings extends Reshaped {
    private static final Pattern ANSWERS = Pattern.compile("[\\d.]+");
    private static final int LEAST_ITEMS = 3;

    private final int column;
    private final int items;
    private final List<Column> columns;

    ResponseStrings(Grid grid, int column, boolean noHeader) {
        super(grid, each -> each == column);
        this.column = column;
        this.items = grid.firstRows().stream()
                .mapToInt(row -> row.cell(column).length())
                .reduce(1, Math::max);
        Limits.require(items, Limits.VARIABLES, "answers in a string", "Check `split`.");
        String stem =
                noHeader && grid.header().size() == 1 ? "v" : grid.header().get(column) + "_";
        this.columns = new ArrayList<>(grid.columns());
        columns.remove(column);
        columns.addAll(
                column,
                IntStream.rangeClosed(1, items)
                        .mapToObj(item -> Column.named(stem + item))
                        .toList());
    }

    /** Whether a column has digits of one length, which are too many or too alike for the codes of one variable. */
    static boolean fill(List<Line> rows, int column) {
        List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
        int length = cells.isEmpty() ? 0 : cells.get(0).length();
        if (length < 2
                || !cells.stream()
                        .allMatch(cell ->
                                cell.length() == length && ANSWERS.matcher(cell).matches())) {
            return false;
        }
        long varying = IntStream.range(0, length)
                .filter(at ->
                        cells.stream().map(cell -> cell.charAt(at)).distinct().count() > 1)
                .count();
        boolean binary = cells.stream().allMatch(cell -> cell.matches("[01.]+"))
                && cells.stream().anyMatch(cell -> cell.startsWith("0"));
        return binary
                ? varying > 1
                : varying >= LEAST_ITEMS
                        && IntStream.range(0, length)
                                .noneMatch(at -> cells.stream().allMatch(cell -> cell.charAt(at) == '.'));
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(columns);
    }

    @Override
    public @Nullable Line next() {
        Line row = grid.next();
        if (row == null || row.isBlank()) {
            return row;
        }
        String answers = row.cell(column);
        if (answers.length() != items && !answers.isEmpty()) {
            throw InputException.of(
                    "ragged-row",
                    "Line {line} has {answers} answers in '{text}', and others have {items}.",
                    "Keep the leading zeros, which a spreadsheet drops, and write a full stop for a missing answer.",
                    row.number(),
                    answers.length(),
                    answers,
                    items);
        }
        String[] cells = new String[columns.size()];
        Arrays.setAll(
                cells,
                c -> c < column
                        ? row.cell(c)
                        : c >= column + items
                                ? row.cell(c - items + 1)
                                : answers.isEmpty() ? "" : answers.substring(c - column, c - column + 1));
        return Line.of(row.number(), cells);
    }
}
