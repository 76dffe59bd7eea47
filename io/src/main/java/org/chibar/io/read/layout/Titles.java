package org.chibar.io.read.layout;

import java.util.List;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.source.Line;

/** Tells titles and comments from the table below them. */
final class Titles {
    private Titles() {}

    /** How many of the first lines are titles. */
    static int count(List<Line> lines) {
        int first = 0;
        while (first < lines.size() && isTitle(lines.get(first), lines.subList(first + 1, lines.size()))) {
            first++;
        }
        return first;
    }

    static Message note(Line title) {
        return Message.of(
                "title-skipped",
                "Line {line} ('{text}') was taken as a title and skipped.",
                title.number(),
                Labels.words(title.cell(title.start())));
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
}
