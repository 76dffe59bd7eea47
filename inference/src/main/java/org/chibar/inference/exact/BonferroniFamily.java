package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;

/**
 * The tests ("members") in one sample's weighted Bonferroni bound, and their weights. They follow from the numbers of items, categories
 * and cases, never from the answers, which is what makes the bound hold.
 */
final class BonferroniFamily {
    /** Strata beyond one for each case, or beyond this many, lose more cases than they gain. */
    private static final double MAX_STRATA = 4096;

    /** The same limit for all the other items at once, which alone can show every violation. */
    private static final double MAX_EXACT_STRATA = 65_536;

    private static final double CASES_PER_SUM_SCORE = 10;

    /** The steps that a comparison takes besides its pass over the cases. */
    private static final double OVERHEAD = 500;

    /** Comparisons that share their strata are made in batches of this size. */
    private static final int BATCH = 128;

    /** Under a skip rule: the weight of the layer that is given a sum, and the most given items that any pair may have. */
    private static final double SKIPPED_SUMS = 0.3;

    private static final int FEW_GIVEN = 16;

    /** The layers' weights: an item against the rest; a pair by itself, given one item, many, and the rest's sum. */
    private record Shares(double item, double margin, double one, double many, double sum) {
        static final Shares ONLY_PAIR = new Shares(0, 1, 0, 0, 0);
        static final Shares ONLY_GIVEN_ALL = new Shares(0, 0, 0, 1, 0);
        static final Shares THREE_ITEMS = new Shares(0.1, 0.2, 0, 0.7, 0);
        static final Shares MTP2 = new Shares(0.08, 0.14, 0.08, 0.7, 0);
        static final Shares CONDITIONAL_ASSOCIATION = new Shares(0.08, 0.1, 0.04, 0.28, 0.5);
    }

    private record Pair(ItemColumn first, ItemColumn second) {
        List<ItemColumn> both() {
            return List.of(first, second);
        }
    }

    private final ItemSample sample;
    private final Dependence dependence;
    private final Subtables.Samples samples;
    private final double budget;
    private final List<ItemColumn> items;
    private final boolean inMargins;
    private final List<Pair> pairs = new ArrayList<>();
    private final Map<Subtables.Shape, List<Subtable>> subtables = new ConcurrentHashMap<>();
    private final List<Supplier<List<ItemComparison>>> batches = new ArrayList<>();

    /**
     * Plans the members, whose weights sum to {@code weight}.
     *
     * @param budget about the most steps that one layer may take, beyond a first pass over each pair
     */
    BonferroniFamily(
            ItemSample sample, Dependence dependence, Subtables.Samples samples, double weight, double budget) {
        this.sample = sample;
        this.dependence = dependence;
        this.samples = samples;
        this.budget = budget;
        this.items = sample.items;
        this.inMargins = holdsInMargins(dependence, items);
        for (int i = 0; i < items.size(); i++) {
            for (int j = i + 1; j < items.size(); j++) {
                pairs.add(new Pair(items.get(i), items.get(j)));
            }
        }
        if (inMargins && items.size() > 2 && sample.hasSkipRule()) {
            underSkipRule(new SkipLayers(sample), weight);
            return;
        }
        Shares shares = shares();
        if (shares.item > 0) {
            SumScores sums = new SumScores(items, sample.counts.length);
            items.forEach(item -> againstRest(item, sums, weight * shares.item / items.size()));
            if (shares.sum > 0) {
                givenSum(sums, weight * shares.sum);
            }
        }
        if (shares.margin > 0) {
            given(pair -> Conditioning.NONE, 1, weight * shares.margin);
        }
        if (shares.many > 0) {
            givenOthers(weight * shares.one, weight * shares.many);
        }
    }

    /** Work for one thread at a time. The comparisons of a batch share their strata. */
    List<Supplier<List<ItemComparison>>> batches() {
        return batches;
    }

    private Shares shares() {
        if (items.size() == 2) {
            return Shares.ONLY_PAIR;
        }
        if (!inMargins) {
            return Shares.ONLY_GIVEN_ALL;
        }
        return items.size() == 3
                ? Shares.THREE_ITEMS
                : dependence.isGivenAnyFunction() ? Shares.CONDITIONAL_ASSOCIATION : Shares.MTP2;
    }

    /** With two categories, every type of log odds ratio is local. */
    static boolean holdsInMargins(Dependence dependence, List<ItemColumn> items) {
        return dependence.holdsInMargins()
                || (!dependence.isNegative() && items.stream().allMatch(item -> item.size == 2));
    }

