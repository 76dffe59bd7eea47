package org.chibar.io.read.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.Limits;
import org.chibar.io.read.category.Labels;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** The table within a source: its header, and its rows lined up with the header. It reads a little ahead. */
public final class Grid {
    /** More rows than any cross-tab has, with its totals and titles. */
    private static final int AHEAD = Limits.CATEGORIES + 50;

    private final Source source;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final List<Line> titles = new ArrayList<>();
    private List<String> header = List.of();
    private boolean ended;
    private int indent;

    private Grid(Source source) {
        this.source = source;
    }

    /** For a source whose header is known. */
    public static Grid of(List<String> header, Source source) {
        Grid grid = new Grid(source);
        grid.header = header;
        return grid;
    }

    /** Finds the header below any titles. */
    public static Grid find(Source source, String name) {
        Grid grid = new Grid(source);
        grid.readAhead();
        List<Line> lines = grid.filled();
        int first = 0;
        while (first < lines.size() && isTitle(lines.get(first), lines.subList(first + 1, lines.size()))) {
            grid.titles.add(lines.get(first++));
        }
        if (first == lines.size()) {
            throw InputException.of(
                    "no-table", "{source} has no table.", "Give a header, then one row per case or pattern.", name);
        }
        Line header = lines.get(first);
        grid.ahead.removeIf(line -> line.number() <= header.number());
        List<Line> rows = grid.filled();
        grid.indent = Math.min(
                header.start(), rows.stream().mapToInt(Line::start).min().orElse(0));
        grid.header = new ArrayList<>(header.cells().subList(grid.indent, header.end()));
        if (lacksRowNameCell(header, rows)) {
            grid.header.add(0, "");
        }
        source.requirePlainBelow(header.number());
        return grid;
    }

    /** The columns' names. The first is empty above row names. */
    List<String> header() {
        return header;
    }

    boolean hasDecimalPoint() {
        return source.hasDecimalPoint();
    }

    /** All rows that are not blank, if they are few enough for a cross-tab. Reading them leaves them unread. */
    Optional<List<Line>> allRows() {
        return ended ? Optional.of(filled().stream().map(this::aligned).toList()) : Optional.empty();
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
    @Nullable
    Line next() {
        Line line = ahead.isEmpty() && !ended ? source.next() : ahead.poll();
        return line == null || line.isBlank() ? line : aligned(line);
    }

    List<Message> notes() {
        Stream<Message> skipped = titles.stream()
                .map(title -> Message.of(
                        "title-skipped",
                        "Line {line} ('{text}') was taken as a title and skipped.",
                        title.number(),
                        Labels.words(title.cell(title.start()))));
        return Stream.concat(skipped, source.notes().stream()).toList();
    }

    private void readAhead() {
        int filled = 0;
        while (filled < AHEAD && !ended) {
            Line line = source.next();
            Line last = ahead.peekLast();
            if (line == null) {
                ended = true;
            } else if (line.isBlank()
                    && last != null
                    && last.isBlank()
                    && last.number() + last.span() == line.number()) {
                ahead.removeLast();
                ahead.add(Line.blank(last.number(), last.span() + line.span()));
            } else {
                ahead.add(line);
                filled += line.isBlank() ? 0 : 1;
            }
        }
    }

    private List<Line> filled() {
        return ahead.stream().filter(line -> !line.isBlank()).toList();
    }

    private Line aligned(Line line) {
        int size = line.cells().size();
        if (line.end() > indent + header.size()
                || line.start() < indent
                || (size < indent + header.size() && !source.hasShortRows())) {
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

    /** A title is a comment, a lone cell above a wider table, or a short line set off from one by a blank line. */
    private static boolean isTitle(Line line, List<Line> below) {
        List<Line> table =
                below.stream().dropWhile(next -> next.cells().size() < 2).toList();
        if (table.size() < 2
                || 2 * table.stream().filter(next -> next.cells().size() > 1).count() <= table.size()) {
            return false;
        }
        int start = table.stream().mapToInt(Line::start).min().orElseThrow();
        int end = table.stream().mapToInt(Line::end).max().orElseThrow();
        if (line.end() == line.start() + 1) {
            // A lone name above the last of two columns is one variable beside row names.
            return end - start > 2 || (end - start == 2 && line.end() != end) || line.end() > end;
        }
        boolean setOff = below.get(0).number() > line.number() + 1
                && below.get(0).cells().stream().noneMatch(Counts::isNumber);
        return line.cell(0).startsWith("# ") || (setOff && line.end() < end);
    }

    /** R's write.table has no header cell above the row names. */
    private static boolean lacksRowNameCell(Line header, List<Line> rows) {
        return header.start() == 0
                && rows.size() > 2
                && rows.stream()
                        .allMatch(row -> row.cells().size() == header.cells().size() + 1)
                && rows.stream().anyMatch(row -> row.end() > header.cells().size())
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1)));
    }
}
