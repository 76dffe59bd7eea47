package org.chibar.io.read.stat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Column;
import org.jspecify.annotations.Nullable;

/** The header and the variables of an SPSS system file, as the PSPP developers' guide describes them. */
final class SpssDictionary {
    /** A string of over 255 bytes is stored as one variable for every so many bytes. */
    private static final int SEGMENT = 252;

    private static final int WIDE_LABELS = 21;
    private static final int WIDE_MISSING = 22;
    private static final int MAX_ELEMENTS = 1 << 20;

    /** One variable. Its texts stay bytes until the encoding is known, which comes last. */
    static final class Field {
        /** The first of its 8-byte elements in a case. */
        final int element;

        /** The bytes of a string, or 0 for a number. */
        final int width;

        final byte[] shortName;

        /** The further variables that hold the rest of a string of over 255 bytes. */
        final List<Field> segments = new ArrayList<>();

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

    /** These may come in several records, which are joined. */
    private final ByteArrayOutputStream wideLabels = new ByteArrayOutputStream();

    private final ByteArrayOutputStream wideMissing = new ByteArrayOutputStream();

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
                case 7 -> extension();
                default -> throw Binary.damaged("a record of the dictionary");
            }
            Limits.requireLabelBytes(in.position());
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

    private void extension() throws IOException {
        int subtype = in.i32();
        byte[] bytes = in.bytes((long) in.i32() * in.i32());
        switch (subtype) {
            case WIDE_LABELS -> wideLabels.writeBytes(bytes);
            case WIDE_MISSING -> wideMissing.writeBytes(bytes);
            default -> extensions.put(subtype, bytes);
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
        joinSegments();
        Map<String, String> longNames = pairs(13);
        List<String> names = new ArrayList<>();
        Map<String, Field> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Field field : fields) {
            String shortName = Binary.tag(field.shortName);
            String name =
                    encoding.text(longNames.getOrDefault(shortName, shortName).getBytes(StandardCharsets.ISO_8859_1));
            names.add(name);
            byName.put(name, field);
            weight = field.element == weightElement ? name : weight;
        }
        SpssWideStrings wide = new SpssWideStrings(in.order(), name -> byName.get(encoding.text(name)));
        wide.readLabels(wideLabels.toByteArray());
        wide.readMissing(wideMissing.toByteArray());
        Map<List<List<byte[][]>>, Map<String, String>> decoded = new HashMap<>();
        for (int c = 0; c < fields.size(); c++) {
            Field field = fields.get(c);
            columns.add(new Column(
                    names.get(c),
                    encoding.text(field.label),
                    decoded.computeIfAbsent(field.valueLabels, sets -> decode(sets, field.width > 0))));
        }
        byte[] count = extensions.getOrDefault(16, new byte[0]);
        cases = cases < 0 && count.length == 16
                ? ByteBuffer.wrap(count).order(in.order()).getLong(8)
                : cases;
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

    private void joinSegments() throws IOException {
        Map<String, String> lengths = pairs(14);
        int segmentsLeft = 0;
        for (Field field : byElement.values()) {
            Binary.within(field.element + (field.width + 7) / 8, elements, "a width");
            if (segmentsLeft-- > 0) {
                fields.get(fields.size() - 1).segments.add(field);
            } else {
                String length = lengths.getOrDefault(Binary.tag(field.shortName), "");
                segmentsLeft = length.matches("\\d{1,5}") ? (Integer.parseInt(length) - 1) / SEGMENT : 0;
                fields.add(field);
            }
        }
        if (fields.isEmpty()) {
            throw Binary.damaged("the list of variables");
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
