package org.chibar.io.read.stat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Passes a SAS file on page by page, with two things mended that Parso would misread.
 *
 * <p>Each block of names and labels is stated at its full length. ReadStat, and so haven, writes text into the padding
 * after the stated length, and Parso then loses those columns. And the number of deleted rows is copied to the word after
 * it, where Parso looks for it.
 */
final class SasPages extends InputStream {
    private static final int OPENING = 288;
    private static final long TEXT_SIGNATURE = -3;
    private static final int DATA_PAGE = 0x0100;
    private static final int ROW_SIZE_SIGNATURE = 0xF7F7F7F7;

    /** The word of the row-size subheader that counts the deleted rows. */
    private static final int DELETED_ROWS = 7;

    /** SAS's number for the encoding of the file's text. */
    final int encodingNumber;

    private final InputStream in;
    private final ByteOrder order;
    private final int word;
    private final byte[] page;
    private ByteArrayInputStream waiting;
    private boolean rowSizeSeen;

    SasPages(InputStream in) throws IOException {
        this.in = in;
        Binary file = new Binary(in, ByteOrder.LITTLE_ENDIAN);
        byte[] opening = file.bytes(OPENING);
        this.order = opening[37] == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        this.encodingNumber = Byte.toUnsignedInt(opening[70]);
        this.word = opening[32] == '3' ? 8 : 4;
        int sizes = opening[35] == '3' ? 200 : 196;
        ByteBuffer header = ByteBuffer.wrap(opening).order(order);
        byte[] rest = file.bytes(header.getInt(sizes) - OPENING);
        this.page = new byte
                [OPENING + Binary.within(header.getInt(sizes + 4) - OPENING, Binary.MAX_FIELD, "the size of a page")];
        this.waiting = new ByteArrayInputStream(ByteBuffer.allocate(OPENING + rest.length)
                .put(opening)
                .put(rest)
                .array());
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? waiting.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return hasMore() ? waiting.read(into, offset, length) : -1;
    }

    private boolean hasMore() throws IOException {
        if (waiting.available() == 0 && in.readNBytes(page, 0, page.length) == page.length) {
            mend(ByteBuffer.wrap(page).order(order));
            waiting = new ByteArrayInputStream(page);
        }
        return waiting.available() > 0;
    }

    private void mend(ByteBuffer bytes) {
        int subheaders = (bytes.getShort(4 * word) & 0x0F00) == DATA_PAGE ? 0 : bytes.getShort(4 * word + 4);
        for (int k = 0, pointer = 4 * word + 8;
                k < subheaders && pointer + 3 * word <= page.length;
                k++, pointer += 3 * word) {
            long offset = word(bytes, pointer);
            long length = word(bytes, pointer + word);
            if (page[pointer + 2 * word] == 0 && offset >= 0 && length > 2L * word && length <= page.length - offset) {
                mendSubheader(bytes, (int) offset, (int) length);
            }
        }
    }

    private void mendSubheader(ByteBuffer bytes, int offset, int length) {
        // Its signature is four bytes, at either end of the first word.
        boolean isRowSize =
                bytes.getInt(offset) == ROW_SIZE_SIGNATURE || bytes.getInt(offset + word - 4) == ROW_SIZE_SIGNATURE;
        if (word(bytes, offset) == TEXT_SIGNATURE) {
            bytes.putShort(offset + word, (short) Math.min(Short.MAX_VALUE, length - word));
        } else if (isRowSize && !rowSizeSeen && length >= (DELETED_ROWS + 2) * word) {
            rowSizeSeen = true;
            System.arraycopy(page, offset + DELETED_ROWS * word, page, offset + (DELETED_ROWS + 1) * word, word);
        }
    }

    private long word(ByteBuffer bytes, int at) {
        return word == 8 ? bytes.getLong(at) : bytes.getInt(at);
    }
}
