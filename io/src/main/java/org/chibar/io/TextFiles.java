package org.chibar.io;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.chibar.core.InputException;

/** Opens a text file in the encoding that it shows itself to have. */
final class TextFiles {
    private static final int SAMPLE = 1 << 20;

    private TextFiles() {}

    /** UTF-16 or UTF-32 if marked or plain to see; else UTF-8 if the start is valid UTF-8; else Windows-1252. */
    static BufferedReader open(InputStream in, String file) throws IOException {
        try {
            byte[] start = in.readNBytes(SAMPLE);
            CharsetDecoder strict = charset(start, file).newDecoder();
            BufferedReader reader = new BufferedReader(
                    new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(start), in), strict));
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            return reader;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private static Charset charset(byte[] start, String file) {
        if (startsWith(start, 'P', 'K', 3, 4)
                || startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)
                || startsWith(start, 0x1F, 0x8B)) {
            throw new InputException(
                    "File '" + file + "' is a spreadsheet or an archive, not text.", "Save the data as CSV.");
        }
        if (startsWith(start, 0xFF, 0xFE, 0, 0) || startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(start, 0xFF, 0xFE) || startsWith(start, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        IntStream.range(0, start.length).filter(i -> start[i] == 0).forEach(i -> zeros[i % 2]++);
        if (Math.max(zeros[0], zeros[1]) > start.length / 4 && Math.min(zeros[0], zeros[1]) <= start.length / 50) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (zeros[0] + zeros[1] > 0) {
            throw new InputException("File '" + file + "' is not text.", "Save the data as CSV.");
        }
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), start.length < SAMPLE)
                .isError();
        return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }
}
