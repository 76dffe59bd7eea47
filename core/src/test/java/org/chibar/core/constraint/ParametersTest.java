package org.chibar.core.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParametersTest {
    private static final Parameters GENERAL = Parameters.of(
            SparseMatrix.of(new double[] {1, -1, 0}, new double[] {0, 2, 1}),
            SparseMatrix.of(new double[] {1, 1, 0, 0}, new double[] {0, 0, 1, 2}, new double[] {0, 1, 0, 0}),
            SparseMatrix.of(new double[] {0, 0, 0, 0}, new double[] {3, 0, 0, -1}));
    private static final double[] LOGS =
            DoubleStream.of(0.1, 0.2, 0.3, 0.4).map(Math::log).toArray();

    @Test
    void valuesFollowTheFormula() {
        assertThat(GENERAL.values(LOGS))
                .containsExactly(new double[] {Math.log(0.3 / 1.1), Math.log(1.1 * 1.1 * 0.2) - 0.1}, within(1e-14));
    }

    @Test
    void jacobianMatchesFiniteDifferences() {
        Parameters stacked =
                Parameters.stack(List.of(GENERAL, Parameters.logLinear(SparseMatrix.differences(4)), GENERAL));
        for (int cell = 0; cell < 4; cell++) {
            double[] unit = new double[4];
            unit[cell] = 1;
            double[] up = stacked.values(IntStream.range(0, 4)
                    .mapToDouble(i -> LOGS[i] + 1e-6 * unit[i])
                    .toArray());
            double[] down = stacked.values(IntStream.range(0, 4)
                    .mapToDouble(i -> LOGS[i] - 1e-6 * unit[i])
                    .toArray());
            assertThat(stacked.jacobian(LOGS).times(unit))
                    .containsExactly(
                            IntStream.range(0, up.length)
                                    .mapToDouble(r -> (up[r] - down[r]) / 2e-6)
                                    .toArray(),
                            within(1e-8));
        }
    }

    @Test
    void sumsSurviveUnderflow() {
        assertThat(GENERAL.values(new double[] {-2000, -2000, -2000, -2000})[0])
                .isCloseTo(Math.log(2.0 / 3), within(1e-12));
    }

    @Test
    void sumsOfSingleCellsAreLogLinear() {
        assertThat(Parameters.logOfSums(
                                SparseMatrix.differences(2),
                                SparseMatrix.identity(4).selectRows(3, 1))
                        .isLogLinear())
                .isTrue();
    }
}
