package org.chibar.io.read.source;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.settings.Limits;
import org.jspecify.annotations.Nullable;

/** The rows of text whose cells stand apart by any run of spaces or tabs, as R's write.table and many textbooks have them. */
final class SpacedSource implements Source {
    private static final int TITLE_LINES = 3;

    private final Reader text;
    private final Function<String, String[]> splitter;
    private final List<Message> notes;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder line = new StringBuilder();
    private int at;
    private int filled;
    private boolean afterReturn;
    private long number;

    SpacedSource(Reader text, Function<String, String[]> splitter, List<Message> notes) {
        this.text = text;
        this.splitter = splitter;
        this.notes = notes;
    }

    /** Empty unless the lines split alike, which one column of phrases seldom does. */
    static Optional<Function<String, String[]>> splitter(List<String> sample) {
        List<List<String>> rows = sample.stream()
                .filter(line -> !line.startsWith("#"))
                .map(SpacedSource::words)
                .toList();
        if (rows.size() < 2) {
            return Optional.empty();
        }
        int width = rows.stream()
                .skip(1)
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        List<List<String>> full =
                rows.stream().skip(1).filter(row -> row.size() == width).toList();
        boolean numeric =
                2 * full.stream().flatMap(List::stream).filter(Counts::isNumber).count() > (long) full.size() * width;
        boolean rowNames = rows.get(0).size() == width - 1
                && (width > 2 || sample.get(0).startsWith("\""))
                && full.stream().map(row -> row.get(0)).distinct().count() == full.size();
        boolean alike = full.size() == rows.size() - 1 && (rows.get(0).size() == width || rowNames);
        return width > 1 && (alike || (numeric && full.size() + TITLE_LINES >= 0.8 * rows.size()))
                ? Optional.of(SpacedSource::cells)
                : Optional.empty();
    }

    /** A lone word that is set in names the columns, as when R prints a table. */
    private static String[] cells(String line) {
        List<String> words = line.startsWith("# ") ? List.of(line) : words(line);
        return words.size() == 1 && line.startsWith(" ")
                ? new String[] {"", words.get(0)}
                : words.toArray(String[]::new);
    }

    /** The words of a line, where double quotes hold several together. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (int i = 0; i < line.length(); i++) {
            int from = i;
            if (line.charAt(i) == '"') {
                for (i++;
                        i < line.length()
                                && !(line.charAt(i) == '"'
                                        && line.charAt(i - 1) != '\\'
                                        && (i + 1 == line.length() || isGap(line.charAt(i + 1)))); ) {
                    i++;
                }
                words.add(line.substring(from + 1, i).replace("\\\"", "\"").replace("\"\"", "\""));
            } else if (!isGap(line.charAt(i))) {
                while (i < line.length() && !isGap(line.charAt(i))) {
                    i++;
                }
                words.add(line.substring(from, i));
            }
        }
        return words;
    }

    private static boolean isGap(char c) {
        return c == ' ' || c == '\t';
    }

    @Override
    public @Nullable Line next() {
        try {
            while (readLine()) {
                String[] cells = splitter.apply(line.toString());
                Limits.require(cells.length, Limits.COLUMNS, "cells in a row", "Keep fewer columns.");
                Line row = Line.of(number, cells);
                if (!row.isBlank()) {
                    return row;
                }
            }
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** BufferedReader would take a line of any length. */
    private boolean readLine() throws IOException {
        line.setLength(0);
        number++;
        while (true) {
            if (at == filled) {
                at = 0;
                filled = Math.max(0, text.read(buffer));
                Limits.require(
                        line.length(),
                        Limits.LINE_CHARACTERS,
                        "characters in a row",
                        "Check that the file is a table.");
                if (filled == 0) {
                    return !line.isEmpty();
                }
            }
            char c = buffer[at++];
            boolean skipped = c == '\n' && afterReturn;
            afterReturn = c == '\r';
            if (c != '\n' && c != '\r') {
                line.append(c);
            } else if (!skipped) {
                return true;
            }
        }
    }

    @Override
    public boolean hasDecimalPoint() {
        return false;
    }

    @Override
    public boolean hasRowNames() {
        return true;
    }

    @Override
    public List<Message> notes() {
        return notes;
    }
}
