package org.chibar.io.read.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.chibar.core.Message;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, with each cell as text. */
final class SheetSource implements Source {
    /** A spreadsheet shows 15 digits, which hides the rounding in such as 0.1 + 0.2. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);

    private final Iterator<Row> rows;
    private final SheetScan scan;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private @Nullable Line waiting;
    private long read;
    private long given;
    private long hidden;

    SheetSource(Iterator<Row> rows, SheetScan scan) {
        this.rows = rows;
        this.scan = scan;
    }

    /** Rows between those with data are blank rows. Those after the last are only the rest of the sheet. */
    @Override
    public @Nullable Line next() {
        Line line = waiting != null ? waiting : nextFilled();
        waiting = null;
        if (line == null) {
            return null;
        }
        if (line.number() > given + 1) {
            waiting = line;
            line = Line.blank(given + 1, line.number() - given - 1);
        }
        given += line.span();
        return line;
    }

    @Override
    public boolean hasShortRows() {
        return true;
    }

    @Override
    public void requirePlainBelow(long headerLine) {
        scan.requireNoMergeBelow(headerLine);
    }

    @Override
    public List<Message> notes() {
        return hidden == 0
                ? List.of()
                : List.of(Message.of(
                        "hidden-rows",
                        "Rows that are hidden or filtered out ({rows}) were read like the others.",
                        hidden));
    }

    private @Nullable Line nextFilled() {
        while (rows.hasNext()) {
            Row row = rows.next();
            read = Math.max(read + 1, row.getRowNum());
            String[] cells = new String[row.getCellCount()];
            Arrays.setAll(cells, c -> row.getOptionalCell(c).map(this::text).orElse(""));
            Line line = Line.of(read, cells);
            if (!line.isBlank()) {
                hidden += row.isHidden() ? 1 : 0;
                return new Line(read, 1, line.cells().subList(0, line.end()));
            }
        }
        return null;
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return isDate(cell)
                    ? date(cell)
                    : number.round(SHOWN).stripTrailingZeros().toPlainString();
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        return value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), "");
    }

    /** A date is stored as a number, which would pass for a code or a count. */
    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = cell.getDataFormatString();
        if (format == null) {
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        }
        return dateFormats.computeIfAbsent(
                format,
                unused -> !format.equalsIgnoreCase("standard")
                        && DATE_CODES
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    private static String date(Cell cell) {
        return String.valueOf(cell.asDate()).replace("T00:00", "");
    }
}
