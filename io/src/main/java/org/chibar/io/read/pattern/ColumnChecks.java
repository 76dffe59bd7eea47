package org.chibar.io.read.pattern;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.FileLayout;
import org.chibar.io.read.Settings;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.category.Labels;
import org.chibar.io.read.category.Orders;
import org.chibar.io.read.layout.Columns;
import org.chibar.io.read.layout.Counts;

/** Looks for columns that are not what they were read as: ids, measurements, counts and codes for no answer. */
public final class ColumnChecks {
    /** With this many rows, a column that never repeats a value is no categorical variable. */
    private static final int ROWS_FOR_AN_ID = 4;

    private static final int MANY_CATEGORIES = 20;
    private static final int NAMES_SHOWN = 5;
    private static final Pattern LIKE_MISSING = Pattern.compile("n/a|n\\.a\\.|nan|null|<na>|\\?|#[a-z/0]+[!?]|#n/a");
    private static final Pattern LIKE_A_MISSING_CODE = Pattern.compile("-?9+|-?9+[78]|-?88+|-?77+|-1");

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
    List<Message> run(Settings settings) {
        if (!counted && settings.layout == null && settings.vars.isEmpty()) {
            requireNoUnnamedCount();
        }
        if (!counted
                && columns.size() > 1
                && columns.stream().allMatch(c -> c.keys().contains(Labels.key(c.variable())))
                && settings.layout == null
                && settings.vars.isEmpty()) {
            throw InputException.of(
                    "no-header",
                    "The first row holds answers, not variable names.",
                    "Add a header row, or list the columns with `vars` if those are their names.");
        }
        List<Message> notes = new ArrayList<>();
        Map<String, List<String>> suspects = new LinkedHashMap<>();
        for (Categories column : columns) {
            if (column.labels().isEmpty()) {
                throw InputException.of(
                        "empty-column",
                        "Column '{variable}' has no values.",
                        "Leave it out with `exclude={variable}`.",
                        column.variable());
            }
            if (!column.isGiven()) {
                requireCategorical(column, settings.layout == FileLayout.CROSSTAB);
                if (!counted && column.labels().size() > MANY_CATEGORIES) {
                    notes.add(Message.of(
                            "many-categories",
                            "Variable '{variable}' has {categories} categories. If it is a measurement, group its values or leave it out.",
                            column.variable(),
                            column.labels().size()));
                }
                outlyingCodes(column)
                        .forEach(code -> suspects.computeIfAbsent(code, unused -> new ArrayList<>())
                                .add(column.variable()));
            }
        }
        suspects.forEach((code, names) -> notes.add(Message.of(
                "possible-missing-code",
                "The code {code} in {variables} was read as a category. If it marks a missing value, add `missing={code}`.",
                code,
                some(names))));
        return notes;
    }

    /** A few of the names, quoted. */
    public static String some(List<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining("', '", "'", "'"))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }

    private void requireCategorical(Categories column, boolean crossTab) {
        for (String label : column.labels()) {
            if (LIKE_MISSING.matcher(label.toLowerCase(Locale.ROOT)).matches()) {
                throw Orders.strayLabel(column, label);
            }
        }
        int size = column.labels().size();
        if (crossTab || (counted && columns.size() == 1)) {
            return;
        }
        // A table of counts may list only its diagonal, and then no column repeats a value.
        if (size == rows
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
                && (2L * size > rows || fractions || Columns.namesAnId(column.variable()))) {
            throw column.notCategorical(size + " different values in " + rows + " rows");
        }
    }

    /** Cases seldom run through nearly every combination just once, as a table of counts does. */
    private void requireNoUnnamedCount() {
        int others = columns.size() - 1;
        if (others < 2 || rows < ROWS_FOR_AN_ID || patterns.size() < rows) {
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

    /** Codes such as 9 and −99 that lie apart from a run of ordinary codes. */
    private static List<String> outlyingCodes(Categories column) {
        Map<Boolean, List<String>> split =
                column.labels().stream().collect(Collectors.partitioningBy(LIKE_A_MISSING_CODE.asMatchPredicate()));
        DoubleSummaryStatistics rest = split.getOrDefault(false, List.of()).stream()
                .flatMap(label -> Labels.number(label).stream())
                .mapToDouble(BigDecimal::doubleValue)
                .summaryStatistics();
        return split.getOrDefault(true, List.of()).stream()
                .filter(code -> rest.getCount() > 1)
                .filter(code ->
                        Double.parseDouble(code) > rest.getMax() + 1 || Double.parseDouble(code) < rest.getMin() - 1)
                .toList();
    }
}
