package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.ColumnNames;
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
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cross-tab with several columns or lines of labels, as R's ftable and pandas write them. A blank label repeats the
 * one before it. Totals are checked and left out.
 */
final class MultiWayTab {
    private static final int MAX_HEADER_LINES = 8;
    private static final int MAX_CELLS = 2_000_000;
    private static final String TOTAL = "\0";

    /** A total may be off by this share from rounding. */
    private static final double ROUNDING = 1e-12;

    private final Grid grid;
    private final Settings settings;
    private final List<String> names;
    private final int rowLabels;
    private final int firstCount;

    /** For each column of counts, its label on each line of the header. */
    private final List<List<String>> columnLabels = new ArrayList<>();

    private final Supplier<Optional<Line>> rows;

    private MultiWayTab(
            Grid grid,
            Settings settings,
            List<String> names,
            int firstCount,
            List<Line> headers,
            Supplier<Optional<Line>> rows) {
        this.grid = grid;
        this.settings = settings;
        this.names = names;
        this.firstCount = firstCount;
        this.rows = rows;
        this.rowLabels = names.size() - headers.size();
        for (int c = firstCount; c < headers.stream().mapToInt(Line::end).max().orElseThrow(); c++) {
            int column = c;
            columnLabels.add(filled(
                    headers.stream().map(line -> line.cell(column)).toList(),
                    columnLabels.isEmpty() ? List.of() : columnLabels.get(columnLabels.size() - 1),
                    headers.get(0).number()));
        }
    }

    /** Empty unless {@code row-labels} is given, or a line names the row variables below those of the column variables. */
    static Optional<MultiWayTab> find(Grid grid, Settings settings) {
        boolean asked = settings.rowLabels > 0 || settings.layout == Shape.CROSSTAB;
        if (settings.noHeader && asked) {
            return Optional.of(bare(grid, settings));
        }
        if (!asked && (settings.layout != null || settings.count != null || settings.noHeader)) {
            return Optional.empty();
        }
        List<Line> lines = grid.opening;
        for (int k = 1; k + 1 < lines.size() && k <= MAX_HEADER_LINES; k++) {
            Optional<MultiWayTab> found = stacked(grid, settings, k, asked);
            if (found.isPresent()) {
                return found;
            }
        }
        if (settings.rowLabels < 2) {
            return Optional.empty();
        }
        List<String> header = grid.header();
        if (settings.rowLabels + 1 >= header.size()) {
            throw InputException.of(
                    "invalid-cross-tab",
                    "With {labels} columns of labels, fewer than two of the {columns} are left for counts.",
                    "Lower `row-labels`.",
                    settings.rowLabels,
                    header.size());
        }
        List<String> names = Stream.concat(
                        header.stream().limit(settings.rowLabels),
                        Stream.of(grid.takeHeading().orElse("column")))
                .toList();
        return Optional.of(new MultiWayTab(
                grid,
                settings,
                names,
                settings.rowLabels,
                List.of(new Line(1, 1, header)),
                () -> Optional.ofNullable(grid.next())));
    }

    /** With no header the columns are numbered, and so are the rows if they have no labels. */
    private static MultiWayTab bare(Grid grid, Settings settings) {
        int labels = Math.max(1, settings.rowLabels);
        int shift = labels - settings.rowLabels;
        Line header = Line.of(
                0,
                IntStream.range(0, grid.header().size() + shift)
                        .mapToObj(c -> Integer.toString(c + 1 - labels))
                        .toArray(String[]::new));
        int[] row = {0};
        return new MultiWayTab(
                grid,
                settings,
                Stream.concat(
                                shift > 0
                                        ? Stream.of("row")
                                        : grid.header().stream().limit(labels),
                                Stream.of("column"))
                        .toList(),
                labels,
                List.of(header),
                () -> Optional.ofNullable(grid.next())
                        .map(line -> shift == 0 || line.isBlank()
                                ? line
                                : Line.of(
                                        line.number(),
                                        Stream.concat(Stream.of(Integer.toString(++row[0])), line.cells().stream())
                                                .toArray(String[]::new))));
    }

    private static Optional<MultiWayTab> stacked(Grid grid, Settings settings, int at, boolean asked) {
        List<Line> lines = grid.opening;
        Line ofRows = lines.get(at);
        int labels = ofRows.end();
        List<Line> body = lines.subList(at + 1, lines.size());
        // An ftable keeps an empty column below the names of its column variables.
        int firstCount =
                labels + (body.stream().allMatch(line -> line.cell(labels).isEmpty()) ? 1 : 0);
        int first = at;
        while (first > 0
                && lines.get(first - 1).end() > firstCount
                && IntStream.range(0, firstCount)
                                .mapToObj(lines.get(first - 1)::cell)
                                .filter(cell -> !cell.isEmpty())
                                .count()
                        == 1) {
            first--;
        }
        List<Line> headers = lines.subList(first, at);
        if (headers.isEmpty()
                || headers.stream().anyMatch(line -> Counts.isNumber(line.cell(line.start())))
                || ofRows.cells().stream().limit(labels).anyMatch(cell -> cell.isEmpty() || Counts.isNumber(cell))
                || lines.subList(0, first).stream().anyMatch(title -> title.end() > title.start() + 1)
                || !body.stream()
                        .allMatch(line -> line.end() > firstCount
                                && line.cells().stream()
                                        .skip(firstCount)
                                        .allMatch(cell -> cell.isEmpty() || Counts.isNumber(cell)))) {
            return Optional.empty();
        }
        Line last = headers.get(headers.size() - 1);
        // With one variable each way, this could also be cases of which the first has no answers.
        if (!asked
                && firstCount == 1
                && headers.size() == 1
                && CategoryOrder.of(last.cells().subList(1, last.end()).stream()
                                .filter(label -> !CrossTab.namesATotal(label))
                                .toList())
                        .isEmpty()) {
            return Optional.empty();
        }
        List<String> names = Stream.concat(
                        ofRows.cells().stream().limit(labels), headers.stream().map(line -> line.cell(line.start())))
                .toList();
        grid.restartBelow(ofRows, lines.subList(0, first));
        return Optional.of(new MultiWayTab(
                grid, settings, names, firstCount, headers, () -> Optional.ofNullable(grid.lines.next())));
    }

