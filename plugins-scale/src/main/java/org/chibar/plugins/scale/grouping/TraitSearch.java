package org.chibar.plugins.scale.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the groups of items that measure one thing each, and joins those that are facets of one trait. */
public final class TraitSearch {
    /** By convention, groups that are this close are one, and those less close than the second bound are separate traits. */
    public static final double ONE = 0.8;

    public static final double APART = 0.5;

    /** Groups must also be this many standard errors from a closeness of 1. */
    private static final double EVIDENCE = 2.5;

    /** A trait's items, with its facets if it has any. */
    public record Trait(Cluster all, List<Cluster> facets) {}

    private final Correlations data;
    private final double alpha;
    private final List<Trait> traits;

    /** Of the first division that was tried, whether or not it stood. */
    private Optional<Closeness> ofBestDivision = Optional.empty();

    private double optimism;

    public TraitSearch(Correlations data, double alpha) {
        this.data = data;
        this.alpha = alpha;
        this.traits = joined(reassigned(
                divided(new Cluster(IntStream.range(0, data.whole.length).toArray(), data.whole))));
    }

    /** In the order of their first items. */
    public List<Trait> traits() {
        return traits;
    }

    /** How close the most distinct groups are that could be found; empty if the items cannot be divided. */
    public Optional<Closeness> bestDivision() {
        return ofBestDivision;
    }

    public Closeness closeness(List<Cluster> groups) {
        return Closeness.of(groups, data, optimism, alpha);
    }

    private List<Cluster> divided(Cluster all) {
        List<Cluster> groups = new ArrayList<>(Communities.of(all.items, data.whole));
        if (groups.size() < 2) {
            return List.of(all);
        }
        double bias = Closeness.optimism(all.items, groups, data);
        Closeness overall = Closeness.of(groups, data, bias, alpha);
        if (all.items.length == data.whole.length) {
            ofBestDivision = Optional.of(overall);
            optimism = bias;
        }
        if (!isEvident(overall)) {
            return List.of(all);
        }
        while (groups.size() > 1) {
            Optional<List<Cluster>> alike = pairs(groups)
                    .filter(pair -> !areDistinct(pair, bias))
                    .max(Comparator.comparingDouble(pair -> Closeness.plain(pair.get(0), pair.get(1), data.whole)));
            if (alike.isEmpty()) {
                return groups.stream().flatMap(group -> divided(group).stream()).toList();
            }
            groups.removeAll(alike.get());
            groups.add(Cluster.joining(alike.get(), data.whole));
        }
        return List.of(all);
    }

    private static boolean isEvident(Closeness closeness) {
        return closeness.value() + EVIDENCE * closeness.error() < 1;
    }

    private boolean areDistinct(List<Cluster> pair, double bias) {
        Closeness closeness = Closeness.of(pair, data, bias, alpha);
        return closeness.value() < ONE
                && isEvident(closeness)
                && pair.stream().allMatch(group -> group.within(data.whole) >= Closeness.LEAST_WITHIN);
    }

    private static <T> Stream<List<T>> pairs(List<T> all) {
        return IntStream.range(0, all.size())
                .boxed()
                .flatMap(g -> IntStream.range(0, g).mapToObj(h -> List.of(all.get(h), all.get(g))));
    }

    /** An early division may have put an item on the wrong side, so each goes to the group on whose trait it loads most. */
    private List<Cluster> reassigned(List<Cluster> found) {
        List<Cluster> groups = new ArrayList<>(found);
        float[][] r = data.whole;
        for (int item = 0; item < r.length && groups.size() > 1; item++) {
            int own = item;
            Cluster alone = new Cluster(new int[] {item}, r);
            Cluster home = groups.stream()
                    .filter(group -> group.items().contains(own))
                    .findFirst()
                    .orElseThrow();
            Cluster left =
                    new Cluster(Arrays.stream(home.items).filter(i -> i != own).toArray(), r);
            Cluster best = Stream.concat(Stream.of(left), groups.stream().filter(group -> !group.equals(home)))
                    .max(Comparator.comparingDouble(group -> Math.abs(group.between(alone, r))
                            / Math.sqrt(Math.max(Closeness.LEAST_WITHIN, group.within(r)))))
                    .orElseThrow();
            if (!best.equals(left) && left.items.length >= Communities.FEWEST) {
                groups.set(groups.indexOf(home), left);
                groups.set(groups.indexOf(best), Cluster.joining(List.of(best, alone), r));
            }
        }
        return groups;
    }

    /** By average linkage, since a joined group's own correlations are lower and would draw in its neighbours. */
    private List<Trait> joined(List<Cluster> groups) {
        Map<List<Cluster>, Double> known = new HashMap<>();
        ToDoubleFunction<List<List<Cluster>>> linkage = pair -> pair.get(0).stream()
                .flatMapToDouble(first -> pair.get(1).stream()
                        .mapToDouble(second -> known.computeIfAbsent(
                                List.of(first, second), unused -> Closeness.plain(first, second, data.whole))))
                .average()
                .orElseThrow();
        List<List<Cluster>> families = groups.stream().map(List::of).collect(Collectors.toCollection(ArrayList::new));
        while (families.size() > 1) {
            List<List<Cluster>> closest =
                    pairs(families).max(Comparator.comparingDouble(linkage)).orElseThrow();
            if (linkage.applyAsDouble(closest) + optimism < APART) {
                break;
            }
            families.removeAll(closest);
            families.add(closest.stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparingInt(group -> group.items[0]))
                    .toList());
        }
        return families.stream()
                .map(family -> new Trait(Cluster.joining(family, data.whole), family.size() > 1 ? family : List.of()))
                .sorted(Comparator.comparingInt(trait -> trait.all.items[0]))
                .toList();
    }

    /** The items that significantly run against most of their trait. In a tie, the first item's direction is kept. */
    public List<Integer> reversed(Cluster trait) {
        double critical = data.critical(alpha / trait.items.length);
        List<Integer> sure = IntStream.range(0, trait.items.length)
                .filter(a -> trait.ofItem(a, data.whole) > critical * data.error(r -> trait.ofItem(a, r)))
                .boxed()
                .toList();
        // Items too weak to tell stay as they are, and so count for the direction that they have.
        int balance = 2 * Arrays.stream(trait.signs).sum() + trait.signs[0];
        int ofSure = sure.stream().mapToInt(a -> trait.signs[a]).sum();
        int kept = Integer.signum(ofSure != 0 ? ofSure : balance);
        return sure.stream()
                .filter(a -> trait.signs[a] != kept)
                .map(a -> trait.items[a])
                .toList();
    }
}
