package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.result.MantelHaenszel;
import org.chibar.core.result.OddsRatio;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** One item's answers in a group and in the others, at each sum of some items that include it. */
final class ScoreMatching {
    /** Mantel's z, and the odds ratio of passing each step. */
    record Summary(double z, List<Double> stepRatios) {}

    private final Items items;
    private final Item item;
    private final CaseGroups groups;
    private final int group;

    /** Each pattern's sum with its blanks predicted; −1 for one that takes no part. */
    private final int[] scores;

    /** By score, then the others and the group, then answer. */
    private final double[][][] counts;

    /** {@code rests} are those of the items of the sum. */
    ScoreMatching(Items items, Item item, RestScores rests, CaseGroups groups, int group) {
        this.items = items;
        this.item = item;
        this.groups = groups;
        this.group = group;
        this.scores = rests.scores(item, null);
        Arrays.setAll(scores, p -> scores[p] < 0 || groups.ofPattern[p] < 0 ? -1 : scores[p] + item.answers[p]);
        this.counts = new double[Math.max(1, Arrays.stream(scores).max().orElse(0) + 1)][2][item.margin.length];
        for (int p = 0; p < scores.length; p++) {
            if (scores[p] >= 0) {
                counts[scores[p]][side(p)][item.answers[p]] += items.counts[p];
            }
        }
    }

    private int side(int pattern) {
        return groups.ofPattern[pattern] == group ? 1 : 0;
    }

    /** The others against the group, with each sample's answers recoded. */
    MantelHaenszel samples(UnaryOperator<double[]> recoding) {
        MantelHaenszel samples = new MantelHaenszel();
        Stream.of(counts).forEach(sides -> samples.add(recoding.apply(sides[0]), recoding.apply(sides[1])));
        return samples;
    }

    Summary summary(UnaryOperator<double[]> recoding) {
        return new Summary(
                samples(recoding).z(),
                IntStream.range(1, item.margin.length)
                        .mapToObj(step -> samples(answers -> cut(recoding.apply(answers), step))
                                .oddsRatio(1)
                                .map(OddsRatio::value)
                                .orElse(Double.NaN))
                        .toList());
    }

    private static double[] cut(double[] answers, int step) {
        return new double[] {
            Arrays.stream(answers, 0, step).sum(),
            Arrays.stream(answers, step, answers.length).sum()
        };
    }

    /** The table in which the group's answering higher, or else lower, is a positive dependence. */
    Table table(boolean higher) {
        return items.source.recoded(
                Layout.stratified(
                        List.of(Variable.coded("score", counts.length)),
                        List.of(Variable.coded("item", item.margin.length), Variable.coded("group", 2))),
                p -> scores[p] < 0 ? null : new int[] {scores[p], item.answers[p], higher ? side(p) : 1 - side(p)});
    }
}
