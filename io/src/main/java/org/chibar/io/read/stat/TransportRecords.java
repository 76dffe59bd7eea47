package org.chibar.io.read.stat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * A SAS transport file, which is a series of 80-byte records. Header records divide it into sections, and the bytes of a
 * section run on from one record to the next. Only a header shows where a data set's rows end.
 */
final class TransportRecords {
    static final int RECORD = 80;

    /** A header is this, a name of eight characters, {@link #AFTER_NAME}, and some digits. */
    static final String BEFORE_NAME = "HEADER RECORD*******";

    private static final String AFTER_NAME = "HEADER RECORD!!!!!!!";
    private static final byte[] OPENING = BEFORE_NAME.getBytes(StandardCharsets.US_ASCII);
    private static final int NAME_END = BEFORE_NAME.length() + 8;

    private final Binary in;
    private final byte[] record = new byte[RECORD];
    private int used;
    private boolean atHeader;
    private boolean ended;

    TransportRecords(InputStream bytes) throws IOException {
        this.in = new Binary(new BufferedInputStream(bytes), ByteOrder.BIG_ENDIAN);
        advance();
    }

    /** Passes over the rest of this section, and tells whether another follows. */
    boolean hasNext() throws IOException {
        while (!ended && !atHeader) {
            advance();
        }
        return !ended;
    }

    /** The same, for a section with one of these names. */
    boolean isNext(String... names) throws IOException {
        return hasNext()
                && List.of(names).contains(text(BEFORE_NAME.length(), NAME_END).strip());
    }

    /** Enters the next section, which must have one of these names, and gives the last 32 characters of its header. */
    String enter(String... names) throws IOException {
        if (!isNext(names)) {
            throw ended ? Binary.cutShort() : Binary.damaged("the " + names[0] + " header");
        }
        String numbers = text(NAME_END + AFTER_NAME.length(), RECORD);
        advance();
        return numbers;
    }

    /** Fills as much of the array as this section has left, and gives that number of bytes. */
    int read(byte[] into) throws IOException {
        int filled = 0;
        while (filled < into.length && !ended && !atHeader) {
            int length = Math.min(into.length - filled, RECORD - used);
            System.arraycopy(record, used, into, filled, length);
            filled += length;
            used += length;
            if (used == RECORD) {
                advance();
            }
        }
        return filled;
    }

    /** The next bytes of this section, which must have so many. */
    byte[] bytes(int length) throws IOException {
        byte[] bytes = new byte[length];
        if (read(bytes) < length) {
            throw ended ? Binary.cutShort() : Binary.damaged("the list of variables");
        }
        return bytes;
    }

    private void advance() throws IOException {
        ended = !in.tryFill(record, RECORD);
        used = 0;
        atHeader = Arrays.equals(record, 0, OPENING.length, OPENING, 0, OPENING.length)
                && text(NAME_END, RECORD).startsWith(AFTER_NAME);
    }

    private String text(int from, int to) {
        return new String(record, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
