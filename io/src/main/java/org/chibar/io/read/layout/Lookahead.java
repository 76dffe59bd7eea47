package org.chibar.io.read.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** A source of which the first rows can be seen before they are read. */
final class Lookahead {
    /** More rows than any two-way cross-tab has, with its totals and titles. */
    private static final int AHEAD = Limits.CATEGORIES + 50;

    private final Source source;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private boolean ended;

    Lookahead(Source source) {
        this.source = source;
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

    /** The rows in view that are not blank. */
    List<Line> filled() {
        return ahead.stream().filter(line -> !line.isBlank()).toList();
    }

    /** Whether no row lies beyond those in view. */
    boolean seesAll() {
        return ended;
    }

    void skipThrough(long line) {
        ahead.removeIf(each -> each.number() <= line);
    }

    @Nullable
    Line next() {
        return ahead.isEmpty() && !ended ? source.next() : ahead.poll();
    }
}
