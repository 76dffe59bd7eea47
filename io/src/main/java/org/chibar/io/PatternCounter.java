package org.chibar.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.read.RowLog;
import org.jspecify.annotations.Nullable;

/** Adds up rows by pattern, in memory that grows with the distinct patterns, and then orders the categories. */
final class PatternCounter {
    /** With this many cases, a column that never repeats a value is no categorical variable. */
    private static final int ROWS_FOR_AN_ID = 4;

    private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grand total");

    private final Columns columns;
    private final ReadOptions options;
    private final char delimiter;
    private final List<Categories> categories = new ArrayList<>();
    private final int[] positions;
    private final Map<int[], double[]> counts = new TreeMap<>(Arrays::compare);
    private final List<String> notes = new ArrayList<>();
    private long rows;
    private final @Nullable RowLog log;

    PatternCounter(Columns columns, ReadOptions options, char delimiter, @Nullable RowLog log) {
        this.log = log;
        this.columns = columns;
        this.options = options;
        this.delimiter = delimiter;
        this.positions =
                columns.variables().stream().mapToInt(columns::position).toArray();
        for (String name : columns.variables()) {
            boolean stratum = categories.size() < columns.strata();
            List<String> levels = options.levels.get(stratum || options.levels.containsKey(name) ? name : "*");
            categories.add(new Categories(name, levels, options.missing));
        }
    }

    void add(List<String> row, long line) {
        if (row.isEmpty()) {
            if (log != null && columns.count() < 0) {
                log.add(new byte[positions.length], 1, line);
            }
            return;
        }
        if (columns.count() >= 0 && isTotal(row)) {
            throw new InputException(
                    "Line " + line + " looks like a total.", "Remove it, so that no case is counted twice.");
        }
        int[] pattern = new int[positions.length];
        for (int v = 0; v < pattern.length; v++) {
            pattern[v] = categories.get(v).code(row.get(positions[v]), line);
            if (pattern[v] == Table.MISSING && v < columns.strata()) {
                throw new InputException(
                        "Line " + line + " has no value for the stratum '"
                                + categories.get(v).variable() + "'.",
                        "Fill it in, or remove the row.");
            }
        }
        double count = columns.count() < 0 ? 1 : Counts.parse(row.get(columns.count()), delimiter, line);
        counts.computeIfAbsent(pattern, unused -> new double[1])[0] += count;
        if (log != null) {
            byte[] codes = new byte[pattern.length];
            for (int v = 0; v < codes.length; v++) {
                codes[v] = (byte) (pattern[v] + 1);
            }
            log.add(codes, count, line);
        }
        rows++;
    }

    Table table(List<String> fileNotes) {
        if (rows == 0) {
            throw new InputException("The file has a header but no rows.", "Add one row per case or pattern.");
        }
        notes.addAll(fileNotes);
        if (columns.hasRowNames()) {
            notes.add("The unnamed first column was taken as row names and skipped.");
        }
        categories.forEach(this::requireCategorical);
        List<Variable> variables =
                IntStream.range(0, positions.length).mapToObj(this::variable).toList();
        int strata = columns.strata();
        Table.Builder table = Table.builder(
                Layout.stratified(variables.subList(0, strata), variables.subList(strata, variables.size())));
        notes.forEach(table::note);
        int[][] levelOfCode = new int[positions.length][];
        Arrays.setAll(
                levelOfCode,
                v -> categories.get(v).labels().stream()
                        .mapToInt(variables.get(v).levels()::indexOf)
                        .toArray());
        if (log != null) {
            log.decodeWith(levelOfCode);
        }
        int[] levels = new int[positions.length];
        counts.forEach((codes, count) -> {
            Arrays.setAll(levels, v -> codes[v] == Table.MISSING ? Table.MISSING : levelOfCode[v][codes[v]]);
            table.add(levels, count[0]);
        });
        return table.build();
    }

    private boolean isTotal(List<String> row) {
        return IntStream.range(0, positions.length)
                .anyMatch(v -> !categories.get(v).isGiven()
                        && TOTALS.contains(row.get(positions[v]).toLowerCase(Locale.ROOT)));
    }

    private void requireCategorical(Categories column) {
        int size = column.labels().size();
        if (size == 0) {
            throw new InputException("Column '" + column.variable() + "' has no values.", "Leave it out with --vars.");
        }
        if (column.isGiven() || columns.count() >= 0 || size < rows) {
            return;
        }
        if (rows >= ROWS_FOR_AN_ID) {
            throw column.notCategorical("a different value in every row");
        }
        if (rows > 1 && categories.stream().allMatch(other -> other.labels().size() == rows)) {
            throw new InputException(
                    "No value repeats in the " + rows + " rows, so the file looks like a cross-tab.",
                    "Write one row per cell with a count column, or give --levels if these are cases.");
        }
    }

    private Variable variable(int v) {
        Categories column = categories.get(v);
        List<String> levels = new ArrayList<>(
                column.isGiven()
                        ? column.labels()
                        : CategoryOrder.of(column.labels()).orElseGet(() -> writtenOrder(v)));
        if (options.reverse.contains(column.variable())) {
            Collections.reverse(levels);
        }
        return new Variable(column.variable(), levels);
    }

    /** Only a complete table of counts has a written order that someone chose. A stratum needs no order. */
    private List<String> writtenOrder(int v) {
        Categories column = categories.get(v);
        if (v < columns.strata()) {
            notes.add(
                    "The strata of '" + column.variable()
                            + "' are in the order of their first rows. If the hypothesis depends on their order, set it with --levels.");
            return column.labels();
        }
        List<String> words = column.labels().stream()
                .filter(label -> Labels.number(label).isEmpty())
                .toList();
        if (words.size() == 1 && column.labels().size() > 2) {
            throw new InputException(
                    "Variable '" + column.variable() + "' has numeric codes and also '" + words.get(0) + "'.",
                    "Add --missing '" + words.get(0)
                            + "' if that marks a missing value, or give the order with --levels.");
        }
        double cells = categories.stream().mapToDouble(c -> c.labels().size()).reduce(1, (a, b) -> a * b);
        if (columns.count() < 0 || counts.size() != cells) {
            throw new InputException(
                    "The categories of '" + column.variable() + "' have no order of their own.",
                    "List them lowest first, as in --levels '" + column.variable() + "="
                            + String.join(",", column.labels()) + "', or leave the column out with --vars.");
        }
        notes.add("The categories of '" + column.variable()
                + "' are taken in the order in which the file lists them. Set another with --levels.");
        return column.labels();
    }
}
