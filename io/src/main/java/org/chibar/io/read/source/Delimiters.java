package org.chibar.io.read.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.Message;

/** Opens text as the kind that its first lines show: delimited, separated by spaces, or R's ftable. */
public final class Delimiters {
    private static final int SAMPLE = 1 << 17;
    private static final int SAMPLE_LINES = 50;
    private static final String DELIMITERS = "\t;|,";
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private Delimiters() {}

    public static Source open(byte[] start, InputStream rest, String name) throws IOException {
        List<Message> notes = new ArrayList<>();
        BufferedReader text = new BufferedReader(TextFiles.open(start, rest, name, notes::add));
        text.mark(SAMPLE);
        char[] sample = new char[SAMPLE];
        int length = 0;
        while (length < SAMPLE) {
            int read = text.read(sample, length, SAMPLE - length);
            if (read < 0) {
                break;
            }
            length += read;
        }
        text.reset();
        int from = length > 0 && sample[0] == '\uFEFF' ? (int) text.skip(1) : 0;
        String opening = new String(sample, from, length - from);
        List<String> lines = firstLines(QUOTED.matcher(opening).replaceAll("q"));
        // A comma loses ties, since it also occurs inside numbers.
        char best = ',';
        long most = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            long alike = splitAlike(lines, DELIMITERS.charAt(i));
            if (alike > most) {
                most = alike;
                best = DELIMITERS.charAt(i);
            }
        }
        Optional<Function<String, String[]>> spaced = 2 * most >= lines.size()
                ? Optional.empty()
                : Ftable.of(firstLines(opening)).or(() -> SpacedSource.splitter(firstLines(opening)));
        return spaced.isPresent() ? new SpacedSource(text, spaced.get(), notes) : new CsvSource(text, best, notes);
    }

    private static List<String> firstLines(String text) {
        return text.lines().filter(line -> !line.isBlank()).limit(SAMPLE_LINES).toList();
    }

    private static long splitAlike(List<String> lines, char delimiter) {
        return lines.stream()
                .map(line -> line.chars().filter(c -> c == delimiter).count())
                .filter(count -> count > 0)
                .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
                .values()
                .stream()
                .max(Long::compare)
                .orElse(0L);
    }
}
