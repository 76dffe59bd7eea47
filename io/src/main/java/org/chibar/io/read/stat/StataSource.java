package org.chibar.io.read.stat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.chibar.io.read.source.TextFiles;
import org.jspecify.annotations.Nullable;

/** The cases of a Stata file. Its value labels follow the data, so the file is opened twice. Every kind of missing value is empty. */
public final class StataSource implements Source {
    private static final int MAX_LONG_STRINGS = 200_000;

    /** This much of a long string is enough to tell that it is no category. */
    private static final int LONG_STRING_BYTES = 255;

    private final Binary in;
    private final StataHeader header;
    private final ByteBuffer row;
    private final Map<String, Map<String, String>> valueLabels = new HashMap<>();
    private final Map<List<Long>, String> longStrings = new HashMap<>();
    private long read;

    private StataSource(InputStream bytes, InputStream again) throws IOException {
        this.in = new Binary(bytes, ByteOrder.LITTLE_ENDIAN);
        this.header = new StataHeader(in);
        this.row = ByteBuffer.allocate(header.rowBytes()).order(in.order());
        Binary tail = new Binary(again, in.order());
        in.skipTo(header.data);
        if (header.isTagged()) {
            in.expect("<data>");
            readLongStrings(tail);
        }
        readValueLabels(tail);
    }

    public static boolean recognizes(byte[] start) {
        return TextFiles.startsWith(start, "<stata_dta>".chars().toArray())
                || (start.length > 3
                        && start[0] >= 110
                        && start[0] <= 115
                        && (start[1] == 1 || start[1] == 2)
                        && start[2] == 1);
    }

    public static <T> T read(Path file, Function<Source, T> reader) throws IOException {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
                InputStream again = new BufferedInputStream(Files.newInputStream(file))) {
            return reader.apply(new StataSource(bytes, again));
        }
    }

    private void readLongStrings(Binary tail) throws IOException {
        tail.skipTo(header.strings);
        tail.expect("<strls>");
        while (longStrings.size() < MAX_LONG_STRINGS && tail.bytes(3)[0] == 'G') {
            List<Long> key = List.of((long) tail.i32(), header.format == 117 ? (long) tail.i32() : tail.i64());
            tail.skip(1);
            long length = Integer.toUnsignedLong(tail.i32());
            longStrings.put(key, header.encoding.text(tail.bytes(Math.min(length, LONG_STRING_BYTES))));
            tail.skip(Math.max(0, length - LONG_STRING_BYTES));
        }
    }

    private void readValueLabels(Binary tail) throws IOException {
        tail.skipTo(header.valueLabels);
        if (header.isTagged()) {
            tail.expect("<value_labels>");
        }
        // An old file's length of the table, or a new one's tag and length, is not needed.
        for (byte[] opening = new byte[4]; tail.tryFill(opening, 4) && !(header.isTagged() && opening[1] == '/'); ) {
            tail.skip(header.isTagged() ? 5 : 0);
            String name = header.encoding.text(tail.bytes(header.nameBytes()));
            tail.skip(3);
            int count = tail.i32();
            int length = tail.i32();
            ByteBuffer numbers = ByteBuffer.wrap(tail.bytes(8L * count)).order(tail.order());
            byte[] texts = tail.bytes(length);
            Map<String, String> labels = new HashMap<>();
            for (int k = 0; k < count; k++) {
                int offset = Binary.within(numbers.getInt(4 * k), length, "the value labels");
                labels.put(
                        Integer.toString(numbers.getInt(4 * (count + k))),
                        header.encoding.text(texts, offset, Math.min(LONG_STRING_BYTES, length - offset)));
            }
            valueLabels.put(name, labels);
            tail.skip(header.isTagged() ? "</lbl>".length() : 0);
            Limits.requireLabelBytes(tail.position() - header.valueLabels);
        }
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(IntStream.range(0, header.types.length)
                .mapToObj(v -> new Column(
                        header.names.get(v),
                        header.labels.get(v),
                        valueLabels.getOrDefault(header.valueLabelNames.get(v), Map.of())))
                .toList());
    }

    @Override
    public List<Message> notes() {
        return header.encoding.notes();
    }

    @Override
    public @Nullable Line next() {
        if (read == header.cases) {
            return null;
        }
        try {
            in.fill(row.array(), row.capacity());
            String[] cells = new String[header.types.length];
            for (int v = 0, at = 0; v < cells.length; at += StataHeader.bytes(header.types[v++])) {
                cells[v] = cell(header.types[v], at);
            }
            return Line.of(++read, cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String cell(int type, int at) throws IOException {
        // The highest values stand for missing: one before format 113, and 27 since.
        int reserved = header.format < 113 ? 1 : 27;
        return switch (type) {
            case StataHeader.BYTE -> row.get(at) > Byte.MAX_VALUE - reserved ? "" : Labels.ofNumber(row.get(at));
            case StataHeader.INT ->
                row.getShort(at) > Short.MAX_VALUE - reserved ? "" : Labels.ofNumber(row.getShort(at));
            case StataHeader.LONG ->
                row.getInt(at) > Integer.MAX_VALUE - reserved ? "" : Labels.ofNumber(row.getInt(at));
            case StataHeader.FLOAT -> ofFloat(row.getFloat(at));
            case StataHeader.DOUBLE -> row.getDouble(at) >= 0x1p1023 ? "" : Labels.ofNumber(row.getDouble(at));
            case StataHeader.STRL -> longString(row.getLong(at));
            default -> header.encoding.text(row.array(), at, type);
        };
    }

    /** By way of its shortest text, so that 0.1 stays 0.1. */
    private static String ofFloat(float value) {
        return value >= 0x1p127f
                ? ""
                : Labels.ofNumber(value == Math.rint(value) ? value : Double.parseDouble(Float.toString(value)));
    }

    private String longString(long reference) throws IOException {
        // ReadStat writes format 119 with the references of 118.
        String text = reference == 0
                ? ""
                : longStrings.getOrDefault(
                        key(reference, header.format == 117 ? 32 : header.format == 118 ? 16 : 24),
                        longStrings.get(key(reference, 16)));
        if (text == null && longStrings.size() < MAX_LONG_STRINGS) {
            throw Binary.damaged("a long string");
        }
        return text == null ? "long text " + reference : text;
    }

    /** The variable, in so many bits, and the observation. */
    private List<Long> key(long reference, int bits) {
        return in.order().equals(ByteOrder.LITTLE_ENDIAN)
                ? List.of(reference & ((1L << bits) - 1), reference >>> bits)
                : List.of(reference >>> (64 - bits), reference & (-1L >>> bits));
    }
}
