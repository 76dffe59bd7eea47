package org.chibar.io.read.source;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.Limits;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text, with the delimiter found from the text. */
public final class CsvSource implements Source {
    private static final int SAMPLE = 1 << 17;
    private static final int SAMPLE_LINES = 50;
    private static final String DELIMITERS = "\t;|,";
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private final Iterator<CsvRecord> records;
    private final char delimiter;
    private final List<Message> notes = new ArrayList<>();
    private long line;

    public CsvSource(byte[] start, InputStream rest, String name) throws IOException {
        BufferedReader text = new BufferedReader(TextFiles.open(start, rest, name, notes::add));
        text.mark(SAMPLE);
        char[] sample = new char[SAMPLE];
        int length = 0;
        while (length < SAMPLE) {
            int read = text.read(sample, length, SAMPLE - length);
            if (read < 0) {
                break;
            }
            length += read;
        }
        text.reset();
        if (length > 0 && sample[0] == '\uFEFF') {
            text.read();
        }
        this.delimiter = delimiterOf(QUOTED.matcher(new String(sample, 0, length))
                .replaceAll("q")
                .lines()
                .filter(l -> !l.isBlank())
                .limit(SAMPLE_LINES)
                .toList());
        this.records = CsvReader.builder()
                .fieldSeparator(delimiter)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(Limits.LINE_CHARACTERS)
                .build(
                        CsvRecordHandler.of(cells -> cells.maxFields(Limits.COLUMNS)
                                .maxFieldSize(Limits.LINE_CHARACTERS)
                                .maxRecordSize(Limits.LINE_CHARACTERS)),
                        text)
                .iterator();
    }

    @Override
    public @Nullable Line next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                String[] cells = new String[record.getFieldCount()];
                Arrays.setAll(cells, record::getField);
                Line row = Line.of(line, cells);
                if (!row.isBlank() || cells.length > 1) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            throw InputException.of(
                            "invalid-csv",
                            (line == 0 ? "Row {line}" : "The row after line {line}")
                                    + " is not valid CSV, or is too long.",
                            "Check that its quotes are closed, and that it has at most {cells:,d} cells and {characters:,d} characters.",
                            Math.max(1, line),
                            Limits.COLUMNS,
                            Limits.LINE_CHARACTERS)
                    .causedBy(e);
        }
    }

    @Override
    public List<Message> notes() {
        return notes;
    }

    /** Commas between cells leave the point as the decimal mark. */
    @Override
    public boolean hasDecimalPoint() {
        return delimiter == ',';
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
}
