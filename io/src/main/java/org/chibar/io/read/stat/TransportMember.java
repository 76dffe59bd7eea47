package org.chibar.io.read.stat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Column;

/** What comes before the rows of one data set in a SAS transport file, of version 5 or 8. */
final class TransportMember {
    private static final int NUMERIC = 1;
    private static final int CHARACTER = 2;
    private static final int SHORT_NAME = 8;
    private static final int LONG_NAME = 32;
    private static final int SHORT_LABEL = 40;

    /** A variable's description has 140 bytes, or 136 from VMS. */
    private static final List<Integer> DESCRIPTION_BYTES = List.of(140, 136);

    // Where things lie in that description.
    private static final int WIDTH_AT = 4;
    private static final int NAME_AT = 8;
    private static final int LABEL_AT = 16;
    private static final int OFFSET_AT = 84;
    private static final int LONG_NAME_AT = 88;

    /** Where a variable's value lies in a row. */
    record Field(boolean numeric, int offset, int width) {}

    final Encoding encoding = Encoding.unstated();
    final String name;
    final List<Column> columns = new ArrayList<>();
    final List<Field> fields = new ArrayList<>();
    final int rowBytes;

    /** The number of rows, or 0 if the file does not say. Only some writers of version 8 do. */
    final long rows;

    private final TransportRecords records;

    /** Reads the next data set's headers, up to its first row. */
    TransportMember(TransportRecords records) throws IOException {
        this.records = records;
        // Files that were joined end to end repeat the library's header.
        if (records.isNext("LIBRARY", "LIBV8")) {
            records.enter("LIBRARY", "LIBV8");
        }
        boolean longNames = records.isNext("MEMBV8");
        int descriptionBytes = number(records.enter("MEMBER", "MEMBV8").substring(26));
        if (!DESCRIPTION_BYTES.contains(descriptionBytes)) {
            throw Binary.damaged("the MEMBER header");
        }
        records.enter("DSCRPTR", "DSCPTV8");
        this.name = encoding.text(records.bytes(TransportRecords.RECORD), NAME_AT, longNames ? LONG_NAME : SHORT_NAME);
        int variables = number(records.enter("NAMESTR", "NAMSTV8").substring(0, 10));
        Limits.require(variables, Limits.COLUMNS, "columns", "Save fewer variables.");
        for (int v = 0; v < variables; v++) {
            variable(records.bytes(descriptionBytes), longNames);
        }
        this.rowBytes = placeFields();
        if (records.isNext("LABELV8", "LABELV9")) {
            longLabels();
        }
        String count = records.enter("OBS", "OBSV8").strip();
        this.rows = longNames && count.matches("\\d{1,15}") ? Long.parseLong(count) : 0;
    }

    private static int number(String digits) throws IOException {
        if (!digits.strip().matches("0*\\d{1,9}")) {
            throw Binary.damaged("a header");
        }
        return Integer.parseInt(digits.strip());
    }

    private void variable(byte[] bytes, boolean longNames) throws IOException {
        ByteBuffer description = ByteBuffer.wrap(bytes);
        int type = description.getShort(0);
        int width = description.getShort(WIDTH_AT);
        if (type == NUMERIC ? width < 2 || width > Double.BYTES : type != CHARACTER || width < 1) {
            throw Binary.damaged("a variable's type");
        }
        fields.add(new Field(type == NUMERIC, description.getInt(OFFSET_AT), width));
        String longName = longNames ? encoding.text(bytes, LONG_NAME_AT, LONG_NAME) : "";
        columns.add(new Column(
                longName.isEmpty() ? encoding.text(bytes, NAME_AT, SHORT_NAME) : longName,
                encoding.text(bytes, LABEL_AT, SHORT_LABEL),
                Map.of()));
    }

    /** Checks that the values fill a row without gap or overlap, and gives its length. */
    private int placeFields() throws IOException {
        int end = 0;
        // A writer that leaves every offset at 0 puts the values in the order of the variables.
        boolean placed = fields.stream().anyMatch(field -> field.offset != 0);
        for (int v : IntStream.range(0, fields.size())
                .boxed()
                .sorted(Comparator.comparingInt(each -> fields.get(each).offset))
                .toList()) {
            Field field = fields.get(v);
            if (placed && field.offset != end) {
                throw Binary.damaged("the place of a variable");
            }
            fields.set(v, new Field(field.numeric, end, field.width));
            end = Binary.within(end + field.width, Binary.MAX_FIELD, "the length of a row");
        }
        return end;
    }

    /** Each entry has a variable's number, the lengths of its texts, and the texts: name, label, and perhaps two formats. */
    private void longLabels() throws IOException {
        boolean withFormats = records.isNext("LABELV9");
        long total = 0;
        for (int k = number(records.enter("LABELV8", "LABELV9")); k > 0; k--) {
            int v = Binary.within(u16() - 1, columns.size() - 1, "the long labels");
            int nameBytes = u16();
            int labelBytes = u16();
            int formatBytes = withFormats ? u16() + u16() : 0;
            total += labelBytes;
            Limits.requireLabelBytes(total);
            byte[] texts = records.bytes(nameBytes + labelBytes + formatBytes);
            if (labelBytes > 0) {
                columns.set(
                        v, new Column(columns.get(v).name(), encoding.text(texts, nameBytes, labelBytes), Map.of()));
            }
        }
    }

    private int u16() throws IOException {
        return Short.toUnsignedInt(ByteBuffer.wrap(records.bytes(Short.BYTES)).getShort());
    }
}
