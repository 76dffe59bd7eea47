package org.chibar.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands for the R package, one after another in one process. A request is a line of JSON, with an array of the
 * size of the data in bytes and then the arguments. The data follow, and stand for standard input. {@link RTerminal}
 * writes the answer.
 */
public final class RSession {
    private static final int WARM_UP_FITS = 120;
    private static final JsonFactory JSON = new JsonFactory();

    private final Main main = new Main();
    private final RReading reading = new RReading();

    RSession() {}

    /** Serves until standard input ends, as it does when R goes away, even in the middle of a command. */
    public static void main(String[] unused) throws IOException {
        // R waits for an answer or for the end of the process, so a thread that can give no answer ends it.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            try {
                failure.printStackTrace();
            } finally {
                Runtime.getRuntime().halt(Main.BUG);
            }
        });
        PrintWriter out = new PrintWriter(new RFrames(new FileOutputStream(FileDescriptor.out)));
        // What a plugin prints goes to the log that R shows if Java ends.
        System.setOut(System.err);
        Main.tunePicocli();
        RSession session = new RSession();
        ExecutorService worker = Executors.newSingleThreadExecutor();
        worker.execute(session::warmUp);
        session.serve(System.in, out, worker);
        System.exit(0);
    }

    /** Java is slow until it has compiled what runs often. This moves that into the first call, out of a user's loop. */
    private void warmUp() {
        String request = Resources.lines("warm-up.json").get(0);
        for (int i = 0; i < WARM_UP_FITS; i++) {
            answer(request, new PrintWriter(Writer.nullWriter()));
        }
    }

    /** Hands each request to the worker, and so is free to see the input end. */
    void serve(InputStream input, PrintWriter out, Executor worker) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(input));
        try {
            while (true) {
                List<String> words = words(line(in));
                byte[] data = data(in, Long.parseLong(words.get(0)));
                worker.execute(() -> answer(words.subList(1, words.size()), data, out));
            }
        } catch (EOFException e) {
            // R has gone, and needs no answer.
        }
    }

    private static String line(DataInputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (byte next = in.readByte(); next != '\n'; next = in.readByte()) {
            line.write(next);
        }
        return line.toString(StandardCharsets.UTF_8);
    }

    /** Null if there is no room. The data are then passed over, so that the next request can be read. */
    private static byte @Nullable [] data(DataInputStream in, long size) throws IOException {
        byte[] data;
        try {
            data = new byte[Math.toIntExact(size)];
        } catch (OutOfMemoryError | ArithmeticException e) {
            // A pipe cannot skip, so the bytes are read and dropped.
            byte[] spare = new byte[8192];
            for (long left = size; left > 0; left -= spare.length) {
                in.readFully(spare, 0, (int) Math.min(left, spare.length));
            }
            return null;
        }
        in.readFully(data);
        return data;
    }

    /** Answers a small request whose array starts with the data themselves, and not with their size. */
    void answer(String request, PrintWriter out) {
        try {
            List<String> words = words(request);
            answer(words.subList(1, words.size()), words.get(0).getBytes(StandardCharsets.UTF_8), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void answer(List<String> arguments, byte @Nullable [] data, PrintWriter out) {
        RTerminal terminal = new RTerminal(out);
        try {
            if (data == null) {
                terminal.failForMemory();
            } else {
                terminal.data = data;
                if (arguments.indexOf(RReading.COMMAND) == 0) {
                    reading.run(arguments.toArray(String[]::new), terminal);
                } else {
                    main.serve(arguments.toArray(String[]::new), terminal);
                }
            }
        } catch (OutOfMemoryError e) {
            terminal.failForMemory();
        } catch (RuntimeException | Error e) {
            // R waits for an answer, whatever happened.
            terminal.fail(Main.BUG, "This is a bug in chibar: " + e);
        }
        terminal.finish();
    }

    private static List<String> words(String request) throws IOException {
        List<String> words = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(request)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    words.add(parser.getText());
                }
            }
        }
        return words;
    }
}
