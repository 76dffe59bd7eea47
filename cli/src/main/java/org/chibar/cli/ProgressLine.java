package org.chibar.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.chibar.core.plugin.Execution;

/** Shows a bar with the time left, on one line that is erased at the end. */
final class ProgressLine implements Execution.Progress {
    static final String ERASE = "\r\u001b[K";
    private static final long PAUSE_NANOS = 200_000_000;
    private static final int WIDTH = 20;

    private final PrintWriter err;
    private final LongSupplier nanos;
    private long started;
    private long lastShown;
    private int seen;

    ProgressLine(PrintWriter err, LongSupplier nanos) {
        this.err = err;
        this.nanos = nanos;
    }

    @Override
    public synchronized void update(String task, int done, int total) {
        // Threads may report out of order, so the calls are counted here.
        long now = nanos.getAsLong();
        if (seen++ == 0) {
            started = now;
            lastShown = now;
        }
        if (seen == total) {
            seen = 0;
            err.print(ERASE);
        } else if (now - lastShown > PAUSE_NANOS) {
            int filled = (int) ((long) WIDTH * seen / total);
            long left = Math.round((now - started) / 1e9 / (seen - 1) * (total - seen));
            err.printf(
                    Locale.ROOT,
                    "%s%s [%s%s] %d%%, %d:%02d left",
                    ERASE,
                    task,
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    100L * seen / total,
                    left / 60,
                    left % 60);
            lastShown = now;
        }
        err.flush();
    }
}
