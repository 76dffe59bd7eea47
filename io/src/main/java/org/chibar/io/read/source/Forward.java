package org.chibar.io.read.source;

import java.io.IOException;
import java.io.InputStream;

/**
 * A stream that is only ever read from start to end, and is left open for its owner. Java's file streams seek when they
 * skip or count what is left, and a pipe cannot seek.
 */
public final class Forward extends InputStream {
    private final InputStream in;

    public Forward(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        return in.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return in.read(into, offset, length);
    }
}
