package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.pattern.Columns;
import org.chibar.io.read.pattern.PatternCounter;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Reads a two-way table of counts, checks its totals and leaves them out. */
final class CrossTab {
    private static final Pattern TWO_NAMES = Pattern.compile("([^\\\\/]+?)\\s*[\\\\/]\\s*([^\\\\/]+)");

    private final Grid grid;
    private final Settings settings;
    private final List<Line> rows;
    private final List<String> columnLabels;
    private final List<String> names;
    private final double[][] counts;

    CrossTab(Grid grid, Settings settings) {
        this.grid = grid;
        this.settings = settings;
        List<String> header = grid.header();
        this.rows = grid.allRows()
                .orElseThrow(() -> InputException.of(
                        "limit-exceeded",
                        "The data have more rows than a cross-tab may, whose limit is {limit} categories.",
                        "Merge categories, or leave out `layout=crosstab`.",
                        Limits.CATEGORIES));
        if (header.size() < 2 || rows.isEmpty() || Counts.isNumber(header.get(0))) {
            throw InputException.of(
                    "invalid-cross-tab",
                    "The cross-tab lacks labels or counts.",
                    "Put the column labels in the first row, after a name or an empty cell, and the row labels in the first column.");
        }
        if (settings.count != null || !settings.exclude.isEmpty()) {
            throw InputException.of(
                    "conflicting-settings",
                    "A cross-tab has no column to name with `count` or `exclude`.",
                    "Leave it out.");
        }
        this.columnLabels = header.subList(1, header.size());
        this.names = names(header.get(0));
        this.counts = new double[rows.size()][columnLabels.size()];
    }

    /** "All" is what pandas writes. */
    static boolean namesATotal(String label) {
        return Labels.isTotal(label) || label.equalsIgnoreCase("all");
    }

    Table table(@Nullable RowLog log) {
        Margin down =
                new Margin("row", rows.stream().map(row -> row.cell(0)).toList(), settings.levelsOf(names.get(0)));
        Margin across = new Margin("column", columnLabels, settings.levelsOf(names.get(1)));
        grid.requirePlain(column -> true);
        readCounts(down.hasTotal() || across.hasTotal());
        down.check(across, (r, c) -> counts[r][c]);
        across.check(down, (c, r) -> counts[r][c]);

        Settings cells = settings.copy();
        cells.layout = Shape.CROSSTAB;
        Columns columns = new Columns(names.stream().map(Column::named).toList(), cells, () -> null);
        PatternCounter counter = new PatternCounter(columns, cells, log);
        for (int r : down.categories()) {
            for (int c : across.categories()) {
                Line row = rows.get(r);
                counter.add(new Line(row.number(), 1, List.of(row.cell(0), columnLabels.get(c))), counts[r][c]);
            }
        }
        List<Message> notes = new ArrayList<>(grid.notes());
        if (settings.layout == null) {
            notes.add(Message.of(
                    "assumed-cross-tab",
                    "The data were read as a cross-tab, with '{rows}' in the rows and '{columns}' in the columns"
                            + (down.hasTotal() || across.hasTotal()
                                    ? ", and its totals were checked and left out."
                                    : "."),
                    names.get(0),
                    names.get(1)));
        }
        return counter.table(notes);
    }

    /** Pivot tables leave a zero empty, but only a total can confirm that this is what an empty cell means. */
    private void readCounts(boolean emptyIsZero) {
        for (int r = 0; r < counts.length; r++) {
            Line row = rows.get(r);
            if (row.end() == 1) {
                throw InputException.of(
                        "invalid-cross-tab",
                        "Line {line} ('{label}') has no counts.",
                        "Fill them in, or remove the line if it is a note.",
                        row.number(),
                        Labels.words(row.cell(0)));
            }
            for (int c = 0; c < columnLabels.size(); c++) {
                String cell = row.cell(c + 1);
                boolean zero = emptyIsZero && (cell.isEmpty() || cell.equals("-"));
                counts[r][c] = zero ? 0 : Counts.parse(cell, grid.hasDecimalPoint(), row.number());
            }
        }
    }

    /** The names of the rows and the columns. Names in --vars replace those that the file gives, unless they match. */
    private List<String> names(String corner) {
        Optional<String> heading = grid.takeHeading();
        Matcher both = TWO_NAMES.matcher(corner);
        boolean split = heading.isEmpty() && both.matches();
        String row = split ? both.group(1) : corner.isEmpty() ? "row" : corner;
        String column = split ? both.group(2) : heading.orElse("column");
        List<String> vars = settings.vars;
        if (vars.size() == 2) {
            return vars.get(0).equals(column) || vars.get(1).equals(row) ? List.of(vars.get(1), vars.get(0)) : vars;
        }
        return List.of(row, column);
    }
}
