package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.List;
import org.chibar.core.constraint.Dependence;

/**
 * A run of a variable's categories, {@code from} to {@code to}. The categories outside it are pooled with its ends as
 * far as {@code low} and {@code high}, as the order's logits pool them, and the rest are left out.
 *
 * @param weight its share of the level among the variable's spans
 */
record Span(int from, int to, int low, int high, double weight) {
    /** With more cuts than this, only a ladder of overlapping runs is taken. */
    private static final int ALL_RUNS = 6;

    /** The weight of the whole range. A category out of place breaks an order across all of the other variable. */
    private static final double WHOLE = 0.5;

    static Span whole(int size) {
        return new Span(0, size - 1, 0, size - 1, 1);
    }

    /** The whole range first, then shorter runs or only single cuts, whose weights grow with their length. */
    static List<Span> all(int size, Dependence.Pooling pooling, boolean singleCuts) {
        int cuts = size - 1;
        List<int[]> runs = new ArrayList<>();
        int longest = singleCuts ? Math.min(1, cuts - 1) : cuts - 1;
        for (int length = 1; length <= longest; length = cuts <= ALL_RUNS ? length + 1 : 2 * length) {
            int step = cuts <= ALL_RUNS ? 1 : (length + 1) / 2;
            for (int from = 0; from + length < cuts + step; from += step) {
                int to = Math.min(cuts, from + length);
                runs.add(new int[] {to - length, to});
            }
        }
        double lengths = runs.stream().mapToInt(run -> run[1] - run[0]).sum();
        List<Span> spans = new ArrayList<>(List.of(new Span(0, cuts, 0, cuts, runs.isEmpty() ? 1 : WHOLE)));
        runs.forEach(run -> spans.add(new Span(
                run[0],
                run[1],
                pooling.poolsBelow() ? 0 : run[0],
                pooling.poolsAbove() ? cuts : run[1],
                (1 - WHOLE) * (run[1] - run[0]) / lengths)));
        return spans;
    }

    int length() {
        return to - from + 1;
    }

    /** Whether a category is in the run, or pooled with it. */
    boolean covers(int level) {
        return level >= low && level <= high;
    }

    /** A category's place in the run, counted from 0. */
    int position(int level) {
        return Math.min(to, Math.max(from, level)) - from;
    }
}
