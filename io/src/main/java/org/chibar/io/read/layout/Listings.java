package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.pattern.Columns;
import org.chibar.io.read.pattern.PatternCounter;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.settings.DesignColumns;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Reads data with one row per case, or one row per pattern with a count. */
final class Listings {
    /** Ratings are seldom coded above this. */
    private static final int LARGEST_RATING = 10;

    private static final int ROWS_TO_JUDGE = 10;

    private final Grid grid;
    private final Columns columns;
    private final KeyRows keyRows;
    private final PatternCounter counter;
    private final boolean skipsFirst;
    private final List<Message> notes = new ArrayList<>();
    private final boolean holdsWeights;
    private final DesignColumns design;
    private boolean countsLikeRatings;
    private boolean hasFractions;

    private Listings(Grid grid, Settings settings, @Nullable RowLog log) {
        this.grid = grid;
        this.columns = new Columns(grid.columns(), settings, () -> CountColumn.find(grid, settings, notes));
        this.keyRows = new KeyRows(grid, columns, settings);
        this.counter = new PatternCounter(columns, keyRows.keyed(), log, grid.hasDecimalPoint());
        this.design = settings.design;
        UnusedClusters.note(grid, columns, settings).ifPresent(notes::add);
        this.countsLikeRatings = columns.count() >= 0 && settings.count == null && settings.layout == null;
        this.holdsWeights = columns.count() >= 0
                && design.weights() == null
                && CountColumn.holdsWeights(grid, columns.count(), settings);
        if (holdsWeights && design.isStated()) {
            throw InputException.of(
                    "ambiguous-count",
                    "Column '{column}' looks like sampling weights, since each row is one case.",
                    "Name it with `weights` in place of `count`, or add `layout=counts` if it is the number of cases in each row.",
                    grid.header().get(columns.count()));
        }
        // Totals in a variable's own column show among its categories.
        this.skipsFirst = IntStream.concat(
                        Arrays.stream(columns.positions()), Arrays.stream(columns.covariatePositions()))
                .noneMatch(position -> position == 0);
    }

    static Reading read(Grid grid, Settings settings, @Nullable RowLog log) {
        return new Listings(grid, settings, log).read();
    }

    private Reading read() {
        int[] positions = columns.positions();
        List<Line> first = grid.firstRows();
        Footers footers =
                new Footers(skipsFirst && columns.count() != 0 && 2 * Samples.distinct(first, 0) > first.size() + 2);
        try {
            for (Line row = grid.next(); row != null; row = grid.next()) {
                Line data = keyRows.opens(row) && keyRows.isKey(row, notes) ? null : footers.pass(row);
                if (data != null) {
                    add(data);
                }
            }
            footers.finish(
                    counter,
                    positions,
                    row -> {
                        if (row.isBlank() || !keyRows.isKey(row, notes)) {
                            add(row);
                        }
                    },
                    notes);
        } finally {
            // A formula with no result is the cause of whatever its cell then set off.
            grid.requirePlain(columns::isUsed);
        }
        notes.addAll(0, grid.notes());
        if (grid.header().get(0).isEmpty()) {
            notes.add(Message.of("row-names-skipped", "The unnamed first column was taken as row names and skipped."));
        }
        if (countsLikeRatings && first.size() >= ROWS_TO_JUDGE && counter.repeatsPatterns()) {
            notes.add(Message.of(
                    "assumed-count",
                    "Column '{column}' was taken as the number of cases in each row, but it could be a rating: its values are small, and patterns repeat. If each row is one case, add `layout=cases`.",
                    grid.header().get(columns.count())));
        }
        Map<String, String> roles = design.roles();
        roles.keySet().removeAll(columns.variables());
        if (columns.count() < 0) {
            return new Reading(counter.table(notes), "cases", roles);
        }
        String count = grid.header().get(columns.count());
        if (holdsWeights && !hasFractions) {
            notes.add(Message.of(
                    "sampling-weights",
                    "Column '{column}' looks like sampling weights, since each row is one case. Their sum is no sample size, so as counts they give no verdict. Name it with `weights` in place of `count` to get one. If they are numbers of cases, add `layout=counts`.",
                    count));
        }
        if (holdsWeights || hasFractions) {
            counter.markWeighted();
        }
        roles.put(count, holdsWeights ? "weight" : "count");
        return new Reading(counter.table(notes), "counts", roles);
    }

    private void add(Line row) {
        if (row.isBlank()) {
            counter.addUnanswered(row);
            return;
        }
        List<String> header = grid.header();
        if (row.cell(0).equals(header.get(0))
                && row.end() == header.size()
                && row.cells().subList(0, header.size()).equals(header)) {
            throw InputException.of(
                    "repeated-header",
                    "Line {line} repeats the header.",
                    "Remove it, or add `no-header` if the first line holds answers too.",
                    row.number());
        }
        if (skipsFirst && Labels.isTotal(row.cell(0))) {
            throw Categories.totalOn(row.number());
        }
        double count = columns.count() < 0 ? 1 : count(row);
        countsLikeRatings &= count <= LARGEST_RATING && count == Math.rint(count);
        hasFractions |= count != Math.rint(count);
        counter.add(row, count);
    }

    private double count(Line row) {
        String cell = row.cell(columns.count());
        if (countsLikeRatings && CategoryOrder.isAnAnswer(cell) && !Counts.isNumber(cell)) {
            throw InputException.of(
                    "invalid-count",
                    "The count on line {line} is '{text}', not a number.",
                    "Add `layout=cases` if column '{column}' holds answers, and each row is one case.",
                    row.number(),
                    cell,
                    grid.header().get(columns.count()));
        }
        return Counts.parse(cell, grid.hasDecimalPoint(), row.number());
    }
}
