package org.chibar.cli;

import java.io.PrintWriter;

/**
 * Where the command writes.
 *
 * @param out results
 * @param err progress, warnings and errors
 * @param interactive whether a person is watching {@code err}
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    void warn(String warning) {
        line("warning: " + warning);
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
