package org.chibar.io.read.source;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.io.read.cell.Labels;

/**
 * Splits the lines of R's ftable into the cells of a grid. Its row labels are known by where they stand, since those that
 * repeat are left blank.
 */
final class Ftable implements Function<String, String[]> {
    private static final Pattern NAME = Pattern.compile("\"[^\"]*\"|\\S+");

    /** Where each column of row labels starts, and then where the names of the column variables do. */
    private final int[] starts;

    /** Where each column of counts ends, since counts and their labels are aligned right. The first entry is for the names. */
    private final int[] ends;

    private Ftable(int[] starts, int[] ends) {
        this.starts = starts;
        this.ends = ends;
    }

    /** Empty unless some lines that are set in stand above a line of names that ends before they begin. */
    static Optional<Function<String, String[]>> of(List<String> lines) {
        int headers =
                (int) lines.stream().takeWhile(line -> line.startsWith(" ")).count();
        if (headers == 0 || headers + 1 >= lines.size()) {
            return Optional.empty();
        }
        int indent = lines.get(0).length() - lines.get(0).stripLeading().length();
        String names = lines.get(headers).stripTrailing();
        String first = lines.get(headers + 1);
        if (names.length() >= indent || first.length() <= indent) {
            return Optional.empty();
        }
        int[] starts = IntStream.concat(
                        NAME.matcher(names).results().mapToInt(match -> match.start()), IntStream.of(indent))
                .toArray();
        int ofNames = lines.stream()
                .limit(headers)
                .mapToInt(line -> NAME.matcher(line)
                        .results()
                        .mapToInt(match -> match.end())
                        .findFirst()
                        .orElseThrow())
                .max()
                .orElseThrow();
        return Optional.of(new Ftable(
                starts,
                IntStream.concat(
                                IntStream.of(ofNames),
                                NAME.matcher(first)
                                        .results()
                                        .filter(match -> match.start() >= indent)
                                        .mapToInt(match -> match.end()))
                        .toArray()));
    }

    @Override
    public String[] apply(String line) {
        int[] cuts = IntStream.concat(Arrays.stream(starts), Arrays.stream(ends))
                .map(at -> Math.min(at, line.length()))
                .toArray();
        if (line.stripTrailing().length() > ends[ends.length - 1]
                || Arrays.stream(cuts)
                        .anyMatch(at ->
                                at > 0 && at < line.length() && line.charAt(at) != ' ' && line.charAt(at - 1) != ' ')) {
            throw InputException.of(
                    "invalid-cross-tab",
                    "The line '{text}' does not line up with the columns of the table.",
                    "Write it again, or write as.data.frame of it as CSV.",
                    Labels.words(line));
        }
        return IntStream.range(1, cuts.length)
                .mapToObj(k -> String.join(
                        " ", SpacedSource.words(line.substring(cuts[k - 1], Math.max(cuts[k - 1], cuts[k])))))
                .toArray(String[]::new);
    }
}
