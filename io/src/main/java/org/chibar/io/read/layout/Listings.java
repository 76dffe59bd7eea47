package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.read.Settings;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.category.Labels;
import org.chibar.io.read.pattern.PatternCounter;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Reads data with one row per case, or one row per pattern with a count. */
public final class Listings {
    private Listings() {}

    public static Table read(Grid grid, Settings settings, @Nullable RowLog log) {
        Columns columns = new Columns(grid.header(), settings);
        PatternCounter counter = new PatternCounter(columns, settings, log);
        List<String> header = grid.header();
        // Totals in a variable's own column show among its categories.
        boolean skipsFirst = Arrays.stream(columns.positions()).noneMatch(position -> position == 0);
        for (Line row = grid.next(); row != null; row = grid.next()) {
            if (row.isBlank()) {
                counter.addUnanswered(row);
                continue;
            }
            if (row.cell(0).equals(header.get(0))
                    && row.end() == header.size()
                    && row.cells().subList(0, header.size()).equals(header)) {
                throw InputException.of(
                        "repeated-header",
                        "Line {line} repeats the header.",
                        "Remove it, or add a header if the file has none.",
                        row.number());
            }
            if (skipsFirst && Labels.isTotal(row.cell(0))) {
                throw Categories.totalOn(row.number());
            }
            counter.add(
                    row,
                    columns.count() < 0
                            ? 1
                            : Counts.parse(row.cell(columns.count()), grid.hasDecimalPoint(), row.number()));
        }
        List<Message> notes = new ArrayList<>(grid.notes());
        if (header.get(0).isEmpty()) {
            notes.add(Message.of("row-names-skipped", "The unnamed first column was taken as row names and skipped."));
        }
        return counter.table(notes);
    }
}
