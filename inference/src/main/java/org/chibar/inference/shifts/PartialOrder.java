package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which arms must be at least as high as which others. Immutable. */
final class PartialOrder {
    record Step(int low, int high) {}

    final int size;

    /** Whether the first index is below the second, directly or through others. */
    private final boolean[][] below;

    /** The steps that no others imply, as {low, high}, turned round if {@link #sign} is negative. */
    private final int[][] steps;

    /** The arms with every lower one before each higher, in that same direction. */
    private final int[] sequence;

    /** −1 if pooling works on the order turned upside down. */
    private final double sign;

    private PartialOrder(boolean[][] below) {
        this.size = below.length;
        this.below = below;
        List<Step> direct = comparable().stream()
                .filter(step -> arms(k -> below[step.low][k] && below[k][step.high]).length == 0)
                .toList();
        // Pooling is exact if no arm has two directly above it, and a tree order is like that only upside down.
        boolean turned = direct.stream().map(Step::low).distinct().count() < direct.size();
        this.sign = turned ? -1 : 1;
        this.steps = direct.stream()
                .map(step -> turned ? new int[] {step.high, step.low} : new int[] {step.low, step.high})
                .toArray(int[][]::new);
        this.sequence = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingInt(arm -> (turned ? above(arm) : beneath(arm)).length))
                .mapToInt(arm -> arm)
                .toArray();
    }

    /** Empty if the steps run in a circle. */
    static Optional<PartialOrder> of(int size, Collection<Step> steps) {
        boolean[][] below = new boolean[size][size];
        steps.forEach(step -> below[step.low][step.high] = true);
        for (int via = 0; via < size; via++) {
            for (int low = 0; low < size; low++) {
                for (int high = 0; high < size; high++) {
                    below[low][high] |= below[low][via] && below[via][high];
                }
            }
        }
        return IntStream.range(0, size).anyMatch(arm -> below[arm][arm])
                ? Optional.empty()
                : Optional.of(new PartialOrder(below));
    }

    private int[] arms(IntPredicate test) {
        return IntStream.range(0, size).filter(test).toArray();
    }

    int[] above(int arm) {
        return arms(other -> below[arm][other]);
    }

    int[] beneath(int arm) {
        return arms(other -> below[other][arm]);
    }

    List<Step> comparable() {
        return IntStream.range(0, size)
                .boxed()
                .flatMap(low -> Arrays.stream(above(low)).mapToObj(high -> new Step(low, high)))
                .toList();
    }

    /** Whether all the arms are alike once every step is an equality. */
    boolean isConnected() {
        BitSet reached = new BitSet();
        reached.set(0);
        for (int round = 0; round < size; round++) {
            Stream.of(steps)
                    .filter(step -> reached.get(step[0]) || reached.get(step[1]))
                    .forEach(step -> Arrays.stream(step).forEach(reached::set));
        }
        return reached.cardinality() == size;
    }

    /** 1 if every arm is above the one before it, −1 if below, and otherwise 0. */
    int direction() {
        return IntStream.range(1, size).allMatch(arm -> below[arm - 1][arm])
                ? 1
                : IntStream.range(1, size).allMatch(arm -> below[arm][arm - 1]) ? -1 : 0;
    }

    /** A typical trend: the arms below each one, less those above it. A rising order gets even scores. */
    double[] scores() {
        return IntStream.range(0, size)
                .mapToDouble(arm -> beneath(arm).length - above(arm).length)
                .toArray();
    }

    /**
     * The weighted isotonic regression, by pooling adjacent violators as Burdakov and others generalize it. It is exact
     * for chains, trees and umbrellas, and within the order always.
     */
    void regress(double[] values, double[] weights, Pools pools, double[] fitted) {
        int[] pool = pools.of;
        double[] means = pools.means;
        double[] masses = pools.masses;
        for (int arm = 0; arm < size; arm++) {
            pool[arm] = arm;
            means[arm] = sign * values[arm];
            masses[arm] = weights[arm];
        }
        for (int arm : sequence) {
            for (int worst = worst(arm, pool, means); worst != arm; worst = worst(arm, pool, means)) {
                masses[arm] += masses[worst];
                means[arm] += (means[worst] - means[arm]) * masses[worst] / masses[arm];
                for (int other = 0; other < size; other++) {
                    pool[other] = pool[other] == worst ? arm : pool[other];
                }
            }
        }
        for (int arm = 0; arm < size; arm++) {
            fitted[arm] = sign * means[pool[arm]];
        }
    }

    /** The highest of an arm's pool and those directly below it. */
    private int worst(int arm, int[] pool, double[] means) {
        int worst = arm;
        for (int[] step : steps) {
            if (pool[step[1]] == arm && means[pool[step[0]]] > means[worst]) {
                worst = pool[step[0]];
            }
        }
        return worst;
    }

    /** Room for {@link #regress}. Not thread-safe. */
    static final class Pools {
        private final int[] of;
        private final double[] means;
        private final double[] masses;

        Pools(int size) {
            this.of = new int[size];
            this.means = new double[size];
            this.masses = new double[size];
        }
    }
}
