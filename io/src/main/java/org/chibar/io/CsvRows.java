package org.chibar.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/** The header and rows of a delimited text file, trimmed, with the delimiter found from the text. */
final class CsvRows implements Closeable {
    private static final int SAMPLE = 1 << 16;
    private static final int SAMPLE_LINES = 50;
    private static final String DELIMITERS = "\t;|,";
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final char delimiter;
    private final List<String> notes = new ArrayList<>();
    private final List<String> header;
    private long line;
    private boolean keepsBlankRows;

    private CsvRows(BufferedReader text, String file) throws IOException {
        text.mark(SAMPLE);
        char[] sample = new char[SAMPLE];
        int length = Math.max(0, text.read(sample));
        text.reset();
        List<String> lines = QUOTED.matcher(new String(sample, 0, length))
                .replaceAll("q")
                .lines()
                .filter(l -> !l.isBlank())
                .limit(SAMPLE_LINES)
                .toList();
        this.delimiter = delimiterOf(lines);
        this.reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text);
        this.records = reader.iterator();
        boolean severalColumns =
                lines.stream().filter(l -> l.indexOf(delimiter) >= 0).count() * 2 > lines.size();
        List<String> first = next();
        // A title has text in its first cell only.
        while (first != null
                && severalColumns
                && (first.get(0).startsWith("# ") || first.stream().skip(1).allMatch(String::isEmpty))) {
            notes.add("Line " + line + " ('" + first.get(0) + "') was taken as a title and skipped.");
            first = next();
        }
        if (first == null) {
            throw new InputException(
                    "File '" + file + "' has no table.", "Give a header, then one row per case or pattern.");
        }
        this.header = first;
    }

    static CsvRows open(InputStream in, String file) throws IOException {
        BufferedReader text = TextFiles.open(in, file);
        try {
            return new CsvRows(text, file);
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    List<String> header() {
        return header;
    }

    char delimiter() {
        return delimiter;
    }

    List<String> notes() {
        return notes;
    }

    /** Passes on each row that is not blank, with its line number. Every row has a cell for each named column. */
    void forEach(ObjLongConsumer<List<String>> consumer) {
        int named = header.size();
        while (header.get(named - 1).isEmpty()) {
            named--;
        }
        keepsBlankRows = true;
        for (List<String> row = next(); row != null; row = next()) {
            if (row.stream().allMatch(String::isEmpty)) {
                consumer.accept(List.of(), line);
                continue;
            }
            if (row.size() < named || row.stream().skip(named).anyMatch(cell -> !cell.isEmpty())) {
                throw new InputException(
                        "Line " + line + " has " + row.size() + " cells, and the header names " + named + " columns.",
                        "Give every row one cell per column, name every column, and quote cells that hold the delimiter.");
            }
            if (row.equals(header)) {
                throw new InputException(
                        "Line " + line + " repeats the header.", "Remove it, or add a header if the file has none.");
            }
            consumer.accept(row, line);
        }
    }

    private @Nullable List<String> next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                boolean blank = true;
                for (int i = 0; i < record.getFieldCount(); i++) {
                    cells.add(Labels.trimmed(record.getField(i)));
                    blank &= cells.get(i).isEmpty();
                }
                if (!blank || (keepsBlankRows && cells.size() > 1)) {
                    return cells;
                }
            }
            return null;
        } catch (CsvParseException e) {
            throw new InputException("The text after line " + line + " is not valid CSV.", "Check its quotes.", e);
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw new InputException(
                        "The text after line " + line + " is in an unknown encoding.", "Save the file as UTF-8.", e);
            }
            throw e;
        }
    }

    /** The delimiter that splits the most lines alike. A comma loses ties, since it also occurs inside numbers. */
    private static char delimiterOf(List<String> lines) {
        char best = ',';
        long most = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char candidate = DELIMITERS.charAt(i);
            long alike = lines.stream()
                    .map(l -> l.chars().filter(c -> c == candidate).count())
                    .filter(count -> count > 0)
                    .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
                    .values()
                    .stream()
                    .max(Long::compare)
                    .orElse(0L);
            if (alike > most) {
                most = alike;
                best = candidate;
            }
        }
        return best;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
