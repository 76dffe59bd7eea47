package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NonAnswers;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;

/** The second and third header lines that survey tools write: the questions' texts, and Qualtrics's import ids. */
final class HeaderLines {
    private static final Set<String> NO_NAME = Set.of("", "Response", "Open-Ended Response");
    private static final int ROWS_TO_JUDGE = 5;

    private HeaderLines() {}

    /** How many of the rows below a header still belong to it. */
    static int count(Line header, List<Line> rows, Settings settings) {
        for (int k = Math.min(2, rows.size()); k > 0; k--) {
            if (rows.get(k - 1).cells().stream()
                    .anyMatch(cell -> cell.replace(" ", "").replace('\'', '"').startsWith("{\"ImportId\""))) {
                return k;
            }
        }
        return rows.size() > 1
                        && (isSurveyMonkeys(header, rows.get(0))
                                || holdsQuestions(rows.get(0), rows.subList(1, rows.size()), settings))
                ? 1
                : 0;
    }

    /** A question that spans several columns is named above the first, and its parts on the second line. */
    static List<Column> columns(List<String> names, List<String> texts) {
        List<Column> columns = new ArrayList<>();
        String question = "";
        for (int c = 0; c < names.size(); c++) {
            String text = c < texts.size()
                            && !NO_NAME.contains(texts.get(c))
                            && !texts.get(c).startsWith("{")
                    ? Labels.words(texts.get(c))
                    : "";
            question = names.get(c).isEmpty() ? question : names.get(c);
            boolean part = !text.isEmpty()
                    && !question.isEmpty()
                    && (names.get(c).isEmpty()
                            || (c + 1 < names.size() && names.get(c + 1).isEmpty()));
            columns.add(
                    !part
                            ? new Column(names.get(c), text, Map.of())
                            : Collections.frequency(texts, texts.get(c)) > 1
                                    ? new Column(question + " - " + text, text, Map.of())
                                    : new Column(text, question, Map.of()));
        }
        return columns;
    }

    private static boolean isSurveyMonkeys(Line header, Line second) {
        return second.cell(0).isEmpty()
                && second.cells().stream().noneMatch(cell -> cell.equals("NA"))
                && (header.cell(0).replaceAll("[ _]", "").equalsIgnoreCase("RespondentID")
                        || second.cells().stream().anyMatch(cell -> !cell.isEmpty() && NO_NAME.contains(cell)));
    }

    /** No cell of it is a number, an answer, or seen anywhere below, although at least two of those columns hold answers. */
    private static boolean holdsQuestions(Line second, List<Line> rows, Settings settings) {
        Set<String> answers = Stream.of(
                        rows.stream().flatMap(row -> row.cells().stream()),
                        settings.levels.values().stream().flatMap(List::stream),
                        settings.missing.stream())
                .flatMap(cells -> cells)
                .distinct()
                .map(Labels::key)
                .collect(Collectors.toSet());
        int[] filled = IntStream.range(0, second.cells().size())
                .filter(c -> !second.cell(c).isEmpty())
                .toArray();
        if (rows.size() < ROWS_TO_JUDGE
                || Arrays.stream(filled)
                        .mapToObj(second::cell)
                        .anyMatch(cell -> Counts.isNumber(cell)
                                || cell.equals("NA")
                                || cell.equals(".")
                                || NonAnswers.isOne(cell)
                                || CategoryOrder.isAnAnswer(cell)
                                || answers.contains(Labels.key(cell)))) {
            return false;
        }
        return Arrays.stream(filled)
                        .filter(c -> 2
                                        * rows.stream()
                                                .map(row -> row.cell(c))
                                                .distinct()
                                                .count()
                                <= rows.size() + 1)
                        .mapToObj(second::cell)
                        .distinct()
                        .count()
                >= 2;
    }
}
