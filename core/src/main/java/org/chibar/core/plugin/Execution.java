package org.chibar.core.plugin;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.chibar.core.InputException;
import org.chibar.core.Message;

/**
 * Runs replicates: the seed, the threads, progress and cancellation. Immutable.
 *
 * <p>Replicate <i>i</i> of a task gets random numbers that depend only on the seed, the task's name and <i>i</i>, so
 * results are the same at any thread count.
 *
 * @since 1
 */
public final class Execution {
    /** The seed used when none is given. */
    public static final long DEFAULT_SEED = 1;

    private static final int MAX_THREADS = 1024;

    /** Hears how far a task has come. It may be called from several threads at once. */
    @FunctionalInterface
    public interface Progress {
        /** {@code done} of a task's {@code total} replicates have finished. */
        void update(String task, int done, int total);
    }

    /**
     * One replicate of a task.
     *
     * @since 2
     */
    @FunctionalInterface
    public interface Replicate<T> {
        /** The result, which must depend on the arguments alone. */
        T run(int index, UniformRandomProvider random);
    }

    private final long seed;
    private final int threads;
    private final Executor executor;
    private final Progress progress;
    private final Consumer<Message> notices;
    private final BooleanSupplier cancelled;

    private Execution(
            long seed,
            int threads,
            Executor executor,
            Progress progress,
            Consumer<Message> notices,
            BooleanSupplier cancelled) {
        this.seed = seed;
        this.threads = threads;
        this.executor = executor;
        this.progress = progress;
        this.notices = notices;
        this.cancelled = cancelled;
    }

    /** The default seed and one thread per core, with no listener. */
    public static Execution defaults() {
        Executor newThread = work -> {
            Thread thread = new Thread(work, "chibar-replicates");
            thread.setDaemon(true);
            thread.start();
        };
        return new Execution(
                DEFAULT_SEED,
                Runtime.getRuntime().availableProcessors(),
                newThread,
                (task, done, total) -> {},
                notice -> {},
                () -> false);
    }

    /** This execution with another seed. */
    public Execution withSeed(long seed) {
        return new Execution(seed, threads, executor, progress, notices, cancelled);
    }

    /** This execution with at most this many threads at work, the caller's included. */
    public Execution withThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw InputException.of(
                    "invalid-setting", "`threads` cannot be {value}.", "Give 1 to {limit}.", threads, MAX_THREADS);
        }
        return new Execution(seed, threads, executor, progress, notices, cancelled);
    }

    /** This execution with its helper threads taken from an executor. The calling thread works too, alone if it must. */
    public Execution withExecutor(Executor executor) {
        return new Execution(seed, threads, executor, progress, notices, cancelled);
    }

    /** This execution with a progress listener. */
    public Execution withProgress(Progress progress) {
        return new Execution(seed, threads, executor, progress, notices, cancelled);
    }

    /**
     * This execution with a listener for what cannot wait for the result, such as that the work will take hours. It may be called from any thread.
     *
     * @since 2
     */
    public Execution withNotices(Consumer<Message> notices) {
        return new Execution(seed, threads, executor, progress, notices, cancelled);
    }

    /**
     * Tells that listener.
     *
     * @since 2
     */
    public void notice(Message message) {
        notices.accept(message);
    }

    /** This execution with a test that is polled; once it is true, work ends with {@link CancellationException}. */
    public Execution withCancellation(BooleanSupplier cancelled) {
        return new Execution(seed, threads, executor, progress, notices, cancelled);
    }

    /** The seed. */
    public long seed() {
        return seed;
    }

    /**
     * For long loops to call now and then.
     *
     * @throws CancellationException if the work was cancelled or the thread interrupted
     */
    public void checkCancelled() {
        if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            throw cancellation();
        }
    }

    /** The random numbers of one replicate of a task. */
    public UniformRandomProvider random(String task, int index) {
        // RandomSource would make the same generators by reflection, which costs more than a small replicate.
        UniformRandomProvider mixer =
                new SplitMix64(new SplitMix64(seed).nextLong() ^ (((long) task.hashCode() << 32) + index));
        return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    }

    /** Runs the replicates and returns their results in order. The first failure, or an interrupt, stops the rest. */
    public <T> List<T> replicate(String task, int count, Replicate<T> replicate) {
        AtomicInteger done = new AtomicInteger();
        LongWork pace = new LongWork(notices, System::nanoTime);
        return new ReplicateRun<>(count, index -> {
                    checkCancelled();
                    T result = replicate.run(index, random(task, index));
                    int finished = done.incrementAndGet();
                    progress.update(task, finished, count);
                    pace.afterReplicate(task, finished, count);
                    return result;
                })
                .run(executor, threads);
    }

    static CancellationException cancellation() {
        return new CancellationException("The analysis was cancelled.");
    }
}
