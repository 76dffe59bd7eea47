package org.chibar.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the command writes.
 *
 * @param out results
 * @param err progress, warnings and errors
 * @param interactive whether a person is watching {@code err}
 * @param command the words that were typed
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive, List<String> command) {
    Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this(out, err, interactive, List.of());
    }

    Terminal typed(String[] args) {
        return new Terminal(
                out,
                err,
                interactive,
                Stream.concat(Stream.of("chibar"), Stream.of(args)).toList());
    }

    void warn(String warning) {
        line("warning: " + warning);
    }

    /** Says something at once, while the work goes on. */
    void note(String note) {
        line("note: " + note);
        err.flush();
    }

    /** Reports an error on one line and returns the status. */
    int fail(int status, String message) {
        line("error: " + message);
        return status;
    }

    private void line(String text) {
        err.println((interactive ? ProgressLine.ERASE : "") + text.replaceAll("\\p{Cc}", " "));
    }
}
