package org.chibar.io.read.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.pattern.PatternCounter;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Holds back the last rows, so that a row of means or the like below the cases can be left out. */
final class Footers {
    private static final int HELD = 6;
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)((overall|group|class|column|item) )?(average|avg|mean|median|sd|st\\.? ?dev|std\\.?( ?dev)?|standard deviation|variance|min|max|minimum|maximum|mittelwert|durchschnitt|moyenne|media|média|promedio|gemiddelde)s?:?");

    /** A mean is written to at least one decimal. */
    private static final double ROUNDING = 0.051;

    private final Deque<Line> held = new ArrayDeque<>();
    private final boolean namesInFirst;

    /** Where the first column is one of names, a row that is named Mean is no case, whatever its values. */
    Footers(boolean namesInFirst) {
        this.namesInFirst = namesInFirst;
    }

    /** Takes a row, and gives an earlier one that is sure to be data, if there is one. */
    @Nullable
    Line pass(Line row) {
        held.add(row);
        return held.size() > HELD ? held.remove() : null;
    }

    /** Gives the last rows to {@code data}, or else tells {@code notes} of them. */
    void finish(PatternCounter counter, int[] variables, Consumer<Line> data, List<Message> notes) {
        boolean below = false;
        while (!held.isEmpty()) {
            Line row = held.remove();
            boolean named =
                    row.cells().stream().anyMatch(cell -> SUMMARY.matcher(cell).matches());
            boolean fraction = IntStream.range(0, variables.length)
                    .anyMatch(v -> Samples.number(row, variables[v]) % 1 > 0
                            && counter.wholeMean(v).isPresent());
            boolean means = held.stream().allMatch(Line::isBlank)
                    && IntStream.range(0, variables.length)
                            .allMatch(v -> Math.abs(Samples.number(row, variables[v])
                                            - counter.wholeMean(v).orElse(Double.NaN))
                                    < ROUNDING);
            if ((fraction && (named || means))
                    || (named
                            && (below
                                    || (namesInFirst
                                            && SUMMARY.matcher(row.cell(0)).matches())))) {
                below = true;
                notes.add(Message.of(
                        "summary-row-skipped",
                        "Line {line} ('{text}') is a summary of the rows above, and was left out.",
                        row.number(),
                        Labels.words(row.cell(row.start()))));
            } else {
                data.accept(row);
            }
        }
    }
}
