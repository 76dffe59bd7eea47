package org.chibar.io.read.stat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads numbers in either byte order. It believes no length that a file states until it is within a bound. */
final class Binary {
    /** The longest text or record that is held in memory. */
    static final int MAX_FIELD = 1 << 24;

    private final InputStream in;
    private final ByteBuffer word = ByteBuffer.allocate(8);
    private long position;

    /** Thrown where the bytes cannot be what the format says. */
    static IOException damaged(String what) {
        return new IOException("it is damaged, at " + what);
    }

    Binary(InputStream in, ByteOrder order) {
        this.in = in;
        word.order(order);
    }

    ByteOrder order() {
        return word.order();
    }

    void order(ByteOrder order) {
        word.order(order);
    }

    /** Fills the array; false if the input ended just before it. */
    boolean tryFill(byte[] bytes, int length) throws IOException {
        int read = in.readNBytes(bytes, 0, length);
        position += read;
        if (read > 0 && read < length) {
            throw cutShort();
        }
        return read == length;
    }

    void fill(byte[] bytes, int length) throws IOException {
        if (!tryFill(bytes, length)) {
            throw cutShort();
        }
    }

    static IOException cutShort() {
        return new EOFException("it is cut short");
    }

    byte[] bytes(long length) throws IOException {
        byte[] bytes = in.readNBytes(within(length, MAX_FIELD, "a length"));
        position += bytes.length;
        if (bytes.length < length) {
            throw cutShort();
        }
        return bytes;
    }

    int u8() throws IOException {
        return next(1).get(0) & 0xFF;
    }

    int u16() throws IOException {
        return next(2).getShort(0) & 0xFFFF;
    }

    int i32() throws IOException {
        return next(4).getInt(0);
    }

    long i64() throws IOException {
        return next(8).getLong(0);
    }

    void skip(long length) throws IOException {
        if (length < 0) {
            throw damaged("a length");
        }
        try {
            in.skipNBytes(length);
        } catch (EOFException e) {
            throw cutShort();
        }
        position += length;
    }

    void skipTo(long target) throws IOException {
        skip(target - position);
    }

    long position() {
        return position;
    }

    void expect(String tag) throws IOException {
        if (!tag.equals(new String(bytes(tag.length()), StandardCharsets.ISO_8859_1))) {
            throw damaged(tag);
        }
    }

    static int within(long value, int most, String what) throws IOException {
        if (value < 0 || value > most) {
            throw damaged(what);
        }
        return (int) value;
    }

    /** Bytes as characters of the same values, up to the first zero byte and trimmed, for tags and keys. */
    static String tag(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1).split("\0", 2)[0].strip();
    }

    private ByteBuffer next(int length) throws IOException {
        fill(word.array(), length);
        return word;
    }
}
