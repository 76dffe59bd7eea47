package org.chibar.core.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Leaves an item blank where the points of some other items' answers sum to at most a cut. That covers a gate, a run
 * of failures, and a routing score.
 *
 * @param points for each of the deciding variables, those of each level, from 0
 */
@SuppressWarnings("ArrayRecordComponent")
record SkipRule(int[] deciders, int[][] points, int cut) {
    /** The sum for a pattern, or −1 if it leaves a deciding item blank. */
    int score(Table table, int pattern) {
        int score = 0;
        for (int d = 0; d < deciders.length; d++) {
            int level = table.level(pattern, deciders[d]);
            if (level == Table.MISSING) {
                return -1;
            }
            score += points[d][level];
        }
        return score;
    }

    boolean skips(Table table, int pattern) {
        int score = score(table, pattern);
        return score >= 0 && score <= cut;
    }

    int highest() {
        return Stream.of(points)
                .mapToInt(own -> Arrays.stream(own).max().orElseThrow())
                .sum();
    }

    /** Such as "q1 = 0 and q2 = 0", or "the sum of q1, q2, q3 is high". */
    String condition(Layout layout) {
        int[] order = IntStream.range(0, deciders.length)
                .boxed()
                .sorted(Comparator.comparingInt(d -> deciders[d]))
                .mapToInt(d -> d)
                .toArray();
        IntFunction<Variable> variable = d -> layout.variables().get(deciders[d]);
        if (deciders.length == 1 || cut == 0) {
            return Arrays.stream(order)
                    .mapToObj(d -> variable.apply(d).name() + " = "
                            + IntStream.range(0, points[d].length)
                                    .filter(level -> points[d][level] <= cut)
                                    .mapToObj(variable.apply(d).levels()::get)
                                    .collect(Collectors.joining(" or ")))
                    .collect(Collectors.joining(" and "));
        }
        String names =
                Arrays.stream(order).mapToObj(d -> variable.apply(d).name()).collect(Collectors.joining(", "));
        long rising = Stream.of(points).filter(own -> own[0] == 0).count();
        return rising == 0 || rising == deciders.length
                ? "the sum of " + names + " is " + (rising == 0 ? "high" : "low")
                : "the answers to " + names + " rule them out";
    }
}
