package org.chibar.io.read.xlsx;

import java.util.Comparator;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.io.read.source.Line;

/** A sheet's merged cells, which it lists after its rows. Only what bears on the last rows is kept apart, to save memory. */
final class Merges {
    private static final Pattern RANGE =
            Pattern.compile("\\$?([A-Za-z]{1,3})\\$?(\\d{1,9}):\\$?([A-Za-z]{1,3})\\$?(\\d{1,9})");

    private record Range(String text, long bottom) {}

    /** By its top row, the range that reaches lowest. All that start above the last rows share one entry. */
    private final NavigableMap<Long, Range> lowest = new TreeMap<>();

    /** The first cell of each range among the last rows that spans several columns. */
    private final Set<Corner> wide = new HashSet<>();

    private record Corner(long row, int column) {}

    /** The last rows with text are those from {@code first} to {@code last}. Ranges below them are empty. */
    void add(String range, long first, long last) {
        Matcher cells = RANGE.matcher(range);
        if (!cells.matches() || Long.parseLong(cells.group(2)) > last) {
            return;
        }
        long top = Long.parseLong(cells.group(2));
        lowest.merge(
                Math.max(top, first - 1),
                new Range(range, Long.parseLong(cells.group(4))),
                (one, other) -> other.bottom > one.bottom ? other : one);
        if (top >= first && !cells.group(1).equalsIgnoreCase(cells.group(3))) {
            wide.add(new Corner(top, SheetSource.column(cells.group(1))));
        }
    }

    /** Whether the first cell with text in one of the last rows spans several columns. */
    boolean spansColumns(Line line) {
        return wide.contains(new Corner(line.number(), line.start()));
    }

    /** For rows that are no part of the table. */
    void forgetFrom(long row) {
        lowest.tailMap(row, true).clear();
    }

    /** Only the first of merged cells holds the value, so the others would pass for missing. */
    void requireNoneBelow(long row) {
        lowest.values().stream()
                .filter(range -> range.bottom > row)
                .max(Comparator.comparingLong(Range::bottom))
                .ifPresent(range -> {
                    throw InputException.of(
                            "merged-cells",
                            "The cells {range} are merged.",
                            "Unmerge the cells below the header, and give each its own value.",
                            range.text);
                });
    }
}