    private void againstRest(ItemColumn item, SumScores sums, double weight) {
        int scores = Math.min(
                SumScores.MAX_LEVELS,
                1
                        + others(List.of(item), items)
                                .mapToInt(other -> other.size - 1)
                                .sum());
        batches.add(() -> List.of(new ItemComparison(
                ItemComparison.Layer.ITEM,
                List.of(item.name),
                sample,
                Subtables.againstSum(item.size, dependence.first(), scores),
                Conditioning.NONE,
                List.of(),
                strata -> new ItemComparison.Data(item, sums.without(List.of(item), scores), strata),
                weight)));
    }

    private void givenSum(SumScores sums, double weight) {
        int levels = sumLevels();
        Subtables.Detail detail = detail(levels);
        addBatches(
                pairs,
                pair -> comparison(
                        ItemComparison.Layer.SUM,
                        pair,
                        detail,
                        Conditioning.NONE,
                        items,
                        strata -> strata.split(List.of(sums.without(pair.both(), levels)), true),
                        weight));
    }

    private int sumLevels() {
        return (int) Math.max(2, Math.min(SumScores.MAX_LEVELS, sample.casesPerStratum() / CASES_PER_SUM_SCORE));
    }

    /** Each pair given its deciders, given all earlier items, and under conditional association given its deciders and a sum. */
    private void underSkipRule(SkipLayers layers, double weight) {
        // Every pair that is given many items needs strata of its own, so a long test keeps to near neighbours.
        double band = Math.max(1, budget / ((double) items.size() * sample.counts.length * FEW_GIVEN));
        Function<Function<List<ItemColumn>, List<ItemColumn>>, Map<List<ItemColumn>, List<Pair>>> grouped =
                choice -> pairs.stream()
                        .filter(pair -> layers.distance(pair.both()) <= band
                                || choice.apply(pair.both()).size() <= FEW_GIVEN)
                        .collect(Collectors.groupingBy(
                                pair -> choice.apply(pair.both()), LinkedHashMap::new, Collectors.toList()));
        double ofSums = dependence.isGivenAnyFunction() ? SKIPPED_SUMS : 0;
        double each = weight * (1 - ofSums) / 2;
        Subtables.Detail detail = detail(Math.min(MAX_STRATA, Conditioning.cells(items)));
        Predicate<Pair> hasOneLayer = pair -> layers.deciders(pair.both()).equals(layers.earlier(pair.both()));
        grouped.apply(layers::deciders).forEach((given, sharing) -> {
            Conditioning deciders = given.isEmpty() ? Conditioning.NONE : many(given);
            addBatches(
                    sharing,
                    pair -> comparison(
                            ItemComparison.Layer.DECIDERS,
                            pair,
                            detail,
                            deciders,
                            List.of(),
                            UnaryOperator.identity(),
                            hasOneLayer.test(pair) ? 2 * each : each));
            List<ItemColumn> summed = ofSums > 0 ? layers.summable(given) : List.of();
            List<Pair> withSums = sharing.stream()
                    .filter(pair -> !pair.both().containsAll(summed))
                    .toList();
            if (!withSums.isEmpty()) {
                SumScores sums = new SumScores(summed, sample.counts.length);
                addBatches(
                        withSums,
                        pair -> comparison(
                                ItemComparison.Layer.SUM,
                                pair,
                                detail,
                                new Conditioning(given, true, 1, 0, 0),
                                summed,
                                strata -> strata.split(
                                        List.of(sums.without(
                                                pair.both().stream()
                                                        .filter(summed::contains)
                                                        .toList(),
                                                sumLevels())),
                                        true),
                                weight * ofSums));
            }
        });
        grouped.apply(layers::earlier)
                .forEach((given, sharing) -> addBatches(
                        sharing.stream().filter(hasOneLayer.negate()).toList(),
                        pair -> comparison(
                                ItemComparison.Layer.PATTERN,
                                pair,
                                detail,
                                many(given),
                                List.of(),
                                UnaryOperator.identity(),
                                each)));
    }

