package org.chibar.cli;

import java.io.PrintWriter;
import org.chibar.core.plugin.Execution;

/** Shows how far a simulation has come, on one line that is erased at the end. */
final class ProgressLine implements Execution.Progress {
    static final String ERASE = "\r\u001b[K";
    private static final long PAUSE_NANOS = 200_000_000;

    private final PrintWriter err;
    private long lastShown = System.nanoTime();

    ProgressLine(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void update(String task, int done, int total) {
        if (done == total || System.nanoTime() - lastShown > PAUSE_NANOS) {
            err.print(ERASE + (done == total ? "" : task + ": " + done + " of " + total));
            err.flush();
            lastShown = System.nanoTime();
        }
    }
}
