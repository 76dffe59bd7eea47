package org.chibar.core.plugin;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.chibar.core.Message;
import org.chibar.core.problem.Problem;

/** Tells the user, once and early, that some work will take long. */
final class LongWork {
    /** Work that takes less needs no word. */
    private static final double WORTH_A_NOTICE = 120;

    /** The first replicates also pay for compilation, so the pace is judged only after this many seconds. */
    private static final double WARM_UP = 3;

    private final Consumer<Message> notices;
    private final LongSupplier nanos;
    private final long started;
    private final AtomicBoolean told = new AtomicBoolean();

    LongWork(Consumer<Message> notices, LongSupplier nanos) {
        this.notices = notices;
        this.nanos = nanos;
        this.started = nanos.getAsLong();
    }

    static void beforeSolving(ConstraintSolver solver, Problem problem, Execution execution) {
        double seconds = solver.seconds(problem).orElse(0);
        if (seconds > WORTH_A_NOTICE) {
            execution.notice(Message.of(
                    "long-run",
                    "Fitting {problem} will take roughly {time}. To spare that, merge categories or choose fewer variables with `vars`. A test of an order may need no fit: try `with-fit=never`.",
                    problem.toString(),
                    spelled(seconds)));
        }
    }

    void afterReplicate(String task, int done, int total) {
        double elapsed = (nanos.getAsLong() - started) / 1e9;
        double left = elapsed / done * (total - done);
        if (elapsed > WARM_UP && left > WORTH_A_NOTICE && !told.getAndSet(true)) {
            notices.accept(Message.of(
                    "long-run",
                    "At this pace the {total:,d} replicates for {task} will take roughly {time}. Ask for fewer with `draws`, `simulations` or `starts`, whichever sets them.",
                    total,
                    task,
                    spelled(left)));
        }
    }

    private static String spelled(double seconds) {
        double hours = seconds / 3600;
        return hours < 2
                ? Math.round(seconds / 60) + " minutes"
                : hours < 48 ? Math.round(hours) + " hours" : Math.round(hours / 24) + " days";
    }
}
