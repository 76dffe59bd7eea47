package org.chibar.inference.shifts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialOrderTest {
    /** The max-min formula: over the upper sets that hold an arm, the least mean of their part in a lower set that does. */
    private static double byEnumeration(PartialOrder order, double[] values, double[] weights, int arm) {
        IntPredicate isUpper = set ->
                order.comparable().stream().noneMatch(step -> (set >> step.low() & 1) > (set >> step.high() & 1));
        int all = (1 << order.size) - 1;
        return IntStream.rangeClosed(0, all)
                .filter(upper -> isUpper.test(upper) && (upper >> arm & 1) == 1)
                .mapToDouble(upper -> IntStream.rangeClosed(0, all)
                        .filter(lower -> isUpper.test(all ^ lower) && (lower >> arm & 1) == 1)
                        .mapToDouble(lower -> {
                            double[] held = IntStream.range(0, order.size)
                                    .mapToDouble(k -> ((upper & lower) >> k & 1) * weights[k])
                                    .toArray();
                            return Numerics.dot(held, values) / Numerics.sum(held);
                        })
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 12 23 34", "10 21 32 43", "20 21 23 24", "01 12 32 43", "10 20 30 40", "10 21 23 34"})
    void poolingIsTheIsotonicRegressionOfChainsTreesAndUmbrellas(String steps) {
        PartialOrder order = PartialOrder.of(
                        5,
                        Stream.of(steps.split(" "))
                                .map(step -> new PartialOrder.Step(step.charAt(0) - '0', step.charAt(1) - '0'))
                                .toList())
                .orElseThrow();
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[] values = random.doubles(5).toArray();
            double[] weights = random.doubles(5, 0.1, 3).toArray();
            double[] fitted = new double[5];
            order.regress(values, weights, new PartialOrder.Pools(5), fitted);

            assertThat(fitted)
                    .containsExactly(
                            IntStream.range(0, 5)
                                    .mapToDouble(arm -> byEnumeration(order, values, weights, arm))
                                    .toArray(),
                            within(1e-12));
        }
    }
}
