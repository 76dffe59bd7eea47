package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;

/**
 * Compares groups on an item among cases with the same estimated trait. The sum score is a fair match only for items of
 * equal slope: otherwise a group that is higher on the trait does better on the steep items at every sum. This estimate
 * weights the items by their slopes, and its test allows for the error in them.
 */
final class TraitMatching {
    /** The model is fitted so many more times, to measure that error. */
    private static final int REFITS = 12;

    /** No model is exactly true, so its slopes are taken as no surer than so many cases would make them. */
    private static final double TRUSTED_CASES = 2000;

    /** The curves of the group and the answer on the trait are broken lines with at most so many corners. */
    private static final int MOST_KNOTS = 7;

    /** A standardized difference, positive if the group answers higher. */
    record Difference(double t, double degrees) {
        /** Twice the chance of a difference so far in one direction, or 1. */
        double pValue(boolean higher) {
            return Math.min(1, 2 * Distributions.studentSurvival(higher ? t : -t, degrees));
        }
    }

    private final Items items;
    private final CaseGroups groups;
    private final Execution execution;

    /** The fit, and then the refits. */
    private final List<PartialCredit> models;

    private TraitMatching(Items items, CaseGroups groups, List<PartialCredit> models, Execution execution) {
        this.items = items;
        this.groups = groups;
        this.models = models;
        this.execution = execution;
    }

    /** Empty if the model cannot be fitted. The refits have fixed seeds, so that the report does not depend on the user's. */
    static Optional<TraitMatching> of(Items items, CaseGroups groups, Execution execution) {
        return PartialCredit.withFloorAndCeiling(items, execution)
                .map(model -> Stream.concat(
                                Stream.of(model),
                                execution
                                        .replicate(
                                                "slopes",
                                                REFITS,
                                                (seed, unused) -> model.reweighted(
                                                        TRUSTED_CASES, new SplittableRandom(seed), execution))
                                        .stream()
                                        .flatMap(Optional::stream))
                        .toList())
                .filter(models -> models.size() > REFITS / 2)
                .map(models -> new TraitMatching(items, groups, models, execution));
    }

    /** For each wanted item and each focal group, the difference given the trait that the item and the anchors show. */
    List<List<Difference>> differences(List<Integer> anchors, List<Integer> wanted) {
        int width = groups.focal().size();
        int steps = anchors.stream().mapToInt(i -> items.list.get(i).steps()).sum();
        List<List<Sum>> sums = execution.replicate("matching", models.size(), (m, unused) -> {
            List<double[]> traits = models.get(m).traits(anchors, wanted);
            return IntStream.range(0, wanted.size())
                    .mapToObj(k -> sums(
                            items.list.get(wanted.get(k)),
                            traits.get(k),
                            Math.min(MOST_KNOTS, Math.max(2, steps - 1)),
                            m == 0))
                    .flatMap(List::stream)
                    .toList();
        });
        return IntStream.range(0, wanted.size())
                .mapToObj(k -> IntStream.range(k * width, (k + 1) * width)
                        .mapToObj(place -> difference(
                                sums.stream().map(own -> own.get(place)).toList()))
                        .toList())
                .toList();
    }

    /** The sum of the products of a group's and an answer's residuals. Only that of the first model has a variance. */
    private record Sum(double value, double variance, double designEffect, double degrees) {}

    private static Difference difference(List<Sum> byModel) {
        Sum own = byModel.get(0);
        int refits = byModel.size() - 1;
        double ofSlopes = own.designEffect
                * byModel.stream()
                        .mapToDouble(sum -> Math.pow(sum.value - own.value, 2))
                        .sum()
                / refits;
        double variance = own.variance + ofSlopes;
        if (!(own.variance > 0)) {
            return new Difference(0, 1);
        }
        // Satterthwaite's degrees of freedom.
        return new Difference(
                own.value / Math.sqrt(variance),
                variance * variance / (own.variance * own.variance / own.degrees + ofSlopes * ofSlopes / refits));
    }

    private List<Sum> sums(Item item, double[] trait, int knots, boolean withVariance) {
        int[] used = IntStream.range(0, trait.length)
                .filter(p -> item.answers[p] >= 0 && groups.ofPattern[p] >= 0 && !Double.isNaN(trait[p]))
                .toArray();
        BrokenLine line = new BrokenLine(used, trait, items.counts, knots);
        double[] answers = line.residuals(p -> item.answers[p]);
        return groups.focal().stream()
                .map(group -> {
                    double[] members = line.residuals(p -> groups.ofPattern[p] == group ? 1 : 0);
                    double[] products = new double[trait.length];
                    Arrays.setAll(products, p -> answers[p] * members[p]);
                    double value = Numerics.dot(products, items.counts);
                    return withVariance ? withVariance(value, products, members) : new Sum(value, 0, 1, 1);
                })
                .toList();
    }

    private Sum withVariance(double value, double[] products, double[] members) {
        double independent = IntStream.range(0, products.length)
                .mapToDouble(p -> items.squaredWeights(p) * products[p] * products[p])
                .sum();
        return items.design()
                .map(design -> design.forTest(
                        products, Arrays.stream(members).map(Math::abs).toArray()))
                .map(design -> new Sum(
                        value,
                        design.atLeast(independent),
                        Math.max(1, design.variance() / independent),
                        design.degreesOfFreedom()))
                .orElse(new Sum(value, independent, 1, items.source.total()));
    }
}
