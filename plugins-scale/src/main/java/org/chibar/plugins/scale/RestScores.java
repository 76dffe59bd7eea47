package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each case's sum over all items but one or two. A blank counts as its best linear prediction from the case's other
 * answers in that sum. Scaling the sum up instead would put those who answered little at the extremes, and bend the curves.
 */
final class RestScores {
    private final Items items;
    private final double[] deviations;
    private final int[] answered;

    /** The covariance of two items, and the variance of one, on average. */
    private final double covariance;

    private final double variance;

    RestScores(Items items) {
        this.items = items;
        this.deviations = new double[items.counts.length];
        this.answered = new int[items.counts.length];
        for (Item item : items.list) {
            for (int p = 0; p < answered.length; p++) {
                if (item.answers[p] >= 0) {
                    deviations[p] += item.answers[p] - item.mean;
                    answered[p]++;
                }
            }
        }
        this.variance =
                items.list.stream().mapToDouble(item -> item.variance).average().orElseThrow();
        this.covariance = Math.max(
                0,
                Math.min(
                        variance,
                        items.sum(items.indices(), pair -> pair.covariance)
                                / Math.max(1, items.sum(items.indices(), pair -> 1))));
    }

    /** What the summed deviations of the answers are multiplied by, so as to stand for the blanks too. */
    double stretch(int answers, int blanks) {
        return blanks == 0 ? 1 : 1 + blanks * covariance / (variance + (answers - 1) * covariance);
    }

    /**
     * For each rest score from the lowest possible, the cases by the steps that they pass on an item, less those on a
     * second one if there is one. That difference is counted from its least value.
     */
    double[][] tabulate(Item item, @Nullable Item second) {
        int shift = second == null ? 0 : second.steps();
        double[][] table = new double[top(item, second) + 1][item.steps() + shift + 1];
        int[] scores = scores(item, second);
        for (int p = 0; p < scores.length; p++) {
            if (scores[p] >= 0) {
                table[scores[p]][item.answers[p] - (second == null ? 0 : second.answers[p]) + shift] += items.counts[p];
            }
        }
        return table;
    }

    /** Each pattern's place among the groups of that table, or −1 if it is in none. */
    int[] groupOf(Item item, @Nullable Item second, List<RestGroup> groups) {
        int[] ofScore = new int[top(item, second) + 1];
        IntStream.range(0, groups.size())
                .forEach(g -> Arrays.fill(ofScore, groups.get(g).from, groups.get(g).to + 1, g));
        return Arrays.stream(scores(item, second))
                .map(score -> score < 0 ? -1 : ofScore[score])
                .toArray();
    }

    private int top(Item item, @Nullable Item second) {
        return items.list.stream().mapToInt(Item::steps).sum() - item.steps() - (second == null ? 0 : second.steps());
    }

    /** Each pattern's rest score; −1 unless it answers these items and some other. */
    int[] scores(Item item, @Nullable Item second) {
        int rest = items.size() - (second == null ? 1 : 2);
        double own = item.mean + (second == null ? 0 : second.mean);
        double mean = items.list.stream().mapToDouble(each -> each.mean).sum() - own;
        int top = top(item, second);
        double[] stretches = IntStream.rangeClosed(0, rest)
                .mapToDouble(k -> stretch(k, rest - k))
                .toArray();
        int[] scores = new int[answered.length];
        for (int p = 0; p < answered.length; p++) {
            int x = item.answers[p];
            int y = second == null ? 0 : second.answers[p];
            int others = answered[p] - (items.size() - rest);
            scores[p] = (x | y) >= 0 && others > 0
                    ? Math.max(0, Math.min(top, (int)
                            (mean + (deviations[p] - (x + y - own)) * stretches[others] + 0.5)))
                    : -1;
        }
        return scores;
    }
}
