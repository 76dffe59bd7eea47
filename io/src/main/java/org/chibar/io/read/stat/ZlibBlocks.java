package org.chibar.io.read.stat;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates zlib streams that lie end to end. */
final class ZlibBlocks extends InputStream {
    private final InputStream in;
    private final Inflater inflater = new Inflater();
    private final byte[] packed = new byte[1 << 14];
    private long left;
    private int filled;

    /** They take up the next {@code length} bytes. */
    ZlibBlocks(InputStream in, long length) {
        this.in = in;
        this.left = length;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int read = 0;
            while (read == 0 && length > 0) {
                int unread = inflater.getRemaining();
                if (inflater.finished() || filled == 0) {
                    if (left <= 0 && unread == 0) {
                        return -1;
                    }
                    inflater.reset();
                    inflater.setInput(packed, filled - unread, unread);
                }
                if (inflater.needsInput()) {
                    filled = in.readNBytes(packed, 0, (int) Math.max(0, Math.min(left, packed.length)));
                    if (filled == 0) {
                        throw Binary.cutShort();
                    }
                    left -= filled;
                    inflater.setInput(packed, 0, filled);
                }
                read = inflater.inflate(into, offset, length);
                if (inflater.needsDictionary()) {
                    throw Binary.damaged("the compressed data");
                }
            }
            return read;
        } catch (DataFormatException e) {
            throw Binary.damaged("the compressed data");
        }
    }
}
