package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.category.OrderAdvice;
import org.chibar.io.read.category.Orders;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NonAnswers;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;

/** Looks for columns that are not what they were read as: ids, measurements, counts and codes for no answer. */
final class ColumnChecks {
    /** With this many rows, a column that never repeats a value is no categorical variable. */
    private static final int ROWS_FOR_AN_ID = 4;

    static final int MANY_CATEGORIES = 20;

    private final List<Categories> columns;
    private final PatternCounts patterns;
    private final long rows;
    private final boolean counted;

    ColumnChecks(List<Categories> columns, PatternCounts patterns, long rows, boolean counted) {
        this.columns = columns;
        this.patterns = patterns;
        this.rows = rows;
        this.counted = counted;
    }

    /** Refuses what is surely wrong, and returns notes on what may be. */
    List<Message> run(Settings settings, Predicate<Categories> isKeyed) {
        if (!counted && settings.layout == null && settings.vars.isEmpty() && !settings.hasKey()) {
            requireNoUnnamedCount();
        }
        if (!counted
                && columns.size() > 1
                && !settings.noHeader
                && columns.stream().allMatch(c -> c.keys().contains(Labels.key(c.variable())))
                && settings.layout == null
                && settings.vars.isEmpty()) {
            throw InputException.of("no-header", "The first row holds answers, not variable names.", Columns.NO_HEADER);
        }
        List<Message> notes = new ArrayList<>();

        for (Categories column : columns) {
            if (column.labels().isEmpty()) {
                throw InputException.of(
                        "empty-column",
                        "Column '{variable}' has no values.",
                        "Leave it out with `exclude={variable}`.",
                        column.variable());
            }
            // Scoring merges the wrong answers, however many they are. A few new cases need not repeat any answer.
            if (!column.isGiven()
                    && !(isKeyed.test(column)
                            && (settings.isExpected
                                    || rows <= MANY_CATEGORIES
                                    || column.labels().size() < rows))) {
                requireCategorical(column, settings.layout == Shape.CROSSTAB);
                if (counted && settings.layout != Shape.CROSSTAB && !settings.by.contains(column.variable())) {
                    requireNoUnit(column, settings);
                }
                if (!counted && column.labels().size() > MANY_CATEGORIES) {
                    notes.add(Message.of(
                            "many-categories",
                            "Variable '{variable}' has {categories} categories. If it is a measurement, group its values or leave it out.",
                            column.variable(),
                            column.labels().size()));
                }
            }
        }
        IntPredicate isFound = v -> v >= settings.by.size() && !columns.get(v).isGiven();
        CodedItems ratings = new CodedItems(columns, patterns, isFound.and(v -> !isKeyed.test(columns.get(v))));
        if (!settings.nominal.contains("*")) {
            MultipleChoice.check(ratings).ifPresent(notes::add);
        }
        boolean inRatings = ZeroForBlank.isLikely(ratings);
        boolean inOptions = ZeroForBlank.isLikelyAmongOptions(
                new CodedItems(columns, patterns, isFound.and(v -> isKeyed.test(columns.get(v)))));
        notes.addAll(MissingCodes.notes(
                columns,
                column -> (isKeyed.test(column) ? inOptions : inRatings)
                        && !settings.by.contains(column.variable())
                        && ZeroForBlank.startsAtZero(column)));
        if (counted && settings.events == null) {
            Percentages.note(patterns, columns).ifPresent(notes::add);
        }
        return notes;
    }

    private void requireCategorical(Categories column, boolean crossTab) {
        List<String> blanks =
                column.labels().stream().filter(NonAnswers::isBlank).toList();
        if (!blanks.isEmpty()) {
            throw OrderAdvice.nonAnswers(column, blanks);
        }
        int size = column.labels().size();
        if (crossTab || (counted && columns.size() == 1)) {
            return;
        }
        // A table of counts may list only its diagonal, and then no column repeats a value.
        if (size == rows
                && !column.isLabelled()
                && rows >= ROWS_FOR_AN_ID
                && (!counted
                        || columns.stream()
                                .anyMatch(other -> other.labels().size() > 1
                                        && other.labels().size() < rows))) {
            throw column.notCategorical("a different value in every row");
        }
        boolean fractions = size > MANY_CATEGORIES
                && column.labels().stream().allMatch(Counts::isNumber)
                && column.labels().stream().anyMatch(label -> label.contains("."));
        if (!counted
                && size > MANY_CATEGORIES
                && (2L * size > rows || fractions || ColumnNames.isOfAnId(column.variable()))) {
            throw column.notCategorical(size + " different values in " + rows + " rows");
        }
    }

    /** Among counts, an id comes once for each outcome. A dose may do so too, so the id must also be named or numbered as one. */
    private void requireNoUnit(Categories column, Settings settings) {
        int size = column.labels().size();
        // A few values under such as "subject" are as likely to be categories.
        boolean named = ColumnNames.isSurelyOfAUnit(column.variable())
                || (ColumnNames.isOfAnId(column.variable()) && size > MANY_CATEGORIES);
        // Each row of events and trials was counted as two.
        boolean eachOnce = settings.events != null && 2L * size == rows && size >= ROWS_FOR_AN_ID;
        boolean besideGroups = columns.stream()
                .anyMatch(other -> !other.variable().equals(settings.events)
                        && other.labels().size() > 1
                        && other.labels().size() < size);
        if (eachOnce
                && (named
                        || ColumnNames.isOfAnId(column.variable())
                        || (besideGroups && (size > MANY_CATEGORIES || isNumbering(column))))) {
            throw column.notCategorical("a different value in every row");
        }
        if (named && besideGroups && size >= ROWS_FOR_AN_ID && !column.isLabelled()) {
            throw column.notCategorical(size + " different values");
        }
    }

    /** Whether the values are 1, 2, 3 and so on, in the order of the rows. */
    private static boolean isNumbering(Categories column) {
        return IntStream.range(0, column.labels().size())
                .allMatch(k -> column.labels().get(k).equals(Integer.toString(k + 1)));
    }

    /** Cases seldom run through nearly every combination just once, as a table of counts does. */
    private void requireNoUnnamedCount() {
        int others = columns.size() - 1;
        if (others < 2 || Orders.cells(columns) == 0 || rows < ROWS_FOR_AN_ID || patterns.size() < rows) {
            return;
        }
        Categories last = columns.get(others);
        if (!last.isGiven()
                && last.labels().size() > 2
                && 2 * rows > Orders.cells(columns.subList(0, others))
                && last.labels().stream().allMatch(Counts::isNumber)
                && patterns.distinctInFirst(others) == rows) {
            throw InputException.of(
                    "ambiguous-count",
                    "Column '{column}' looks like a count, since the other columns list each pattern once.",
                    "Add `count={column}` if it is one, or `layout=cases` if each row is a case.",
                    last.variable());
        }
    }
}
