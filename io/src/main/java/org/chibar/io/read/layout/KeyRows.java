package org.chibar.io.read.layout;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.pattern.Columns;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Line;

/** The row of right answers that exam software writes above the cases or below them. It must never count as a case. */
final class KeyRows {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)[\\W_]*((answer|scoring|master)?[ _-]?key|(correct|right|model)[ _-]?(answers?|responses?)|answers|correct|solutions?|master|l\u00f6sung|schl\u00fcssel|clave|gabarito|corrig\u00e9|sleutel|chiave)[\\W_]*");

    private final Settings settings;
    private final List<String> header;
    private final List<Line> first;
    private final List<String> responses;

    /** The columns that name the cases, in which a key row has its label. */
    private final int[] naming;

    KeyRows(Grid grid, Columns columns, Settings settings) {
        this.settings = settings;
        this.header = grid.header();
        this.first = grid.firstRows();
        this.responses = columns.variables()
                .subList(settings.by.size(), columns.variables().size());
        this.naming = IntStream.range(0, header.size())
                .filter(c -> columns.count() < 0 && 2 * Samples.distinct(first, c) > first.size() + 2)
                .toArray();
    }

    /** The settings with the first row's answers as their key, if it is to be taken from there. */
    Settings keyed() {
        if (!settings.hasKeyRow || first.isEmpty()) {
            return settings;
        }
        Settings keyed = settings.copy();
        // The label is no answer, so its column is left to be refused as an id.
        OptionalInt label = labelColumn(first.get(0));
        keyed.key = responses.stream()
                .map(header::indexOf)
                .map(c -> label.equals(OptionalInt.of(c)) ? "" : first.get(0).cell(c))
                .toList();
        return keyed;
    }

    /** Whether a row is the first one. */
    boolean opens(Line row) {
        return !first.isEmpty() && row.number() == first.get(0).number();
    }

    /** Whether a row at either end of the data is a key, and so is to be left out. With no key stated, it is refused. */
    boolean isKey(Line row, List<Message> notes) {
        if (settings.hasKeyRow && opens(row)) {
            return true;
        }
        OptionalInt label = settings.layout == Shape.CASES && settings.longColumns.isEmpty()
                ? OptionalInt.empty()
                : labelColumn(row);
        if (label.isEmpty()) {
            return false;
        }
        String text = row.cell(label.getAsInt());
        if (settings.hasKey()
                && (!settings.hasKeyRow || labelColumn(first.get(0)).isPresent())) {
            notes.add(Message.of(
                    "key-row-skipped",
                    "Line {line} ('{text}') is a key, and was left out. The answers are scored by `key`.",
                    row.number(),
                    text));
            return true;
        }
        String named = header.get(label.getAsInt());
        throw InputException.of(
                "unscored-answers",
                settings.hasKeyRow
                        ? "The key seems to be on line {line} ('{text}'), and not in the first row."
                        : "Line {line} ('{text}') looks like the key to multiple-choice answers, which must be scored first.",
                (settings.hasKeyRow ? "Give" : "Add") + (responses.contains(named) ? " `exclude={column}` and" : "")
                        + " `key={key}`, or `layout=cases` if that row is a case.",
                Stream.concat(
                                Stream.of(row.number(), text),
                                responses.contains(named)
                                        ? Stream.of(named, advisedKey(row, named))
                                        : Stream.of(advisedKey(row, named)))
                        .toArray());
    }

    private List<String> advisedKey(Line row, String named) {
        return opens(row)
                ? List.of("first-row")
                : responses.stream()
                        .filter(name -> !name.equals(named))
                        .map(name -> row.cell(header.indexOf(name)))
                        .toList();
    }

    private OptionalInt labelColumn(Line row) {
        return Arrays.stream(naming)
                .filter(c -> LABEL.matcher(row.cell(c)).matches()
                        && first.stream()
                                        .filter(other -> other.cell(c).equals(row.cell(c)))
                                        .count()
                                <= 2)
                .findFirst();
    }
}
