package org.chibar.io.read.layout;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Line;

/** Tells a cross-tab from a list of cases or patterns, and asks where the data could be either. */
final class Layouts {
    /** Answers are seldom coded above this, and counts usually pass it. */
    private static final int LARGEST_CODE = 10;

    private static final int MANY_ROWS = 10;
    private static final int FEW_ANSWERS = 7;
    private static final int MOST_ROW_LABELS = 6;

    private final List<String> header;
    private final List<Line> rows;
    private final List<String> columnLabels;
    private final List<String> rowLabels;
    private final List<String> values;

    private Layouts(List<String> header, List<Line> rows) {
        this.header = header;
        this.rows = rows;
        this.columnLabels = header.stream()
                .skip(1)
                .filter(label -> !CrossTab.namesATotal(label))
                .toList();
        this.rowLabels = rows.stream()
                .map(row -> row.cell(0))
                .filter(label -> !CrossTab.namesATotal(label))
                .toList();
        this.values = rows.stream()
                .flatMap(row -> row.cells().stream().skip(1))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Refuses data that look like a layout which needs a setting, and would be misread without it. */
    static void refuseOthers(Grid grid, Settings settings) {
        List<String> header = grid.header();
        List<Line> rows = grid.firstRows();
        if (header.stream().allMatch(Counts::isNumber)) {
            if (settings.vars.isEmpty()
                    && header.size() > 1
                    && grid.lines.seesAll()
                    && isBareTable(Stream.concat(Stream.of(new Line(1, 1, header)), rows.stream())
                            .toList())) {
                throw InputException.of(
                        "no-header",
                        "The first row holds numbers, not variable names, and all of them look like counts.",
                        "Add `no-header` `layout=crosstab` if they are a table with no labels, or `no-header` `layout=cases` if each row is a case.");
            }
            return;
        }
        if (settings.noHeader && grid.lines.seesAll() && isBareTable(rows)) {
            throw InputException.of(
                    "ambiguous-layout",
                    "The numbers look like a table of counts with no labels.",
                    "Add `layout=crosstab` if they are, or `layout=cases` if each row is a case.");
        }

        if (settings.rowLabels == 0) {
            EventsAndTrials.refuse(grid, settings);
        }
        if (settings.vars.isEmpty() && settings.exclude.stream().noneMatch(ColumnNames::isOfAnId)) {
            LongFormat.refuse(grid);
        }
        if (settings.vars.isEmpty() && settings.rowLabels == 0) {
            int[] others = IntStream.range(0, header.size())
                    .filter(c -> !CountColumn.mayName(header.get(c))
                            && !ColumnNames.isOfAnId(header.get(c))
                            && !settings.exclude.contains(header.get(c))
                            && !settings.by.contains(header.get(c)))
                    .toArray();
            int strings = others.length == 1 || (settings.noHeader && others.length == 2)
                    ? Arrays.stream(others)
                            .filter(c -> ResponseStrings.fill(rows, c)
                                    && rows.stream()
                                            .anyMatch(row -> row.cell(c).length() > 3
                                                    || row.cell(c).startsWith("0")))
                            .findFirst()
                            .orElse(-1)
                    : -1;
            if (strings >= 0) {
                throw InputException.of(
                        "ambiguous-layout",
                        "Column '{column}' looks like strings of answers, one character for each item.",
                        "Add `split={column}`; or list its categories with `levels` if they are the codes of one variable.",
                        header.get(strings));
            }
            if (grid.lines.seesAll() && !grid.opening.isEmpty() && settings.exclude.isEmpty()) {
                refuseRowLabels(header, rows);
            }
        }
    }

    private static boolean isBareTable(List<Line> rows) {
        List<String> cells = rows.stream().flatMap(row -> row.cells().stream()).toList();
        int width = rows.get(0).end();
        return rows.size() > 1
                && width > 1
                && IntStream.range(0, width)
                        .allMatch(c -> Samples.areWhole(rows, c)
                                && 2 * Samples.distinct(rows, c) > rows.size()
                                && !ResponseStrings.fill(rows, c))
                && cells.stream().anyMatch(cell -> cell.length() > 1);
    }

    /** A few columns that run through their combinations once, beside numbers that do not look like answers. */
    private static void refuseRowLabels(List<String> header, List<Line> rows) {
        if (header.stream().anyMatch(name -> CountColumn.mayName(name) || ColumnNames.isOfAnId(name))
                || rows.size() < 4) {
            return;
        }
        List<Line> filled = new ArrayList<>();
        for (Line row :
                rows.stream().filter(row -> !CrossTab.namesATotal(row.cell(0))).toList()) {
            filled.add(new Line(
                    row.number(),
                    1,
                    IntStream.range(0, header.size())
                            .mapToObj(c -> c < row.start() && !filled.isEmpty()
                                    ? filled.get(filled.size() - 1).cell(c)
                                    : row.cell(c))
                            .toList()));
        }
        int labels = IntStream.rangeClosed(1, Math.min(MOST_ROW_LABELS, header.size() - 2))
                .filter(n -> Samples.areDistinct(filled, IntStream.range(0, n).toArray()))
                .findFirst()
                .orElse(0);
        List<String> counts = filled.stream()
                .flatMap(row -> row.cells().stream().skip(labels))
                .filter(cell -> !cell.isEmpty())
                .toList();
        if (labels > 1
                && Samples.coverage(filled, IntStream.range(0, labels).toArray()) > 0.7
                && IntStream.range(0, labels).noneMatch(c -> Samples.areDistinct(filled, c))
                && counts.stream().allMatch(Counts::isNumber)
                && (Set.copyOf(counts).size() > FEW_ANSWERS
                        || counts.stream().anyMatch(cell -> cell.length() > 1)
                        || (Set.copyOf(counts).size() > 2
                                && filled.size() > FEW_ANSWERS
                                && Samples.coverage(
                                                filled,
                                                IntStream.range(0, labels).toArray())
                                        == 1)
                        || CategoryOrder.of(header.subList(header.size() - 2, header.size()))
                                .isPresent())) {
            throw InputException.of(
                    "ambiguous-layout",
                    "The first {labels} columns list each of their combinations once, so the data look like a cross-tab with counts under '{first}' to '{last}'.",
                    "Add `row-labels={labels}`, or `layout=cases` if each row is a case.",
                    labels,
                    header.get(labels),
                    header.get(header.size() - 1));
        }
    }

    static boolean isCrossTab(Grid grid, Settings settings) {
        if (settings.layout != null || settings.rowLabels > 0) {
            return settings.layout == Shape.CROSSTAB || settings.rowLabels > 0;
        }
        List<String> header = grid.header();
        if (settings.count != null
                || settings.noHeader
                || grid.opening.isEmpty()
                || header.stream().anyMatch(CountColumn::isNamed)
                || header.size() < 3
                || Counts.isNumber(header.get(0))) {
            return false;
        }
        Layouts data = new Layouts(header, grid.allRows().orElse(List.of()));
        boolean shaped = data.isShapedAsACrossTab();
        boolean plain = shaped && data.isPlainlyACrossTab();
        boolean picksColumns = settings.exclude.contains(header.get(0))
                || (!settings.vars.isEmpty() && new HashSet<>(header).containsAll(settings.vars));
        if (plain && !picksColumns) {
            return true;
        }
        if (plain || (!picksColumns && (data.endsInCategories() || (shaped && !data.isPlainlyCases())))) {
            throw InputException.of(
                    "ambiguous-layout",
                    "The data could be a cross-tab or one row per case: the header ends in '{first}' and '{second}'.",
                    (!data.endsInCategories() && data.seemsLikeAnswers()
                                    ? "Add `layout=cases` if those are variables, or `layout=crosstab` if they are categories above counts."
                                    : "Add `layout=crosstab` if those are categories above counts, or `layout=cases` if they are variables.")
                            + " With several columns of row labels, give `row-labels`; for events out of trials, `events` and `trials`.",
                    header.get(header.size() - 2),
                    header.get(header.size() - 1));
        }
        return false;
    }

    /** Distinct labels down the first column, and numbers beside them. */
    private boolean isShapedAsACrossTab() {
        return rowLabels.size() > 1
                && columnLabels.size() > 1
                && header.size() <= Limits.CATEGORIES + 2
                && new HashSet<>(rowLabels).size() == rowLabels.size()
                && values.stream().anyMatch(Counts::isNumber)
                && values.stream()
                        .allMatch(cell ->
                                Counts.isNumber(cell) || cell.equals("NA") || cell.equals(".") || cell.equals("-"));
    }

    private boolean isPlainlyACrossTab() {
        String corner = header.get(0);
        if (ColumnNames.isOfAnId(corner)) {
            return false;
        }
        boolean bothTotals = columnLabels.size() < header.size() - 1 && rowLabels.size() < rows.size();
        boolean numbered = columnLabels.stream().allMatch(Counts::isNumber);
        boolean ordered = CategoryOrder.of(columnLabels).isPresent();
        boolean square = new HashSet<>(columnLabels).equals(new HashSet<>(rowLabels));
        if (corner.contains("\\") || (!numbered && (ordered || square))) {
            return true;
        }
        boolean labelledRows = corner.isEmpty() && rowLabels.stream().noneMatch(Counts::isNumber);
        return !holdsAnswers() && (bothTotals || ((numbered || labelledRows) && holdsCounts()));
    }

    private boolean isPlainlyCases() {
        return ColumnNames.isOfAnId(header.get(0))
                || holdsAnswers()
                || header.stream().anyMatch(name -> name.equalsIgnoreCase("n"));
    }

    /** Variables are seldom named 1, 2 or agree, disagree. This also catches a table with several columns of labels. */
    private boolean endsInCategories() {
        int size = columnLabels.size();
        // These letters are a variable and its count far more often than yes and no.
        return size > 1
                && !String.join("", columnLabels.subList(size - 2, size)).equalsIgnoreCase("yn")
                && CategoryOrder.of(columnLabels.subList(size - 2, size)).isPresent();
    }

    /** Only 0 and 1 but for a row of totals, or with fractions, as a row of means has. */
    private boolean seemsLikeAnswers() {
        return values.stream()
                        .anyMatch(cell -> cell.contains(".")
                                && Labels.number(cell)
                                        .filter(number ->
                                                number.stripTrailingZeros().scale() > 0)
                                        .isPresent()
                                && !Labels.perhapsThousands(cell))
                || rows.stream()
                        .filter(row -> !CrossTab.namesATotal(row.cell(0)))
                        .flatMap(row -> row.cells().stream().skip(1))
                        .allMatch(cell -> cell.matches("[01]?"));
    }

    private boolean holdsCounts() {
        List<BigDecimal> numbers = values.stream()
                .filter(cell -> !Labels.perhapsThousands(cell))
                .flatMap(cell -> Labels.number(cell).stream())
                .toList();
        return numbers.stream()
                        .allMatch(number -> number.signum() >= 0
                                && number.stripTrailingZeros().scale() <= 0)
                && (numbers.size() < values.size()
                        || numbers.stream().anyMatch(number -> number.doubleValue() > LARGEST_CODE))
                && 3 * new HashSet<>(values).size() > values.size();
    }

    /** Only 0 and 1, or many rows in which most columns repeat a few values. */
    private boolean holdsAnswers() {
        long repetitive = IntStream.range(1, header.size())
                .mapToLong(c -> rows.stream().map(row -> row.cell(c)).distinct().count())
                .filter(distinct -> distinct <= LARGEST_CODE + 2 && 2 * distinct <= rows.size())
                .count();
        return values.stream().filter(Counts::isNumber).allMatch(cell -> cell.equals("0") || cell.equals("1"))
                || (rows.size() >= MANY_ROWS && 2 * repetitive >= header.size());
    }
}
