package org.chibar.core.plugin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One call of {@link Execution#replicate}: hands out the replicates, and stops all of them at the first failure. */
final class ReplicateRun<T> {
    private final int count;
    private final IntFunction<T> replicate;
    private final AtomicReferenceArray<T> results;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final AtomicInteger next = new AtomicInteger();
    private final Thread caller = Thread.currentThread();

    /** Waiting on replicates, not on helpers, cannot deadlock when the executor is busy. */
    private final Semaphore finished = new Semaphore(0);

    /** The helpers at work, and whether this run has interrupted each. */
    private final Map<Thread, Boolean> helpers = new HashMap<>();

    ReplicateRun(int count, IntFunction<T> replicate) {
        this.count = count;
        this.replicate = replicate;
        this.results = new AtomicReferenceArray<>(count);
    }

    /** Returns or throws only once no replicate is running. */
    List<T> run(Executor executor, int threads) {
        try {
            for (int helper = 1; helper < Math.min(threads, count); helper++) {
                executor.execute(this::help);
            }
        } catch (RejectedExecutionException full) {
            // Fewer helpers give the same results.
        } catch (RuntimeException | Error e) {
            stop(e);
        }
        work();
        try {
            finished.acquire(count);
        } catch (InterruptedException e) {
            stop(Execution.cancellation());
            finished.acquireUninterruptibly(count);
            caller.interrupt();
        }
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    private void help() {
        Thread helper = Thread.currentThread();
        synchronized (helpers) {
            helpers.put(helper, false);
        }
        try {
            work();
        } finally {
            synchronized (helpers) {
                // The thread goes back to its pool, which must not find it interrupted by us.
                if (Boolean.TRUE.equals(helpers.remove(helper))) {
                    Thread.interrupted();
                }
            }
        }
    }

    private void work() {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
                if (failure.get() == null) {
                    results.set(i, replicate.apply(i));
                }
            } catch (RuntimeException | Error e) {
                stop(e);
            } finally {
                finished.release();
            }
        }
    }

    /** A running replicate sees the interrupt at its next {@link Execution#checkCancelled}, or in any wait. */
    private void stop(Throwable cause) {
        if (failure.compareAndSet(null, cause)) {
            synchronized (helpers) {
                helpers.replaceAll((helper, unused) -> !helper.equals(caller) && !helper.isInterrupted());
                helpers.forEach((helper, wanted) -> {
                    if (wanted) {
                        helper.interrupt();
                    }
                });
            }
        }
    }
}
