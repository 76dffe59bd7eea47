package org.chibar.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two Poisson counts whose means must rise. If the counts fall, both means are their average. */
class InteriorPointTest {
    private static final int MAX_STEPS = 100;
    private static final double ACCURACY = 1e-7;

    /** The one constraint is that the second log less the first is at least 0. */
    private record RisingMeans(List<Double> means, List<Double> counts) implements InteriorPoint.Local {
        @Override
        public double[] slacks() {
            return new double[] {Math.log(means.get(1) / means.get(0))};
        }

        @Override
        public double[] variances() {
            return new double[] {1 / means.get(0) + 1 / means.get(1)};
        }

        @Override
        public double[] change(double[] step) {
            return new double[] {step[1] - step[0]};
        }

        @Override
        public Optional<InteriorPoint.Step> newton(
                double[] multipliers, double[] compliance, double[] shortfall, double ridge) {
            double first = (1 + ridge) * means.get(0);
            double second = (1 + ridge) * means.get(1);
            double[] step = {
                (counts.get(0) - means.get(0) - multipliers[0]) / first,
                (counts.get(1) - means.get(1) + multipliers[0]) / second
            };
            double more = (shortfall[0] - change(step)[0]) / (1 / first + 1 / second + compliance[0]);
            step[0] -= more / first;
            step[1] += more / second;
            return Optional.of(new InteriorPoint.Step(
                    step, new double[] {more}, first * step[0] * step[0] + second * step[1] * step[1]));
        }
    }

    private static InteriorPoint path(double first, double second, boolean isEquality) {
        return new InteriorPoint(
                (logs, pseudoCount) -> new RisingMeans(
                        List.of(Math.exp(logs[0]), Math.exp(logs[1])),
                        List.of(first + pseudoCount, second + pseudoCount)),
                row -> isEquality,
                first + second,
                1e-9,
                new double[] {3, -2},
                0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "6, 2, false, 4, 4, 2",
        "2, 6, false, 2, 6, 0",
        "2, 6, true, 4, 4, -2",
        "0, 6, false, 0, 6, 0",
        "6, 0, false, 3, 3, 3"
    })
    void thePathEndsAtTheIsotonicRegression(
            double first, double second, boolean isEquality, double low, double high, double multiplier) {
        InteriorPoint path = path(first, second, isEquality);
        assertThat(path.isCertifiable()).isFalse();

        for (int step = 0; step < MAX_STEPS; step++) {
            assertThat(path.advance()).isTrue();
        }

        assertThat(path.isCertifiable()).isTrue();
        assertThat(Arrays.stream(path.logs()).map(Math::exp).toArray())
                .containsExactly(new double[] {low, high}, within(ACCURACY));
        assertThat(path.multipliers()[0]).isCloseTo(multiplier, within(ACCURACY));
    }

    @Test
    void aStepThatIsNotFiniteIsNeverTaken() {
        InteriorPoint path = path(Double.NaN, 2, false);

        assertThat(path.advance()).isFalse();
        assertThat(path.logs()).containsExactly(3, -2);
    }
}
