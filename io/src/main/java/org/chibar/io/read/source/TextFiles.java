package org.chibar.io.read.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.jspecify.annotations.Nullable;

/** Decodes text in the encoding that it shows itself to have. */
public final class TextFiles {
    public static final int SAMPLE = 1 << 16;
    private static final int BYTES_PER_STRAY_ZERO = 10;

    private TextFiles() {}

    /** UTF-16 or UTF-32 if marked or plain to see; else UTF-8 or Windows-1252. The start has already been read. */
    public static Reader open(byte[] start, InputStream rest, String name, Consumer<Message> notes) {
        InputStream in = joined(start, rest);
        if (startsWith(start, 0xFF, 0xFE, 0, 0) || startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return strict(in, Charset.forName("UTF-32"));
        }
        if (startsWith(start, 0xFF, 0xFE) || startsWith(start, 0xFE, 0xFF)) {
            return strict(in, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        IntStream.range(0, start.length).filter(i -> start[i] == 0).forEach(i -> zeros[i % 2]++);
        if (Math.max(zeros[0], zeros[1]) > start.length / 4 && Math.min(zeros[0], zeros[1]) <= start.length / 50) {
            return strict(in, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        if (zeros[0] + zeros[1] > 0) {
            requireNoStrayZero(start, zeros[0] + zeros[1], name);
            throw InputException.of(
                    "unsupported-format",
                    "{source} is not text.",
                    "Save the data as CSV, xlsx, SPSS, Stata or SAS.",
                    name);
        }
        return startsWith(start, 0xEF, 0xBB, 0xBF) ? strict(in, StandardCharsets.UTF_8) : new Undecided(in, notes);
    }

    /** A few zero bytes among text are a fault of that text, whereas a binary file has other control bytes too. */
    private static void requireNoStrayZero(byte[] start, int zeros, String name) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        if (zeros <= start.length / BYTES_PER_STRAY_ZERO
                && text.chars().noneMatch(c -> c > 0 && c < ' ' && !Character.isWhitespace(c))) {
            throw InputException.of(
                    "unsupported-format",
                    "{source} has a zero byte on line {line}, which text cannot have.",
                    "Remove it, or export the data again.",
                    name,
                    text.substring(0, text.indexOf(0) + 1).lines().count());
        }
    }

    public static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }

    /** Bytes already read, then the rest, which belongs to the caller and so stays open. */
    public static InputStream joined(byte[] start, InputStream rest) {
        return new SequenceInputStream(new ByteArrayInputStream(start), new Forward(rest));
    }

    private static Reader strict(InputStream in, Charset charset) {
        return new InputStreamReader(in, charset.newDecoder());
    }

    /** Passes ASCII through, and chooses the encoding at the first other byte, however late that comes. */
    private static final class Undecided extends Reader {
        private final PushbackInputStream in;
        private final byte[] bytes = new byte[SAMPLE];
        private final Consumer<Message> notes;
        private @Nullable Reader decided;

        Undecided(InputStream in, Consumer<Message> notes) {
            this.notes = notes;
            this.in = new PushbackInputStream(in, SAMPLE);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (decided != null) {
                return decided.read(into, offset, length);
            }
            int read = in.read(bytes, 0, Math.min(length, SAMPLE));
            for (int i = 0; i < read; i++) {
                if (bytes[i] < 0) {
                    in.unread(bytes, i, read - i);
                    decided = decide();
                    return i > 0 ? i : read(into, offset, length);
                }
                into[offset + i] = (char) bytes[i];
            }
            return read;
        }

        private Reader decide() throws IOException {
            byte[] next = in.readNBytes(SAMPLE);
            // Any character that is valid UTF-8 decides, so that text in two encodings fails and splits no category.
            if (new String(next, StandardCharsets.UTF_8).chars().anyMatch(c -> c > 0x7F && c != 0xFFFD)) {
                return strict(joined(next, in), StandardCharsets.UTF_8);
            }
            notes.accept(Message.of(
                    "assumed-encoding",
                    "The text is not UTF-8, and was read as Windows-1252. If labels look wrong, save it as UTF-8."));
            return strict(joined(next, in), Charset.forName("windows-1252"));
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
