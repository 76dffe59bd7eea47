package org.chibar.inference.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoSamplePermutationTest {
    private static final double EXACTLY = Double.NEGATIVE_INFINITY;

    @Test
    void theLadyTastingTea() {
        assertThat(tail(List.<long[][]>of(new long[][] {{1, 3}, {3, 1}}))).isCloseTo(17 / 70.0, within(1e-10));
        assertThat(tail(List.<long[][]>of(new long[][] {{3, 1}, {1, 3}}))).isCloseTo(69 / 70.0, within(1e-10));
        assertThat(tail(List.<long[][]>of(new long[][] {{4, 0}, {0, 4}}))).isCloseTo(1, within(1e-10));
        assertThat(tail(List.<long[][]>of(new long[][] {{4, 4}, {0, 0}}))).isEqualTo(1);
    }

    @Test
    void agreesWithCountingInWholeNumbers() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1500; trial++) {
            int scores = 2 + random.nextInt(5);
            int count = 1 + random.nextInt(trial % 3 == 0 ? 25 : 3);
            int largest = count > 3 ? 4 : 2 + random.nextInt(14);
            double lean = random.nextGaussian();
            List<long[][]> strata = new ArrayList<>();
            for (int s = 0; s < count; s++) {
                long[][] stratum = new long[2][scores];
                for (int side = 0; side < 2; side++) {
                    for (int k = 0; k < scores; k++) {
                        double size = largest / (1 + Math.exp(lean * (2 * side - 1) * (2 * k - scores + 1)));
                        stratum[side][k] = random.nextInt(4) == 0 ? 0 : Math.round(size * random.nextDouble());
                    }
                }
                strata.add(stratum);
            }
            assertThat(tail(strata)).as("trial %d", trial).isCloseTo(counted(strata), withinPercentage(1e-5));
        }
    }

    @Test
    void lopsidedAndLargeTablesAgreeWithTheHypergeometricSum() {
        Random random = new Random(2);
        for (int trial = 0; trial < 600; trial++) {
            long[] cells = random.doubles(4)
                    .mapToLong(u -> (long) Math.pow(2e6, u) - 1)
                    .toArray();
            if (trial % 2 == 0) {
                // Near independence, where no bound would do.
                double even = Math.min(2e6, cells[1] * (double) cells[2] / (1 + cells[0]));
                cells[3] = (long) Math.max(0, even + 2 * Math.sqrt(even) * random.nextGaussian());
            }
            TwoSamplePermutation test = new TwoSamplePermutation();
            test.add(new long[] {cells[0], cells[1]}, new long[] {cells[2], cells[3]});
            double expected = logFisher(cells);
            assertThat(test.logLowerTail(EXACTLY))
                    .as(Arrays.toString(cells))
                    .isCloseTo(expected, within(1e-6 - 1e-9 * expected));
            assertThat(test.logLowerTail(0)).isGreaterThanOrEqualTo(expected - 1e-6 + 1e-9 * expected);
        }
    }

    @Test
    void thousandsOfMatchedPairsAreASignTest() {
        for (int concordant : new int[] {0, 1300, 1480, 1530}) {
            TwoSamplePermutation test = new TwoSamplePermutation();
            for (int pair = 0; pair < 3000; pair++) {
                long up = pair < concordant ? 1 : 0;
                test.add(new long[] {up, 1 - up}, new long[] {1 - up, up});
            }
            BigInteger ways = IntStream.rangeClosed(0, concordant)
                    .mapToObj(k -> choose(3000, k))
                    .reduce(BigInteger.ZERO, BigInteger::add);
            int drop = Math.max(0, ways.bitLength() - 60);
            assertThat(test.logLowerTail(EXACTLY))
                    .isCloseTo(
                            Math.log(ways.shiftRight(drop).doubleValue()) + (drop - 3000) * Math.log(2), within(1e-7));
        }
    }

    private static double tail(List<long[][]> strata) {
        TwoSamplePermutation test = new TwoSamplePermutation();
        strata.forEach(stratum -> test.add(stratum[0], stratum[1]));
        return Math.exp(test.logLowerTail(EXACTLY));
    }

    /** Counts the ways to each number of draws and sum, score by score. */
    private static double counted(List<long[][]> strata) {
        Map<List<Long>, BigInteger> ways = Map.of(List.of(0L, 0L), BigInteger.ONE);
        long observed = 0;
        long draws = 0;
        for (long[][] stratum : strata) {
            for (int k = 0; k < stratum[0].length; k++) {
                Map<List<Long>, BigInteger> next = new HashMap<>();
                long cases = stratum[0][k] + stratum[1][k];
                for (long taken = 0; taken <= cases; taken++) {
                    BigInteger choices = choose(cases, taken);
                    for (Map.Entry<List<Long>, BigInteger> way : ways.entrySet()) {
                        next.merge(
                                List.of(
                                        way.getKey().get(0) + taken,
                                        way.getKey().get(1) + taken * k),
                                way.getValue().multiply(choices),
                                BigInteger::add);
                    }
                }
                ways = next;
                draws += stratum[1][k];
                observed += k * stratum[1][k];
            }
            long wanted = draws;
            ways.keySet().removeIf(key -> key.get(0) != wanted);
        }
        BigInteger all = BigInteger.ZERO;
        BigInteger tail = BigInteger.ZERO;
        for (Map.Entry<List<Long>, BigInteger> way : ways.entrySet()) {
            all = all.add(way.getValue());
            tail = way.getKey().get(1) <= observed ? tail.add(way.getValue()) : tail;
        }
        return tail.doubleValue() / all.doubleValue();
    }

    private static BigInteger choose(long n, long k) {
        BigInteger ways = BigInteger.ONE;
        for (long i = 1; i <= k; i++) {
            ways = ways.multiply(BigInteger.valueOf(n - k + i)).divide(BigInteger.valueOf(i));
        }
        return ways;
    }

    /** Each term from the one before it, relative to the observed table. */
    private static double logFisher(long[] n) {
        double below = 0;
        double log = 0;
        for (long step = 0; step < Math.min(n[0], n[3]) && log > below - 50; step++) {
            log += Math.log((double) (n[0] - step) * (n[3] - step) / (n[1] + step + 1) / (n[2] + step + 1));
            below = logSum(below, log);
        }
        double all = below;
        log = 0;
        for (long step = 0; step < Math.min(n[1], n[2]) && (step == 0 || log > all - 50); step++) {
            log += Math.log((double) (n[1] - step) * (n[2] - step) / (n[0] + step + 1) / (n[3] + step + 1));
            all = logSum(all, log);
        }
        return below - all;
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
