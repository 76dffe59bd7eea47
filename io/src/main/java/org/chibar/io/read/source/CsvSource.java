package org.chibar.io.read.source;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.settings.Limits;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. */
final class CsvSource implements Source {
    private final Iterator<CsvRecord> records;
    private final char delimiter;
    private final List<Message> notes;
    private long line;

    CsvSource(Reader text, char delimiter, List<Message> notes) {
        this.delimiter = delimiter;
        this.notes = notes;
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
                requireNoSwallowedRows(cells);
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

    /** A quote that opens a note and another that closes a later one make one cell of all the rows between. */
    private void requireNoSwallowedRows(String[] cells) {
        for (int c = 0; c < cells.length && cells.length > 1; c++) {
            if (cells[c].length() < cells.length || (cells[c].indexOf('\n') < 0 && cells[c].indexOf('\r') < 0)) {
                continue;
            }
            String gap = String.valueOf(delimiter);
            int column = c;
            List<String[]> rows = (gap.repeat(c) + cells[c] + gap.repeat(cells.length - 1 - c))
                    .lines()
                    .map(text -> text.split(Pattern.quote(gap), -1))
                    .toList();
            if (rows.size() > 1
                    && rows.stream()
                            .allMatch(row -> row.length == cells.length
                                    && IntStream.range(0, row.length)
                                            .allMatch(k -> k == column
                                                    || row[k].isEmpty()
                                                    || cells[k].isEmpty()
                                                    || Counts.isNumber(row[k]) == Counts.isNumber(cells[k])))) {
                throw InputException.of(
                        "invalid-csv",
                        "A quote that opens on line {line} closes on line {end}, and the lines between look like rows of their own.",
                        "Remove those quotes, or put each cell that has one in quotes of its own.",
                        line,
                        line + rows.size() - 1);
            }
        }
    }
}
