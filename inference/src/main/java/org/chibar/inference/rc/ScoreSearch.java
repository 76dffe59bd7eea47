package org.chibar.inference.rc;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.table.Table;

/** Chooses the starts of the RC model, whose likelihood has local maxima, most of all in a sparse table. */
final class ScoreSearch {
    private static final int STARTS = 12;

    /** Where the first starts disagree, a small table gets this many. */
    private static final int MORE_STARTS = 150;

    /** A larger table gets fewer, so that starts times cells stays below this. */
    private static final int MORE_CELLS = 6000;

    /** A start is fitted with this share of a case added to each cell, which keeps it finite. */
    private static final double PSEUDO_COUNT = 0.05;

    /** The seeded starts move the logs of the counts by up to this much. */
    private static final double NOISE = 3;

    private ScoreSearch() {}

    static ScoreFit best(Table table, boolean ordered, Context context) {
        int width = table.layout().variables().get(1).size();
        double[] cells = table.cellCounts();
        double[][] counts = RowColumnScores.rows(cells, width);
        Optional<Integer> chosen = context.options().get(OptionKey.STARTS);
        ScoreFit best = fit(counts, ordered, 0, context);
        boolean agree = Arrays.stream(cells).allMatch(count -> count > 0);
        int ifDisagreeing = Math.max(STARTS, Math.min(MORE_STARTS, MORE_CELLS / cells.length));
        for (int start = 1; start < chosen.orElse(agree ? STARTS : ifDisagreeing) && !best.isSaturated(); start++) {
            ScoreFit next = fit(counts, ordered, start, context);
            agree &= next.isSameMaximum(best);
            best = next.isBetterThan(best) ? next : best;
        }
        return best;
    }

    /** Equal steps; then, for the two sides in turn, each single step; then seeded ones, which may differ by orders of magnitude. */
    private static ScoreFit fit(double[][] counts, boolean ordered, int start, Context context) {
        UniformRandomProvider random = context.execution().random("rc starts", start);
        int side = 1 - start % 2;
        int steps = (side == 0 ? counts.length : counts[0].length) - 1;
        int single = start / 2 - 1;
        double power = random.nextDouble(1, 6);
        double[] scores = random.doubles(steps + 1)
                .map(u -> Math.pow(u, power) * (random.nextBoolean() ? 1 : -1))
                .toArray();
        double noise = single < steps ? 0 : random.nextDouble(NOISE);
        double[] smoothed = Stream.of(counts)
                .flatMapToDouble(Arrays::stream)
                .map(count -> (count + PSEUDO_COUNT) * Math.exp(noise * random.nextDouble(-1, 1)))
                .toArray();
        return ScoreFit.from(
                counts,
                ordered,
                side,
                IntStream.range(0, steps)
                        .mapToDouble(k -> single < 0
                                ? 1
                                : single < steps
                                        ? (k == single ? 1 : 0)
                                        : ordered ? Math.abs(scores[k]) : scores[k + 1] - scores[k])
                        .toArray(),
                smoothed,
                context);
    }
}
