package org.chibar.io.read.layout;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.io.FileLayout;
import org.chibar.io.read.Limits;
import org.chibar.io.read.Settings;
import org.chibar.io.read.category.CategoryOrder;
import org.chibar.io.read.category.Labels;
import org.chibar.io.read.source.Line;

/** Tells a cross-tab from a list of cases or patterns, and asks where the data could be either. */
public final class Layouts {
    /** Answers are seldom coded above this, and counts usually pass it. */
    private static final int LARGEST_CODE = 10;

    private static final int MANY_ROWS = 10;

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

    public static boolean isCrossTab(Grid grid, Settings settings) {
        if (settings.layout != null) {
            return settings.layout == FileLayout.CROSSTAB;
        }
        List<String> header = grid.header();
        if (settings.count != null
                || header.stream().anyMatch(Columns::namesACount)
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
                    "Add `layout=crosstab` if those are categories above counts, with one column of row labels, or `layout=cases` if they are variables.",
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
        if (Columns.namesAnId(corner)) {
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
        return Columns.namesAnId(header.get(0))
                || holdsAnswers()
                || header.stream().anyMatch(name -> name.equalsIgnoreCase("n"));
    }

    /** Variables are seldom named 1, 2 or agree, disagree. This also catches a table with several columns of labels. */
    private boolean endsInCategories() {
        int size = columnLabels.size();
        return size > 1
                && CategoryOrder.of(columnLabels.subList(size - 2, size)).isPresent();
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
