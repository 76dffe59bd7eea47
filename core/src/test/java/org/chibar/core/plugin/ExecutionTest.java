package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {
    private static List<Long> draw(Execution execution) {
        return execution.replicate("task", 500, (i, random) -> random.nextLong());
    }

    @Test
    void resultsDependOnTheSeedAlone() {
        List<Long> serial = draw(Execution.defaults().withThreads(1));
        assertThat(serial)
                .doesNotHaveDuplicates()
                .isEqualTo(draw(Execution.defaults().withThreads(7)));
        assertThat(serial).doesNotContainAnyElementsOf(draw(Execution.defaults().withSeed(2)));
    }

    @Test
    void finishesEvenIfTheExecutorNeverRuns() {
        assertThat(draw(Execution.defaults().withThreads(4).withExecutor(work -> {})))
                .hasSize(500);
    }

    @Test
    void cancellationStopsTheWork() {
        AtomicInteger done = new AtomicInteger();
        Execution execution = Execution.defaults()
                .withThreads(1)
                .withProgress((task, d, total) -> done.set(d))
                .withCancellation(() -> done.get() == 5);
        assertThatThrownBy(() -> draw(execution)).isInstanceOf(CancellationException.class);
        assertThat(done).hasValue(5);
    }

    @Test
    void aFailureIsThrownAsItIs() {
        assertThatThrownBy(() -> Execution.defaults().replicate("task", 50, (i, random) -> 1 / (i - 30)))
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void aFullExecutorOnlyMeansFewerHelpers() {
        AtomicInteger accepted = new AtomicInteger();
        Executor bounded = work -> {
            if (accepted.incrementAndGet() > 1) {
                throw new RejectedExecutionException();
            }
            new Thread(work).start();
        };
        assertThat(draw(Execution.defaults().withThreads(4).withExecutor(bounded)))
                .isEqualTo(draw(Execution.defaults()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anInterruptReachesARunningReplicateAndSparesItsPool(boolean callerIsBusy) throws InterruptedException {
        Thread caller = Thread.currentThread();
        Semaphore callerStarted = new Semaphore(0);
        Semaphore helperStarted = new Semaphore(0);
        AtomicBoolean leftInterrupted = new AtomicBoolean(true);
        List<Thread> helpers = new ArrayList<>();
        Execution execution = Execution.defaults().withThreads(2).withExecutor(work -> {
            helpers.add(new Thread(() -> {
                work.run();
                leftInterrupted.set(Thread.currentThread().isInterrupted());
            }));
            helpers.get(0).start();
        });

        assertThatThrownBy(() -> execution.replicate("task", 2, (i, random) -> {
                    boolean isCaller = Thread.currentThread().equals(caller);
                    (isCaller ? callerStarted : helperStarted).release();
                    (isCaller ? helperStarted : callerStarted).acquireUninterruptibly();
                    if (!isCaller) {
                        caller.interrupt();
                    }
                    while (!isCaller || callerIsBusy) {
                        execution.checkCancelled();
                    }
                    return i;
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        helpers.get(0).join();
        assertThat(leftInterrupted).isFalse();
    }
}
