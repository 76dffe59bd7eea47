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
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;

/**
 * The members of the union bound for one sample, and their weights. They follow from the numbers of items, categories
 * and cases, never from the answers, which is what makes the bound hold.
 */
final class Family {
    /** Strata beyond one for each case, or beyond this many, lose more cases than they gain. */
    private static final double MAX_STRATA = 4096;

    /** The same limit for all the other items at once, which alone can show every violation. */
    private static final double MAX_EXACT_STRATA = 65_536;

    private static final double CASES_PER_SUM_SCORE = 10;

    /** The steps that a comparison takes besides its pass over the cases. */
    private static final double OVERHEAD = 500;

    /** Comparisons that share their strata are made in batches of this size. */
    private static final int BATCH = 128;

    /** The layers' weights: an item against the rest; a pair by itself, given one item, many, and the rest's sum. */
    private record Shares(double item, double margin, double one, double many, double sum) {
        static final Shares ONLY_PAIR = new Shares(0, 1, 0, 0, 0);
        static final Shares ONLY_GIVEN_ALL = new Shares(0, 0, 0, 1, 0);
        static final Shares THREE_ITEMS = new Shares(0.1, 0.2, 0, 0.7, 0);
        static final Shares MTP2 = new Shares(0.08, 0.14, 0.08, 0.7, 0);
        static final Shares CONDITIONAL_ASSOCIATION = new Shares(0.08, 0.1, 0.04, 0.28, 0.5);
    }

    private record Pair(Column first, Column second) {
        List<Column> both() {
            return List.of(first, second);
        }
    }

    private final Sample sample;
    private final Dependence dependence;
    private final Blocks.Samples samples;
    private final double budget;
    private final List<Column> items;
    private final boolean inMargins;
    private final List<Pair> pairs = new ArrayList<>();
    private final Map<Blocks.Shape, List<Block>> blocks = new ConcurrentHashMap<>();
    private final List<Supplier<List<Comparison>>> batches = new ArrayList<>();

    /**
     * Plans the members, whose weights sum to {@code weight}.
     *
     * @param budget about the most steps that one layer may take, beyond a first pass over each pair
     */
    Family(Sample sample, Dependence dependence, Blocks.Samples samples, double weight, double budget) {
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
    List<Supplier<List<Comparison>>> batches() {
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
    static boolean holdsInMargins(Dependence dependence, List<Column> items) {
        return dependence.holdsInMargins()
                || (!dependence.isNegative() && items.stream().allMatch(item -> item.size == 2));
    }

    private void againstRest(Column item, SumScores sums, double weight) {
        int scores = Math.min(
                SumScores.MAX_LEVELS,
                1
                        + others(List.of(item), items)
                                .mapToInt(other -> other.size - 1)
                                .sum());
        batches.add(() -> List.of(new Comparison(
                Comparison.Layer.ITEM,
                List.of(item.name),
                sample,
                Blocks.againstSum(item.size, dependence.first(), scores),
                Conditioning.NONE,
                strata -> new Comparison.Data(item, sums.without(List.of(item), scores), strata),
                weight)));
    }

    private void givenSum(SumScores sums, double weight) {
        int levels = (int) Math.max(2, Math.min(SumScores.MAX_LEVELS, sample.casesPerStratum() / CASES_PER_SUM_SCORE));
        Blocks.Detail detail = detail(levels);
        addBatches(
                pairs,
                pair -> comparison(
                        Comparison.Layer.SUM,
                        pair,
                        detail,
                        Conditioning.NONE,
                        strata -> strata.split(List.of(sums.without(pair.both(), levels)), true),
                        weight));
    }

    private void givenOthers(double ofOne, double ofMany) {
        double cases = sample.casesPerStratum();

        double mostCells = Conditioning.cells(items.stream()
                .sorted(Comparator.comparingInt(item -> item.size))
                .skip(2)
                .toList());
        // A fixed shuffle, so that a set spans the questionnaire's sections and no seed changes the p-value.
        List<Column> shuffled = new ArrayList<>(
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
                List<Column> order = rotated(shuffled, set * items.size() / sets);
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
    private Conditioning many(List<Column> columns) {
        return Conditioning.of(columns, inMargins, sample.casesPerStratum(), 0.6, 0.3, 0.1);
    }

    private void given(Function<Pair, Conditioning> choice, double strata, double weight) {
        Blocks.Detail detail = detail(strata);
        Map<Conditioning, List<Pair>> alike =
                pairs.stream().collect(Collectors.groupingBy(choice, LinkedHashMap::new, Collectors.toList()));
        alike.forEach((given, sharing) -> {
            Comparison.Layer layer = given.columns().isEmpty() ? Comparison.Layer.MARGIN : Comparison.Layer.PATTERN;
            addBatches(sharing, pair -> comparison(layer, pair, detail, given, UnaryOperator.identity(), weight));
        });
    }

    private void addBatches(List<Pair> all, Function<Pair, Comparison> make) {
        for (int from = 0; from < all.size(); from += BATCH) {
            List<Pair> batch = all.subList(from, Math.min(all.size(), from + BATCH));
            batches.add(() -> batch.stream().map(make).toList());
        }
    }

    private Comparison comparison(
            Comparison.Layer layer,
            Pair pair,
            Blocks.Detail detail,
            Conditioning given,
            UnaryOperator<Strata> refine,
            double weight) {
        Blocks.Shape shape = new Blocks.Shape(
                pair.first.size,
                dependence.first(),
                pair.second.size,
                dependence.second(),
                samples,
                detail,
                dependence.isGivenAnyFunction());
        return new Comparison(
                layer,
                List.of(pair.first.name, pair.second.name),
                sample,
                blocks.computeIfAbsent(shape, Blocks::of),
                given,
                strata -> new Comparison.Data(pair.first, pair.second, refine.apply(strata)),
                weight / pairs.size());
    }

    /** A table with k categories a side has about k⁴/4 blocks, k² of them bands, and each takes about k² steps. */
    private Blocks.Detail detail(double strata) {
        double area = pairs.stream()
                .mapToDouble(pair -> (double) pair.first.size * pair.second.size)
                .average()
                .orElseThrow();
        double tables = pairs.size() * Math.min(sample.cases / 2.0, strata * Conditioning.cells(sample.given));
        return pairs.size() == 1 || tables * area * area * area / 4 <= budget
                ? Blocks.Detail.ALL
                : tables * area * area <= budget ? Blocks.Detail.BANDS : Blocks.Detail.WHOLE;
    }

    private static Stream<Column> others(List<Column> own, List<Column> all) {
        return all.stream().filter(item -> own.stream().noneMatch(each -> each.name.equals(item.name)));
    }

    /** The first column, and as many more as keep the strata within a number. */
    private static List<Column> first(Stream<Column> columns, double mostCells) {
        List<Column> taken = new ArrayList<>();
        columns.takeWhile(next -> taken.isEmpty() || Conditioning.cells(taken) * next.size <= mostCells)
                .forEachOrdered(taken::add);
        return List.copyOf(taken);
    }

    private static List<Column> rotated(List<Column> columns, int steps) {
        List<Column> copy = new ArrayList<>(columns);
        Collections.rotate(copy, -steps);
        return copy;
    }
}
