package org.chibar.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/**
 * Writes lines of ASCII for R to a stream that Java's own logs share, as with {@code -verbose:gc}. A line goes in marked
 * pieces, each short enough for one write that no log can break into. R joins them, and passes over everything else.
 */
final class RFrames extends Writer {
    private static final String MORE = "chibar+";
    private static final String LAST = "chibar.";

    /** Linux keeps a write of up to 4,096 bytes whole. */
    private static final int LONGEST = 4000;

    private final OutputStream out;
    private final StringBuilder piece = new StringBuilder();

    RFrames(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
            if (text[i] == '\n') {
                send(LAST);
            } else if (piece.append(text[i]).length() == LONGEST) {
                send(MORE);
            }
        }
    }

    private void send(String mark) throws IOException {
        // A log may have stopped in the middle of a line, so each piece starts a new one.
        out.write(("\n" + mark + piece + "\n").getBytes(StandardCharsets.US_ASCII));
        piece.setLength(0);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
