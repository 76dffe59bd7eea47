package org.chibar.inference.fixedmargins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.chibar.core.plugin.Execution;
import org.junit.jupiter.api.Test;

class SequentialCountTest {
    /** Under the null the data's rank among the draws is uniform, so all orders of 7 values give the exact size. */
    @Test
    void thePValueIsValidAtEveryLevel() {
        List<Double> values = new ArrayList<>();
        for (int order = 0; order < 5040; order++) {
            List<Integer> ranks = new ArrayList<>();
            for (int size = 1, rest = order; size <= 7; rest /= size++) {
                ranks.add(rest % size, size);
            }
            values.add(SequentialCount.of(
                            "test", 6, 2, Execution.defaults().withThreads(1), k -> ranks.get(k + 1) > ranks.get(0))
                    .pValue("")
                    .value());
        }

        for (double level : Set.copyOf(values)) {
            assertThat(values.stream().filter(p -> p <= level).count() / 5040.0).isCloseTo(level, within(1e-12));
        }
    }

    @Test
    void batchesChangeNothing() {
        assertThat(SequentialCount.of("test", 1000, 100, Execution.defaults(), k -> k % 3 == 2))
                .isEqualTo(new SequentialCount(100, 300, true));
        assertThat(SequentialCount.of("test", 250, 100, Execution.defaults(), k -> k % 3 == 2))
                .isEqualTo(new SequentialCount(83, 250, false));
    }
}
