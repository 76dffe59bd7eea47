package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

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
}
