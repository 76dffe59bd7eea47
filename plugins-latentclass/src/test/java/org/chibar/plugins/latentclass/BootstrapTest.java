package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The test of fit against a parametric bootstrap that is written out here, with its own EM and random numbers. */
class BootstrapTest {
    private static final int ITEMS = 5;
    private static final int CASES = 500;

    /** EM stops when a step lowers the deviance by less than this. */
    private static final double CONVERGED = 1e-8;

    /** The two p-values may differ by this many standard errors of their difference. */
    private static final double STANDARD_ERRORS = 3;

    /** Two classes of binary items, fitted by plain EM. Bit j of a cell's number is the answer to item j. */
    private static final class TwoClasses {
        private final double[] sizes = {0.5, 0.5};
        private final double[][] chances = {{.2, .2, .2, .2, .2}, {.8, .8, .8, .8, .8}};
        private final double[][] joint = new double[2][1 << ITEMS];
        private double deviance = Double.POSITIVE_INFINITY;

        TwoClasses(double[] counts) {
            while (expect(counts) > CONVERGED) {
                maximize(counts);
            }
        }

        double probability(int cell) {
            return joint[0][cell] + joint[1][cell];
        }

        /** Returns the fall in the deviance. */
        private double expect(double[] counts) {
            double before = deviance;
            deviance = 0;
            for (int cell = 0; cell < counts.length; cell++) {
                for (int w = 0; w < 2; w++) {
                    joint[w][cell] = sizes[w];
                    for (int j = 0; j < ITEMS; j++) {
                        joint[w][cell] *= answer(cell, j) == 1 ? chances[w][j] : 1 - chances[w][j];
                    }
                }
                if (counts[cell] > 0) {
                    deviance += 2 * counts[cell] * Math.log(counts[cell] / (CASES * probability(cell)));
                }
            }
            return before - deviance;
        }

        private void maximize(double[] counts) {
            for (int w = 0; w < 2; w++) {
                double members = 0;
                double[] ones = new double[ITEMS];
                for (int cell = 0; cell < counts.length; cell++) {
                    double share = counts[cell] * joint[w][cell] / probability(cell);
                    members += share;
                    for (int j = 0; j < ITEMS; j++) {
                        ones[j] += share * answer(cell, j);
                    }
                }
                sizes[w] = members / CASES;
                for (int j = 0; j < ITEMS; j++) {
                    chances[w][j] = ones[j] / members;
                }
            }
        }

        double[] draw(Random random) {
            double[] cumulative = IntStream.range(0, 1 << ITEMS)
                    .mapToDouble(this::probability)
                    .toArray();
            Arrays.parallelPrefix(cumulative, Double::sum);
            double[] counts = new double[cumulative.length];
            for (int i = 0; i < CASES; i++) {
                int above = -Arrays.binarySearch(cumulative, random.nextDouble()) - 1;
                counts[Math.min(above, counts.length - 1)]++;
            }
            return counts;
        }

        private static int answer(int cell, int item) {
            return (cell >> item) & 1;
        }
    }

    /** The first sample fits unusually well, and the second has a p-value nearer the middle. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1, 199", "2, 399"})
    void theTestOfFitAgreesWithAPlainBootstrap(long seed, int draws) {
        assertAgreement(seed, draws);
    }

    @Tag("study")
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theyStillAgreeWithManyDraws(long seed) {
        assertAgreement(seed, 3999);
    }

    /** Every item rises by 0.5 or more, so the order never binds and the reference can do without it. */
    private static void assertAgreement(long seed, int draws) {
        int referenceDraws = 4 * draws;
        Table table = Data.sample(ModelTest.SIZES, ModelTest.TRUTH, CASES, seed);
        OrderTest test = Data.analysis(table, "stochastic", 2)
                .option("starts", 6)
                .option("replicate-starts", 0)
                .option("draws", draws)
                .test();
        TwoClasses fit = new TwoClasses(table.cellCounts());
        Random random = new Random(1);
        double reference = IntStream.range(0, referenceDraws)
                .map(draw -> new TwoClasses(fit.draw(random)).deviance >= fit.deviance ? 1 : 0)
                .average()
                .orElseThrow();
        double error = Math.sqrt(reference * (1 - reference) * (1.0 / draws + 1.0 / referenceDraws));

        assertThat(test.fit().deviance()).isCloseTo(fit.deviance, within(1e-5));
        assertThat(test.goodnessOfFit().orElseThrow().pValue()).isCloseTo(reference, within(STANDARD_ERRORS * error));
    }
}
