package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.chibar.core.result.MantelHaenszel;

/**
 * Part of a pair's table, read as two samples: the low ("head") and high ("tail") categories of one item, which are
 * compared on the other item's scores.
 *
 * @param transposed whether the samples come from the columns, not the rows
 * @param adapts whether each single category is ordered, so that head and tail may be chosen from their sizes
 * @param weight its share of the level among the pair's subtables
 */
record Subtable(Span rows, Span columns, boolean transposed, boolean adapts, double weight) {
    Span groups() {
        return transposed ? columns : rows;
    }

    Span scores() {
        return transposed ? rows : columns;
    }

    /** Reads subtables from one stratum's table after another. Not thread-safe. */
    static final class Reader {
        private final int width;

        /** For the groups before each position: the cases, and the sums of their scores' first three powers. */
        private final double[][] sums;

        private int headEnd;
        private int tailStart;

        Reader(int height, int width) {
            this.width = width;
            this.sums = new double[4][Math.max(height, width) + 1];
        }

        /** Adds the stratum's share of the statistic's deviation and cumulants. */
        void measure(Subtable subtable, long[] table, Cumulants cumulants) {
            split(subtable, table);
            int last = subtable.groups().length();
            double tail = sums[0][last] - sums[0][tailStart];
            double cases = sums[0][headEnd] + tail;
            if (tail > 0 && tail < cases) {
                cumulants.add(
                        cases,
                        tail,
                        sums[1][last] - sums[1][tailStart],
                        sums[1][headEnd] + sums[1][last] - sums[1][tailStart],
                        sums[2][headEnd] + sums[2][last] - sums[2][tailStart],
                        sums[3][headEnd] + sums[3][last] - sums[3][tailStart]);
            }
        }

        /** The same for weighted cases. Head and tail are chosen by the numbers of cases. Says whether it added anything. */
        boolean measure(Subtable subtable, WeightedPair pair, Cumulants cumulants) {
            split(subtable, pair.cases);
            int height = pair.cases.length / width;
            Span groups = subtable.groups();
            Span scores = subtable.scores();
            double[] sides = new double[subtable.transposed ? width : height];
            double[] values = new double[subtable.transposed ? height : width];
            Arrays.setAll(
                    sides,
                    g -> !groups.covers(g)
                            ? WeightedPair.LEFT_OUT
                            : groups.position(g) < headEnd
                                    ? 0
                                    : groups.position(g) >= tailStart ? 1 : WeightedPair.LEFT_OUT);
            Arrays.setAll(values, s -> scores.covers(s) ? scores.position(s) : WeightedPair.LEFT_OUT);
            return pair.measure(subtable.transposed, sides, values, cumulants);
        }

        /** Adds the stratum's head and tail, with the count or the weight that each cell is given. */
        void collect(Subtable subtable, long[] table, IntToDoubleFunction mass, MantelHaenszel size) {
            double[][] sides = sides(subtable, table, mass);
            size.add(sides[0], sides[1]);
        }

        /** Adds the stratum to a test that the tail scores lower than the head, or with {@code upward}, higher. */
        void collect(Subtable subtable, long[] table, boolean upward, TwoSamplePermutation test) {
            long[][] sides = Stream.of(sides(subtable, table, cell -> (double) table[cell]))
                    .map(side -> Arrays.stream(side).mapToLong(Math::round).toArray())
                    .toArray(long[][]::new);
            test.add(sides[upward ? 1 : 0], sides[upward ? 0 : 1]);
        }

        /** The head and the tail, by score. */
        private double[][] sides(Subtable subtable, long[] table, IntToDoubleFunction mass) {
            split(subtable, table);
            Span groups = subtable.groups();
            Span scores = subtable.scores();
            double[][] sides = new double[2][scores.length()];
            for (int g = groups.low(); g <= groups.high(); g++) {
                int position = groups.position(g);
                for (int s = scores.low(); s <= scores.high() && (position < headEnd || position >= tailStart); s++) {
                    sides[position < headEnd ? 0 : 1][scores.position(s)] += mass.applyAsDouble(cell(subtable, g, s));
                }
            }
            return sides;
        }

        private int cell(Subtable subtable, int group, int score) {
            return subtable.transposed ? score * width + group : group * width + score;
        }

        private void split(Subtable subtable, long[] table) {
            Span groups = subtable.groups();
            Span scores = subtable.scores();
            double cases = 0;
            double first = 0;
            double second = 0;
            double third = 0;
            for (int g = groups.low(); g <= groups.high(); g++) {
                for (int s = scores.low(); s <= scores.high(); s++) {
                    double count = (double) table[cell(subtable, g, s)];
                    int score = scores.position(s);
                    cases += count;
                    first += count * score;
                    second += count * score * score;
                    third += count * score * score * score;
                }
                int next = groups.position(g) + 1;
                sums[0][next] = cases;
                sums[1][next] = first;
                sums[2][next] = second;
                sums[3][next] = third;
            }
            // Leaving out the middle third keeps nine tenths of a linear trend's information.
            int length = groups.length();
            headEnd = (length + 1) / 3;
            tailStart = length - headEnd;
            if (subtable.adapts && length > 2) {
                adapt(length);
            }
        }

        /** Takes the head and tail that keep the most information on a linear trend, by the groups' sizes alone. */
        private void adapt(int length) {
            double[] below = sums[0];
            double best = 0;
            double headSum = 0;
            for (int end = 1; end < length; end++) {
                headSum += (end - 1) * (below[end] - below[end - 1]);
                double tailSum = 0;
                for (int start = length - 1; start >= end && below[end] > 0; start--) {
                    tailSum += start * (below[start + 1] - below[start]);
                    double head = below[end];
                    double tail = below[length] - below[start];
                    double gap = tailSum * head - headSum * tail;
                    double information = tail > 0 ? gap * gap / (head * tail * (head + tail)) : 0;
                    if (information > best) {
                        best = information;
                        headEnd = end;
                        tailStart = start;
                    }
                }
            }
        }
    }
}