    private void givenOthers(double ofOne, double ofMany) {
        double cases = sample.casesPerStratum();

        double mostCells = Conditioning.cells(items.stream()
                .sorted(Comparator.comparingInt(item -> item.size))
                .skip(2)
                .toList());
        // A fixed shuffle, so that a set spans the questionnaire's sections and no seed changes the p-value.
        List<ItemColumn> shuffled = new ArrayList<>(
                inMargins
                        ? items.stream()
                                .map(item -> item.aroundMedian(sample.counts))
                                .toList()
                        : items);
        Collections.shuffle(shuffled, new Random(1));
        double passes = Math.floor(
                budget / (pairs.size() * (OVERHEAD + Math.min((double) sample.cases, Conditioning.cells(items)))));
        if (!inMargins || items.size() == 3 || mostCells <= Math.min(cases, MAX_EXACT_STRATA)) {
            given(pair -> many(others(pair.both(), items).toList()), mostCells, ofMany);
        } else {
            double cells = Math.min(cases, MAX_STRATA);
            int depth = first(shuffled.stream(), cells).size();
            int sets = (int) Math.max(1, Math.min(passes, Math.rint((items.size() - 2.0) / depth)));
            for (int set = 0; set < sets; set++) {
                List<ItemColumn> order = rotated(shuffled, set * items.size() / sets);
                given(pair -> many(first(others(pair.both(), order), cells)), cells * sets, ofMany / sets);
            }
        }
        // Each pair takes the same number of other items in turn: all of them, if time allows.
        int turns = ofOne > 0 ? (int) Math.max(1, Math.min(passes, items.size() - 2)) : 0;
        for (int turn = 0; turn < turns; turn++) {
            int skipped = turn;
            given(
                    pair -> Conditioning.of(
                            others(pair.both(), shuffled).skip(skipped).limit(1).toList(), true, cases, 1, 3, 0),
                    3.0 * turns,
                    ofOne / turns);
        }
    }

    /** A blank is a stratum of its own only if the order holds in the margin without that item. */
    private Conditioning many(List<ItemColumn> columns) {
        return Conditioning.of(columns, inMargins, sample.casesPerStratum(), 0.6, 0.3, 0.1);
    }

    private void given(Function<Pair, Conditioning> choice, double strata, double weight) {
        Subtables.Detail detail = detail(strata);
        Map<Conditioning, List<Pair>> alike =
                pairs.stream().collect(Collectors.groupingBy(choice, LinkedHashMap::new, Collectors.toList()));
        alike.forEach((given, sharing) -> {
            ItemComparison.Layer layer =
                    given.columns().isEmpty() ? ItemComparison.Layer.MARGIN : ItemComparison.Layer.PATTERN;
            addBatches(
                    sharing,
                    pair -> comparison(layer, pair, detail, given, List.of(), UnaryOperator.identity(), weight));
        });
    }

    private void addBatches(List<Pair> all, Function<Pair, ItemComparison> make) {
        for (int from = 0; from < all.size(); from += BATCH) {
            List<Pair> batch = all.subList(from, Math.min(all.size(), from + BATCH));
            batches.add(() -> batch.stream().map(make).toList());
        }
    }

    private ItemComparison comparison(
            ItemComparison.Layer layer,
            Pair pair,
            Subtables.Detail detail,
            Conditioning given,
            List<ItemColumn> summed,
            UnaryOperator<Strata> refine,
            double weight) {
        Subtables.Shape shape = new Subtables.Shape(
                pair.first.size,
                dependence.first(),
                pair.second.size,
                dependence.second(),
                samples,
                detail,
                dependence.isGivenAnyFunction());
        return new ItemComparison(
                layer,
                List.of(pair.first.name, pair.second.name),
                sample,
                subtables.computeIfAbsent(shape, Subtables::of),
                given,
                summed,
                strata -> new ItemComparison.Data(pair.first, pair.second, refine.apply(strata)),
                weight / pairs.size());
    }

    /** A table with k categories a side has about k⁴/4 subtables, k² of them bands, and each takes about k² steps. */
    private Subtables.Detail detail(double strata) {
        double area = pairs.stream()
                .mapToDouble(pair -> (double) pair.first.size * pair.second.size)
                .average()
                .orElseThrow();
        double tables = pairs.size() * Math.min(sample.cases / 2.0, strata * Conditioning.cells(sample.given));
        return pairs.size() == 1 || tables * area * area * area / 4 <= budget
                ? Subtables.Detail.ALL
                : tables * area * area <= budget ? Subtables.Detail.BANDS : Subtables.Detail.WHOLE;
    }

    private static Stream<ItemColumn> others(List<ItemColumn> own, List<ItemColumn> all) {
        return all.stream().filter(item -> own.stream().noneMatch(each -> each.name.equals(item.name)));
    }

    /** The first column, and as many more as keep the strata within a number. */
    private static List<ItemColumn> first(Stream<ItemColumn> columns, double mostCells) {
        List<ItemColumn> taken = new ArrayList<>();
        columns.takeWhile(next -> taken.isEmpty() || Conditioning.cells(taken) * next.size <= mostCells)
                .forEachOrdered(taken::add);
        return List.copyOf(taken);
    }

    private static List<ItemColumn> rotated(List<ItemColumn> columns, int steps) {
        List<ItemColumn> copy = new ArrayList<>(columns);
        Collections.rotate(copy, -steps);
        return copy;
    }
}
