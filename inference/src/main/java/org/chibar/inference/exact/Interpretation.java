package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.result.Finding;

/** Reads a rejection: the item most to blame, reversed items, and groups of items. These describe, and test nothing. */
final class Interpretation {
    static final double LEVEL = 0.05;

    /** A standardized association below this is clearly negative. */
    private static final double CLEARLY_NEGATIVE = -2;

    /** Two groups differ if this share of the pairs between them is negative, and of the findings lies between groups. */
    private static final double MOST = 0.8;

    private final List<String> items;
    private final List<Finding> significant;

    Interpretation(List<String> items, List<Finding> findings) {
        this.items = items;
        this.significant =
                findings.stream().filter(finding -> finding.adjusted() <= LEVEL).toList();
    }

    /** The items with the most evidence against them, summed over their findings. */
    List<String> blamed() {
        if (significant.isEmpty()) {
            return List.of();
        }
        double[] evidence = items.stream()
                .mapToDouble(item -> of(item).mapToDouble(f -> -Math.log(Math.max(Double.MIN_NORMAL, f.adjusted())))
                        .sum())
                .toArray();
        double most = Arrays.stream(evidence).max().orElseThrow();
        return names(IntStream.range(0, evidence.length).filter(i -> evidence[i] == most));
    }

    /** The fewest items whose reversal makes the pairs' plain associations positive, if the findings point at them. */
    List<String> reversed(double[][] z) {
        int[] signs = new int[items.size()];
        Arrays.fill(signs, 1);
        IntToDoubleFunction agreement = i -> signs[i]
                * IntStream.range(0, signs.length)
                        .mapToDouble(j -> signs[j] * z[i][j])
                        .sum();
        for (int flips = 0; flips < signs.length * signs.length && !significant.isEmpty(); flips++) {
            int worst = IntStream.range(0, signs.length)
                    .boxed()
                    .min(Comparator.comparingDouble(agreement::applyAsDouble))
                    .orElseThrow();
            if (agreement.applyAsDouble(worst) >= 0) {
                break;
            }
            signs[worst] = -signs[worst];
        }
        int usual = Arrays.stream(signs).sum() >= 0 ? 1 : -1;
        List<String> reversed = names(IntStream.range(0, signs.length)
                .filter(i -> signs[i] != usual)
                .filter(i -> IntStream.range(0, signs.length)
                                .filter(j -> signs[j] == usual && z[i][j] < CLEARLY_NEGATIVE)
                                .count()
                        > 1));
        // One negative pair does not show which item is reversed.
        return reversed.stream()
                        .anyMatch(item -> of(item).count() > 1
                                || of(item).anyMatch(f -> f.variables().size() == 1))
                ? reversed
                : List.of();
    }

    /** Joins items by their average association given the rest score, until what is left is negative across groups. */
    List<List<String>> groups(double[][] z) {
        List<List<Integer>> groups = new ArrayList<>();
        IntStream.range(0, items.size()).forEach(i -> groups.add(new ArrayList<>(List.of(i))));
        // Between two groups, at the places of their first items.
        double[][] sums = Stream.of(z).map(double[]::clone).toArray(double[][]::new);
        while (groups.size() > 1 && significant.size() > 1) {
            int[] closest = {0, 1};
            double link = Double.NEGATIVE_INFINITY;
            for (int a = 0; a < groups.size(); a++) {
                for (int b = a + 1; b < groups.size(); b++) {
                    double average = sums[groups.get(a).get(0)][groups.get(b).get(0)]
                            / groups.get(a).size()
                            / groups.get(b).size();
                    closest = average > link ? new int[] {a, b} : closest;
                    link = Math.max(link, average);
                }
            }
            if (link < 0 && areDistinct(groups, z)) {
                return groups.stream()
                        .map(group -> names(group.stream().mapToInt(i -> i).sorted()))
                        .toList();
            }
            int kept = groups.get(closest[0]).get(0);
            int joined = groups.get(closest[1]).get(0);
            for (int other = 0; other < sums.length; other++) {
                sums[kept][other] += sums[joined][other];
                sums[other][kept] = sums[kept][other];
            }
            groups.get(closest[0]).addAll(groups.remove(closest[1]));
        }
        return List.of();
    }

    private boolean areDistinct(List<List<Integer>> groups, double[][] z) {
        for (int a = 0; a < groups.size(); a++) {
            for (int b = a + 1; b < groups.size(); b++) {
                if (between(groups.get(a), groups.get(b), z)
                                .map(value -> value < 0 ? 1 : 0)
                                .average()
                                .orElseThrow()
                        < MOST) {
                    return false;
                }
            }
        }
        List<Finding> across = significant.stream()
                .filter(f -> groups.stream()
                        .noneMatch(
                                group -> group.stream().map(items::get).toList().containsAll(f.variables())))
                .toList();
        // If one item is in all the findings, it explains them better than groups do.
        return groups.stream().allMatch(group -> group.size() > 1)
                && across.size() >= MOST * significant.size()
                && items.stream()
                        .noneMatch(item ->
                                across.stream().allMatch(f -> f.variables().contains(item)));
    }

    private static DoubleStream between(List<Integer> one, List<Integer> other, double[][] z) {
        return one.stream().flatMapToDouble(i -> other.stream().mapToDouble(j -> z[i][j]));
    }

    private Stream<Finding> of(String item) {
        return significant.stream().filter(finding -> finding.variables().contains(item));
    }

    private List<String> names(IntStream indices) {
        return indices.mapToObj(items::get).toList();
    }
}
