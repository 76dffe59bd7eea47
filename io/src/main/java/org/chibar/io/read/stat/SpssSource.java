package org.chibar.io.read.stat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.chibar.io.read.source.TextFiles;
import org.chibar.io.read.stat.SpssDictionary.Field;
import org.jspecify.annotations.Nullable;

/** The cases of an SPSS system file: plain, compressed by bytecode, or by zlib on top of that. Declared missing values are empty. */
public final class SpssSource implements Source {
    private static final long SYSTEM_MISSING = Double.doubleToLongBits(-Double.MAX_VALUE);
    private static final long SPACES = 0x2020202020202020L;

    private final SpssDictionary dictionary;
    private final Binary data;
    private final ByteBuffer row;
    private final double[][] missingNumbers;
    private final List<Set<String>> missingStrings;
    private final byte[] codes = new byte[8];
    private int nextCode = codes.length;
    private boolean ended;
    private long read;

    public SpssSource(InputStream bytes) throws IOException {
        InputStream buffered = new BufferedInputStream(bytes);
        Binary in = new Binary(buffered, ByteOrder.LITTLE_ENDIAN);
        this.dictionary = new SpssDictionary(in);
        if (dictionary.compression == 2) {
            in.skip(8);
            long trailer = in.i64();
            in.skip(8);
            this.data =
                    new Binary(new BufferedInputStream(new ZlibBlocks(buffered, trailer - in.position())), in.order());
        } else {
            this.data = in;
        }
        this.row = ByteBuffer.allocate(8 * dictionary.elements).order(in.order());
        this.missingNumbers = dictionary.fields.stream()
                .map(field -> field.missing.stream()
                        .filter(value -> field.width == 0 && value.length == 8)
                        .mapToDouble(dictionary::number)
                        .toArray())
                .toArray(double[][]::new);
        this.missingStrings = dictionary.fields.stream()
                .map(field -> field.missing.stream()
                        .map(value -> dictionary.encoding.text(value))
                        .collect(Collectors.toSet()))
                .toList();
    }

    public static boolean recognizes(byte[] start) {
        return TextFiles.startsWith(start, '$', 'F', 'L', '2') || TextFiles.startsWith(start, '$', 'F', 'L', '3');
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(dictionary.columns);
    }

    @Override
    public Optional<String> weight() {
        return Optional.ofNullable(dictionary.weight);
    }

    @Override
    public List<Message> notes() {
        return dictionary.encoding.notes();
    }

    @Override
    public @Nullable Line next() {
        try {
            if (!(dictionary.compression == 0 ? data.tryFill(row.array(), row.capacity()) : expand())) {
                if (read < dictionary.cases) {
                    throw Binary.cutShort();
                }
                return null;
            }
            if (read++ == dictionary.cases && dictionary.cases > 0) {
                throw Binary.damaged("the number of cases");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String[] cells = new String[dictionary.fields.size()];
        Arrays.setAll(cells, this::cell);
        return Line.of(read, cells);
    }

    private String cell(int column) {
        Field field = dictionary.fields.get(column);
        if (field.width > 0) {
            String text = string(field);
            return missingStrings.get(column).contains(text) ? "" : text;
        }
        double value = row.getDouble(8 * field.element);
        double[] missing = missingNumbers[column];
        boolean isMissing =
                value == -Double.MAX_VALUE || (field.missingRange && value >= missing[0] && value <= missing[1]);
        for (double code : missing) {
            isMissing |= value == code;
        }
        return isMissing ? "" : Labels.ofNumber(value);
    }

    private String string(Field field) {
        if (field.segments.isEmpty()) {
            return dictionary.encoding.text(row.array(), 8 * field.element, field.width);
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.write(row.array(), 8 * field.element, field.width);
        field.segments.forEach(segment -> whole.write(row.array(), 8 * segment.element, segment.width));
        return dictionary.encoding.text(whole.toByteArray());
    }

    /** Decodes one case; false at the end of the data. */
    private boolean expand() throws IOException {
        byte[] raw = new byte[8];
        for (int at = 0; at < row.capacity(); at += 8) {
            int code = nextCode();
            switch (code) {
                case 252 -> {
                    if (at > 0) {
                        throw Binary.cutShort();
                    }
                    return false;
                }
                case 253 -> {
                    data.fill(raw, 8);
                    row.put(at, raw);
                }
                case 254 -> row.putLong(at, SPACES);
                case 255 -> row.putLong(at, SYSTEM_MISSING);
                default -> row.putDouble(at, code - dictionary.bias);
            }
        }
        return true;
    }

    private int nextCode() throws IOException {
        int code = 0;
        while (code == 0 && !ended) {
            if (nextCode == codes.length) {
                ended = !data.tryFill(codes, codes.length);
                nextCode = 0;
            }
            code = codes[nextCode++] & 0xFF;
            ended |= code == 252;
        }
        return ended ? 252 : code;
    }
}