    Table table(@Nullable RowLog log) {
        Grid named = Grid.of(new Source() {
            @Override
            public Optional<List<Column>> columns() {
                return Optional.of(names.stream().map(Column::named).toList());
            }

            @Override
            public @Nullable Line next() {
                return null;
            }
        });
        Settings cells = ColumnChoice.resolve(named, settings);
        cells.layout = Shape.CROSSTAB;
        PatternCounter counter = new PatternCounter(new Columns(named.columns(), cells, () -> null), cells, log);
        Map<List<String>, Double> counts = new LinkedHashMap<>();
        List<String> above = List.of();
        boolean hasTotals =
                columnLabels.stream().anyMatch(labels -> labels.stream().anyMatch(CrossTab::namesATotal));
        for (Optional<Line> next = rows.get(); next.isPresent(); next = rows.get()) {
            Line row = next.get();
            if (row.isBlank()) {
                continue;
            }
            if (row.end() > firstCount + columnLabels.size()) {
                throw InputException.of(
                        "invalid-cross-tab",
                        "Line {line} has more counts than there are labels above them.",
                        "Label every column.",
                        row.number());
            }
            above = filled(IntStream.range(0, rowLabels).mapToObj(row::cell).toList(), above, row.number());
            for (int c = 0; c < columnLabels.size(); c++) {
                List<String> labels = Stream.concat(above.stream(), columnLabels.get(c).stream())
                        .toList();
                List<String> key = IntStream.range(0, labels.size())
                        .mapToObj(v -> isTotal(v, labels.get(v), cells) ? TOTAL : labels.get(v))
                        .toList();
                String cell = row.cell(firstCount + c);
                double count =
                        hasTotals && cell.isEmpty() ? 0 : Counts.parse(cell, grid.hasDecimalPoint(), row.number());
                if (counts.put(key, count) != null) {
                    throw InputException.of(
                            "invalid-cross-tab",
                            "Line {line} has a second count for {labels}.",
                            "Give each row and column its own labels, or check `row-labels`.",
                            row.number(),
                            labels);
                }
                Limits.require(
                        counts.size(), MAX_CELLS, "cells in a cross-tab", "Give one row per pattern, with a count.");
                if (!key.contains(TOTAL)) {
                    counter.add(new Line(row.number(), 1, labels), count);
                }
            }
        }
        grid.source.requireValues(column -> true);
        boolean checked = checkTotals(counts);
        List<Message> notes = new ArrayList<>(grid.notes());
        notes.add(Message.of(
                "assumed-cross-tab",
                "The data were read as a cross-tab, with {rows} in the rows and {columns} in the columns"
                        + (checked ? ", and its totals were checked and left out." : "."),
                ColumnNames.some(names.subList(0, rowLabels)),
                ColumnNames.some(names.subList(rowLabels, names.size()))));
        return counter.table(notes);
    }

    private boolean isTotal(int variable, String label, Settings cells) {
        List<String> given = cells.levelsOf(names.get(variable));
        return CrossTab.namesATotal(label)
                && (given == null || given.stream().map(Labels::key).noneMatch(Labels.key(label)::equals));
    }

    /** Blanks before the first label repeat those above, and blanks after a total are totals too. */
    private static List<String> filled(List<String> labels, List<String> above, long line) {
        List<String> filled = new ArrayList<>();
        boolean repeating = !above.isEmpty();
        for (String label : labels) {
            repeating &= label.isEmpty() && filled.size() + 1 < labels.size();
            String before = filled.isEmpty() ? "" : filled.get(filled.size() - 1);
            if (label.isEmpty() && !repeating && !CrossTab.namesATotal(before)) {
                throw InputException.of(
                        "invalid-cross-tab",
                        "A label is missing on line {line} of the cross-tab.",
                        "Label it: Total for totals, or NA for missing values.",
                        line);
            }
            filled.add(repeating ? above.get(filled.size()) : label.isEmpty() ? before : label);
        }
        return filled;
    }

    private static boolean checkTotals(Map<List<String>, Double> counts) {
        Set<List<Boolean>> kinds = counts.keySet().stream()
                .filter(key -> key.contains(TOTAL))
                .map(key -> key.stream().map(TOTAL::equals).toList())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (List<Boolean> summed : kinds) {
            Map<List<String>, Double> sums = new LinkedHashMap<>();
            counts.forEach((key, count) -> {
                if (!key.contains(TOTAL)) {
                    sums.merge(
                            IntStream.range(0, key.size())
                                    .mapToObj(v -> summed.get(v) ? TOTAL : key.get(v))
                                    .toList(),
                            count,
                            Double::sum);
                }
            });
            sums.forEach((key, sum) -> {
                double stated = counts.getOrDefault(key, sum);
                if (Math.abs(stated - sum) > ROUNDING * sum) {
                    throw InputException.of(
                            "wrong-total",
                            "The counts for {labels} sum to {sum}, but their total is given as {stated}.",
                            "Correct the counts or the total; if it is a category, list it in `levels`.",
                            key.stream()
                                    .map(label -> label.equals(TOTAL) ? "all" : label)
                                    .toList(),
                            Labels.ofNumber(sum),
                            Labels.ofNumber(stated));
                }
            });
        }
        return !kinds.isEmpty();
    }
}
