package org.chibar.io.read.source;

import java.util.Arrays;
import java.util.List;
import org.chibar.io.read.cell.Labels;

/**
 * A row of trimmed cells, or a run of rows whose cells are all empty.
 *
 * @param number the line on which it starts
 * @param span how many rows it stands for, which is 1 unless it is blank
 * @param cells its cells, or none if it is blank
 */
public record Line(long number, long span, List<String> cells) {
    public static Line of(long number, String[] cells) {
        boolean blank = true;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Labels.trimmed(cells[i]);
            blank &= cells[i].isEmpty();
        }
        return blank ? blank(number, 1) : new Line(number, 1, Arrays.asList(cells));
    }

    public static Line blank(long number, long span) {
        return new Line(number, span, List.of());
    }

    public boolean isBlank() {
        return cells.isEmpty();
    }

    /** A cell, which is empty past the end of the row. */
    public String cell(int position) {
        return position < cells.size() ? cells.get(position) : "";
    }

    /** The position of the first cell with text. */
    public int start() {
        int start = 0;
        while (start < cells.size() && cells.get(start).isEmpty()) {
            start++;
        }
        return start;
    }

    /** The position after the last cell with text. */
    public int end() {
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return end;
    }
}
