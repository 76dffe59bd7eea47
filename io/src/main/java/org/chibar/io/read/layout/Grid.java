package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** The table within a source: its columns, and its rows lined up with them. */
public final class Grid {
    final Source source;
    final Lookahead lines;

    /** The first rows as the source has them, titles and header included. None if it declares its columns. */
    final List<Line> opening;

    private final List<Line> titles = new ArrayList<>();
    private final List<Message> notes = new ArrayList<>();
    private List<Column> columns = List.of();
    private List<String> header = List.of();
    private long headerLine;
    private int indent;

    private Grid(Source source) {
        this.source = source;
        this.lines = new Lookahead(source);
        this.opening = source.columns().isPresent() ? List.of() : lines.filled();
    }

    /** For a source that declares its columns. */
    public static Grid of(Source source) {
        Grid grid = new Grid(source);
        grid.name(source.columns().orElseThrow());
        return grid;
    }

    /** Finds the header below any titles. */
    public static Grid find(Source source, String name, Settings settings) {
        if (source.columns().isPresent()) {
            if (settings.noHeader) {
                throw InputException.of(
                        "conflicting-settings", "{source} names its own columns.", "Leave out `no-header`.", name);
            }
            return of(source);
        }
        Grid grid = new Grid(source);
        List<Line> lines = grid.opening;
        int first = settings.noHeader
                ? (int) lines.stream()
                        .takeWhile(line -> line.cell(0).startsWith("#")
                                || (line.cells().size() == 1
                                        && lines.get(lines.size() - 1).cells().size() > 1
                                        && !source.hasShortRows()))
                        .count()
                : Titles.count(lines);
        if (first == lines.size()) {
            throw InputException.of(
                    "no-table", "{source} has no table.", "Give a header, then one row per case or pattern.", name);
        }
        grid.titles.addAll(lines.subList(0, first));
        if (settings.noHeader) {
            grid.numberColumns(lines.subList(first, lines.size()));
        } else {
            grid.readHeader(lines.get(first), lines.subList(first + 1, lines.size()), settings);
        }
        grid.lines.skipThrough(grid.headerLine);
        return grid;
    }

    private void numberColumns(List<Line> rows) {
        headerLine = rows.get(0).number() - 1;
        indent = source.hasShortRows()
                ? rows.stream().mapToInt(Line::start).min().orElseThrow()
                : 0;
        name(IntStream.rangeClosed(1, rows.stream().mapToInt(Line::end).max().orElseThrow() - indent)
                .mapToObj(c -> Column.named("v" + c))
                .toList());
    }

    private void readHeader(Line first, List<Line> below, Settings settings) {
        int more = settings.layout == Shape.CROSSTAB || settings.rowLabels > 0
                ? 0
                : HeaderLines.count(first, below, settings);
        List<Line> rows = below.subList(more, below.size());
        Line second = more > 0 ? below.get(0) : Line.blank(0, 1);
        headerLine = more > 0 ? below.get(more - 1).number() : first.number();
        indent = Math.min(
                first.start(), rows.stream().mapToInt(Line::start).min().orElse(0));
        int end = Math.max(first.end(), second.end());
        List<String> names =
                IntStream.range(indent, end).mapToObj(first::cell).collect(Collectors.toCollection(ArrayList::new));
        if (lacksRowNameCell(first, rows)) {
            names.add(0, "");
        }
        name(HeaderLines.columns(
                names, IntStream.range(indent, end).mapToObj(second::cell).toList()));
        if (more > 0) {
            notes.add(Message.of(
                    "header-lines-skipped",
                    "The header has {lines} lines, as survey tools write it. The texts on the second describe the columns, and may be used to choose them.",
                    more + 1));
        }
    }

    /** For a header of several lines, of which this is the last. */
    void restartBelow(Line last, List<Line> itsTitles) {
        lines.skipThrough(last.number());
        titles.clear();
        titles.addAll(itsTitles);
        notes.clear();
    }

    void name(List<Column> named) {
        columns = List.copyOf(named);
        header = columns.stream().map(Column::name).toList();
    }

    public List<Column> columns() {
        return columns;
    }

    /** The columns' names. The first is empty above row names. */
    public List<String> header() {
        return header;
    }

    boolean hasDecimalPoint() {
        return source.hasDecimalPoint();
    }

    /** The first rows that are not blank and fit the header. Reading them leaves them unread. */
    List<Line> firstRows() {
        return lines.filled().stream().filter(this::fits).map(this::aligned).toList();
    }

    /** All rows that are not blank, if they are few enough for a cross-tab. Reading them leaves them unread. */
    Optional<List<Line>> allRows() {
        return lines.seesAll()
                ? Optional.of(lines.filled().stream().map(this::aligned).toList())
                : Optional.empty();
    }

    /** Takes a lone cell that stands just above the column labels, as their variable's name, from the titles. */
    Optional<String> takeHeading() {
        Line last = titles.isEmpty() ? Line.blank(0, 1) : titles.get(titles.size() - 1);
        if (last.start() <= indent || last.end() != last.start() + 1) {
            return Optional.empty();
        }
        titles.remove(titles.size() - 1);
        return Optional.of(last.cell(last.start()));
    }

    /** The next row, which is blank or has a cell for each column, or null at the end. */
    public @Nullable Line next() {
        Line line = lines.next();
        return line == null || line.isBlank() ? line : aligned(line);
    }

    /** Refuses what the cells' text does not show, in the rows read so far. */
    void requirePlain(IntPredicate isUsed) {
        source.requireValues(column -> isUsed.test(column - indent));
        source.requireUnmergedBelow(headerLine);
    }

    List<Message> notes() {
        return Stream.of(titles.stream().map(Titles::note).toList(), notes, source.notes())
                .flatMap(List::stream)
                .toList();
    }

    private boolean fits(Line line) {
        return line.end() <= indent + header.size()
                && line.start() >= indent
                && (line.cells().size() >= indent + header.size() || source.hasShortRows());
    }

    private Line aligned(Line line) {
        int size = line.cells().size();
        if (!fits(line)) {
            throw InputException.of(
                    "ragged-row",
                    "Line {line} has {cells} cells, and the header names {columns} columns.",
                    "Give every row one cell per column, name every column, quote cells that hold the delimiter, and remove notes below the table.",
                    line.number(),
                    Math.max(1, size - indent),
                    header.size());
        }
        return indent == 0 ? line : new Line(line.number(), 1, line.cells().subList(indent, size));
    }

    /** R's write.table has no header cell above the row names. Where spaces part the cells, no other can be missing. */
    private boolean lacksRowNameCell(Line header, List<Line> rows) {
        return header.start() == 0
                && !rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> row.cells().size() == header.cells().size() + 1)
                && rows.stream().anyMatch(row -> row.end() > header.cells().size())
                && (source.hasRowNames()
                        ? rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size()
                        : rows.size() > 2
                                && IntStream.range(0, rows.size())
                                        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1))));
    }
}
