package org.chibar.io.read.stat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.io.read.Limits;
import org.chibar.io.read.category.Labels;
import org.chibar.io.read.source.Column;
import org.jspecify.annotations.Nullable;

/** The header and the variables of an SPSS system file, as the PSPP developers' guide describes them. */
final class SpssDictionary {
    private static final int SEGMENT = 252;
    private static final int MAX_ELEMENTS = 1 << 20;

    /** All that comes before the data is held in memory. */
    private static final long MAX_BYTES = 1 << 26;

    /** One variable. Its texts stay bytes until the encoding is known, which comes last. */
    static final class Field {
        /** The first of its 8-byte elements in a case. */
        final int element;

        /** The bytes of a string, or 0 for a number. */
        final int width;

        final byte[] shortName;
        byte[] label = {};
        final List<byte[]> missing = new ArrayList<>();
        boolean missingRange;
        final List<List<byte[][]>> valueLabels = new ArrayList<>();

        Field(int element, int width, byte[] shortName) {
            this.element = element;
            this.width = width;
            this.shortName = shortName;
        }
    }

    final int compression;
    final double bias;
    final List<Field> fields = new ArrayList<>();
    final List<Column> columns = new ArrayList<>();

    /** The number of cases, or −1 if the file does not say. */
    long cases;

    int elements;

    final Encoding encoding;

    @Nullable
    String weight;

    private final Binary in;
    private final Map<Integer, Field> byElement = new LinkedHashMap<>();
    private final Map<Integer, byte[]> extensions = new HashMap<>();

    SpssDictionary(Binary in) throws IOException {
        this.in = in;
        in.skip(64);
        int layout = in.i32();
        if (layout != 2 && layout != 3) {
            in.order(ByteOrder.BIG_ENDIAN);
        }
        in.skip(4);
        this.compression = Binary.within(in.i32(), 2, "the kind of compression");
        int weightElement = in.i32() - 1;
        this.cases = in.i32();
        this.bias = Double.longBitsToDouble(in.i64());
        in.skip(84);
        for (int type = in.i32(); type != 999; type = in.i32()) {
            switch (type) {
                case 2 -> variable();
                case 3 -> valueLabels();
                case 6 -> in.skip(80L * in.i32());
                case 7 -> extensions.put(in.i32(), in.bytes((long) in.i32() * in.i32()));
                default -> throw Binary.damaged("a record of the dictionary");
            }
            Limits.require(in.position(), MAX_BYTES, "bytes of names and labels", "Save fewer variables.");
        }
        in.skip(4);
        this.encoding = statedEncoding();
        finish(weightElement);
    }

    double number(byte[] element) {
        return ByteBuffer.wrap(element).order(in.order()).getDouble();
    }

    private void variable() throws IOException {
        int width = in.i32();
        boolean labelled = in.i32() != 0;
        int missing = in.i32();
        in.skip(8);
        Field field = new Field(
                Binary.within(elements++, MAX_ELEMENTS, "the number of variables"),
                width < 0 ? 0 : Binary.within(width, 255, "a width"),
                in.bytes(8));
        if (labelled) {
            field.label = in.bytes(in.i32());
            in.skip(-field.label.length & 3);
        }
        field.missingRange = missing < -1;
        for (int k = Binary.within(Math.abs(missing), 3, "the missing values"); k > 0; k--) {
            field.missing.add(in.bytes(8));
        }
        if (width >= 0) {
            byElement.put(field.element, field);
            Limits.require(byElement.size(), Limits.COLUMNS, "columns", "Save fewer variables.");
        }
    }

