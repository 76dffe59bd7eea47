package org.chibar.io.data;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.report.DataTable;

/** Writes CSV. An infinite value is Inf or -Inf, and an undefined one is empty. */
public final class Csv {
    /** A spreadsheet would evaluate these. */
    private static final Pattern FORMULA =
            Pattern.compile("[\\s\\p{Z}]*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20].*|[\\t\\r\\n].*", Pattern.DOTALL);

    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+([.,]\\d+)?");

    private Csv() {}

    public static void write(DataTable table, Writer out) throws IOException {
        write(
                out,
                table.columns().stream().map(column -> text(column.key())),
                IntStream.range(0, table.rows())
                        .mapToObj(row -> table.cells(row).stream().map(Csv::cell)));
    }

    public static void write(Writer out, Stream<String> header, Stream<Stream<String>> rows) throws IOException {
        try {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            csv.writeRecord(header.toList());
            rows.forEach(row -> csv.writeRecord(row.toList()));
            csv.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** A leading apostrophe makes a spreadsheet show the label as text. */
    public static String text(String label) {
        return FORMULA.matcher(label).matches() && !NUMBER.matcher(label).matches() ? "'" + label : label;
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
        }
        return value == Math.rint(value) && Math.abs(value) <= 0x1p53
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private static String cell(Object value) {
        return value instanceof Number number
                ? number(number.doubleValue())
                : text(
                        value instanceof List<?> names
                                ? names.stream().map(Object::toString).collect(Collectors.joining(", "))
                                : value.toString());
    }
}
