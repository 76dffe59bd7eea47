package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;

/** An item's answers in each rest-score group, beside the nearest ones that rise with the rest score. */
final class Curve {
    /** A smaller fall is not counted as a violation, as in the R package mokken. */
    static final double LEAST_VIOLATION = 0.03;

    final Item item;
    final List<RestGroup> groups;

    /** The lowest possible rest score, from which the groups count theirs. */
    final int origin;

    /** The fitted counts of each group. */
    final List<double[]> fitted;

    /** The falls in the share that passes a step, from any group to any higher one. */
    final int violations;

    final Check check;

    Curve(Items items, int index, RestScores rests, Study study, boolean tests) {
        this.item = items.list.get(index);
        this.groups = RestGroup.of(rests.tabulate(item, null), study.groupSize);
        this.origin = items.list.stream().mapToInt(each -> each.lowest).sum() - item.lowest;
        List<double[]> shares =
                groups.stream().map(group -> Margins.popularities(group.counts)).toList();
        double largest = 0;
        int counted = 0;
        for (int g = 0; g < shares.size(); g++) {
            for (int higher = g + 1; higher < shares.size(); higher++) {
                for (int step = 0; step < item.steps(); step++) {
                    double fall = shares.get(g)[step] - shares.get(higher)[step];
                    largest = Math.max(largest, fall);
                    counted += fall > LEAST_VIOLATION ? 1 : 0;
                }
            }
        }
        this.violations = counted;
        Optional<Fit> fit = largest > 0 ? Optional.of(study.risingFit(groups)) : Optional.empty();
        int width = item.margin.length;
        this.fitted = fit.map(Fit::fitted)
                .map(all -> IntStream.range(0, groups.size())
                        .mapToObj(g -> Arrays.copyOfRange(all, g * width, (g + 1) * width))
                        .toList())
                .orElseGet(() -> groups.stream().map(group -> group.counts).toList());
        Optional<PValue> test = tests && groups.size() > 1
                ? study.risingTest(items, item, groups, () -> rests.groupOf(item, null, groups))
                : Optional.empty();
        this.check = new Check(
                groups.size(),
                fit.map(Fit::deviance).orElse(0.0),
                largest,
                test.stream().mapToDouble(PValue::value).findFirst(),
                OptionalDouble.empty());
    }
}
