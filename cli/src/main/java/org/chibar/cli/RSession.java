package org.chibar.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs commands for the R package, one after another in one process. A request is one line of JSON: an array with the
 * text that stands for standard input, and then the arguments. {@link RTerminal} writes the answer.
 */
public final class RSession {
    private static final int WARM_UP_FITS = 120;

    /** The whole table comes as one string. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final Main main = new Main();

    RSession() {}

    /** Serves until standard input ends, as it does when R goes away, even in the middle of a command. */
    public static void main(String[] unused) throws IOException {
        PrintWriter out = new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
        // What a plugin prints must not be taken for an answer.
        System.setOut(System.err);
        Main.tunePicocli();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        RSession session = new RSession();
        ExecutorService worker = Executors.newSingleThreadExecutor();
        worker.execute(session::warmUp);
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String request = line;
            worker.execute(() -> session.answer(request, out));
        }
        System.exit(0);
    }

    /** Java is slow until it has compiled what runs often. This moves that into the first call, out of a user's loop. */
    private void warmUp() {
        String request = Resources.lines("warm-up.json").get(0);
        for (int i = 0; i < WARM_UP_FITS; i++) {
            answer(request, new PrintWriter(Writer.nullWriter()));
        }
    }

    void answer(String request, PrintWriter out) {
        RTerminal terminal = new RTerminal(out);
        try {
            List<String> words = words(request);
            terminal.data = words.get(0);
            main.serve(words.subList(1, words.size()).toArray(String[]::new), terminal);
        } catch (IOException | RuntimeException | Error e) {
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
