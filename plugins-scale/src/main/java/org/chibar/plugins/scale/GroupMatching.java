package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.MantelHaenszel;
import org.chibar.core.result.OddsRatio;
import org.chibar.core.result.PValue;

/**
 * Differential item functioning in one scale. An item differs only if two tests agree: Mantel's exact test given the
 * sum score, and {@link TraitMatching}. Items that differ are taken out of the other items' matching scores.
 */
final class GroupMatching {
    /** A long scale loses this share of its items in one round of purification, and a short one a single item. */
    private static final double EACH_ROUND = 0.1;

    record Tested(
            String name,
            String group,
            List<String> matchedOn,
            Optional<OddsRatio> oddsRatio,
            double pValue,
            ScoreMatching.Summary onTotal) {}

    private final Dimension scale;
    private final Items items;
    private final CaseGroups groups;
    private final TraitMatching traits;
    private final Study study;

    private GroupMatching(Dimension scale, CaseGroups groups, TraitMatching traits, Study study) {
        this.scale = scale;
        this.items = scale.turned;
        this.groups = groups;
        this.traits = traits;
        this.study = study;
    }

    /** Every item that can be tested, in the input's order. Each is matched within its narrowest group of items. */
    static List<Functioning> of(Structure structure, CaseGroups groups, Study study) {
        List<String> names = structure.turned.names();
        List<Tested> tested = structure.narrowest().stream()
                .filter(scale -> scale.turned.size() > 1)
                .flatMap(scale -> TraitMatching.of(scale.turned, groups, study.execution).stream()
                        .flatMap(traits -> new GroupMatching(scale, groups, traits, study).test(names.size()).stream()))
                .sorted(Comparator.comparingInt(item -> names.indexOf(item.name)))
                .toList();
        double[] adjusted =
                Numerics.holm(tested.stream().mapToDouble(Tested::pValue).toArray());
        return IntStream.range(0, adjusted.length)
                .mapToObj(k -> new Functioning(tested.get(k), adjusted[k]))
                .toList();
    }

    private List<Tested> test(int allItems) {
        List<Integer> anchors = anchors(study.alpha / allItems / groups.focal().size());
        List<List<TraitMatching.Difference>> differences = traits.differences(anchors, items.indices());
        RestScores ofAll = new RestScores(items);
        RestScores ofAnchors = new RestScores(items.subset(anchors));
        return study.execution.replicate("groups", items.size(), (i, unused) -> {
            Items matched = items.subset(
                    Stream.concat(anchors.stream(), Stream.of(i)).distinct().toList());
            RestScores rests = anchors.contains(i) ? ofAnchors : new RestScores(matched);
            return IntStream.range(0, groups.focal().size())
                    .mapToObj(f ->
                            test(i, groups.focal().get(f), differences.get(i).get(f), matched, rests, ofAll))
                    .min(Comparator.comparingDouble(Tested::pValue))
                    .orElseThrow();
        });
    }

    private Tested test(
            int index, int group, TraitMatching.Difference onTrait, Items matched, RestScores rests, RestScores ofAll) {
        Item item = items.list.get(index);
        ScoreMatching onScore = new ScoreMatching(items, item, rests, groups, group);
        double z = onScore.samples(UnaryOperator.identity()).z();
        Optional<PValue> exact = z == 0 ? Optional.empty() : study.trend(onScore.table(z > 0));
        double pValue = Math.max(exact.map(p -> 2 * p.value()).orElse(1.0), onTrait.pValue(z > 0));
        // The sizes are for the item as the table scores it, even if it looks reversed.
        UnaryOperator<double[]> asScored =
                scale.reversed().contains(item.name()) ? GroupMatching::mirrored : UnaryOperator.identity();
        MantelHaenszel samples = onScore.samples(asScored);
        return new Tested(
                item.name(),
                groups.labels.get(group),
                matched.names(),
                exact.filter(unused -> items.design().isPresent())
                        .map(p -> samples.oddsRatio(study.alpha, p))
                        .orElseGet(() -> samples.oddsRatio(study.alpha))
                        .map(ratio -> ratio.among(groups.focal().size()).agreeingWith(pValue / 2)),
                Math.min(1, groups.focal().size() * pValue),
                new ScoreMatching(items, item, ofAll, groups, group).summary(asScored));
    }

    private static double[] mirrored(double[] counts) {
        return IntStream.range(0, counts.length)
                .mapToDouble(k -> counts[counts.length - 1 - k])
                .toArray();
    }

    /**
     * Takes out the items that differ, round by round. Half must stay, since nothing but their being the majority shows
     * that they are the fair ones. For that reason too, those farthest from the first round's median go first.
     */
    private List<Integer> anchors(double level) {
        List<Integer> anchors = new ArrayList<>(items.indices());
        int fewest = Math.max(2, (items.size() + 1) / 2);
        double[] distances = new double[items.size()];
        while (anchors.size() > fewest) {
            List<List<TraitMatching.Difference>> differences = traits.differences(anchors, anchors);
            if (anchors.size() == items.size()) {
                measureFromMedian(differences, distances);
            }
            RestScores rests = new RestScores(items.subset(anchors));
            List<Integer> worst = IntStream.range(0, anchors.size())
                    .filter(k -> roughPValue(anchors.get(k), differences.get(k), rests) <= level)
                    .mapToObj(anchors::get)
                    .sorted(Comparator.comparingDouble(item -> -distances[item]))
                    .limit(Math.min(anchors.size() - fewest, Math.max(1, (int) (EACH_ROUND * items.size()))))
                    .toList();
            if (!anchors.removeAll(worst)) {
                break;
            }
        }
        return anchors;
    }

    private void measureFromMedian(List<List<TraitMatching.Difference>> differences, double[] distances) {
        for (int f = 0; f < groups.focal().size(); f++) {
            int focal = f;
            double[] t =
                    differences.stream().mapToDouble(own -> own.get(focal).t()).toArray();
            double[] sorted = Arrays.stream(t).sorted().toArray();
            double median = (sorted[(t.length - 1) / 2] + sorted[t.length / 2]) / 2;
            Arrays.setAll(distances, item -> Math.max(distances[item], Math.abs(t[item] - median)));
        }
    }

    /** The normal law stands in for the exact test. */
    private double roughPValue(int item, List<TraitMatching.Difference> onTrait, RestScores rests) {
        return IntStream.range(0, onTrait.size())
                .mapToDouble(f -> {
                    double z = new ScoreMatching(
                                    items,
                                    items.list.get(item),
                                    rests,
                                    groups,
                                    groups.focal().get(f))
                            .samples(UnaryOperator.identity())
                            .z();
                    return Math.max(
                            Distributions.chiSquaredSurvival(z * z, 1),
                            onTrait.get(f).pValue(z > 0));
                })
                .min()
                .orElseThrow();
    }
}