    private void valueLabels() throws IOException {
        List<byte[][]> labels = new ArrayList<>();
        for (int k = Binary.within(in.i32(), MAX_ELEMENTS, "the value labels"); k > 0; k--) {
            byte[] value = in.bytes(8);
            byte[] label = in.bytes(in.u8());
            in.skip(-(label.length + 1) & 7);
            labels.add(new byte[][] {value, label});
        }
        if (in.i32() != 4) {
            throw Binary.damaged("the value labels");
        }
        for (int k = Binary.within(in.i32(), Limits.COLUMNS, "the value labels"); k > 0; k--) {
            Field field = byElement.get(in.i32() - 1);
            if (field == null) {
                throw Binary.damaged("the value labels");
            }
            field.valueLabels.add(labels);
        }
    }

    private Encoding statedEncoding() {
        byte[] machine = extensions.getOrDefault(3, new byte[0]);
        int page = machine.length == 32
                ? ByteBuffer.wrap(machine).order(in.order()).getInt(28)
                : 0;
        return Encoding.stated(Binary.tag(extensions.getOrDefault(20, new byte[0])), page);
    }

    private void finish(int weightElement) throws IOException {
        Map<String, String> longNames = pairs(13);
        Map<String, String> longStrings = pairs(14);
        Map<List<List<byte[][]>>, Map<String, String>> decoded = new HashMap<>();
        int segmentsLeft = 0;
        for (Field field : byElement.values()) {
            // The first 255 bytes of a longer string are enough to tell that it is no category.
            if (segmentsLeft-- > 0) {
                continue;
            }
            String shortName = Binary.tag(field.shortName);
            String length = longStrings.getOrDefault(shortName, "");
            segmentsLeft = length.matches("\\d{1,5}") ? (Integer.parseInt(length) - 1) / SEGMENT : 0;
            Binary.within(field.element + (field.width + 7) / 8, elements, "a width");
            String name =
                    encoding.text(longNames.getOrDefault(shortName, shortName).getBytes(StandardCharsets.ISO_8859_1));
            weight = field.element == weightElement ? name : weight;
            fields.add(field);
            columns.add(new Column(
                    name,
                    encoding.text(field.label),
                    decoded.computeIfAbsent(field.valueLabels, sets -> decode(sets, field.width > 0))));
        }
        if (fields.isEmpty()) {
            throw Binary.damaged("the list of variables");
        }
        byte[] count = extensions.getOrDefault(16, new byte[0]);
        cases = cases < 0 && count.length == 16
                ? ByteBuffer.wrap(count).order(in.order()).getLong(8)
                : cases;
        missingLongStrings();
    }

    private Map<String, String> decode(List<List<byte[][]>> sets, boolean strings) {
        Map<String, String> labels = new HashMap<>();
        sets.stream()
                .distinct()
                .flatMap(List::stream)
                .forEach(pair -> labels.put(
                        strings ? encoding.text(pair[0]) : Labels.ofNumber(number(pair[0])), encoding.text(pair[1])));
        return labels;
    }

    private void missingLongStrings() throws IOException {
        byte[] bytes = extensions.getOrDefault(22, new byte[0]);
        Binary record = new Binary(new ByteArrayInputStream(bytes), in.order());
        List<String> names = columns.stream().map(Column::name).toList();
        while (record.position() < bytes.length) {
            int column = names.indexOf(encoding.text(record.bytes(record.i32())));
            int values = record.u8();
            int length = record.i32();
            for (int k = 0; k < values; k++) {
                fields.get(Binary.within(column, names.size(), "the missing values"))
                        .missing
                        .add(record.bytes(length));
            }
        }
    }

    /** Not yet decoded, since a short name may end in the middle of a character. */
    private Map<String, String> pairs(int extension) {
        byte[] bytes = extensions.getOrDefault(extension, new byte[0]);
        IntStream.range(0, bytes.length).filter(i -> bytes[i] == 0).forEach(i -> bytes[i] = ' ');
        Map<String, String> pairs = new HashMap<>();
        for (String pair : Binary.tag(bytes).split("\t", -1)) {
            String[] sides = pair.split("=", 2);
            pairs.put(sides[0].strip(), sides[sides.length - 1].strip());
        }
        return pairs;
    }
}
