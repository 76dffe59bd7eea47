package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.Execution;
import org.chibar.core.result.Finding;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Tests one dependence: screens its family, gives the candidates their exact tests, and keeps the best for each pair. */
final class UnionBound {
    /** About a second's work, shared among the strata. */
    private static final double BUDGET = 3e8;

    /** The weight of all strata together. The rest goes to each by itself, where a large one cannot drown it. */
    private static final double POOLED = 0.5;

    /** The most pairs and items that get exact tests, and about the most tests in all and for each. */
    private static final int MAX_SUBJECTS = 300;

    private static final int MAX_TESTS = 600;
    private static final int MAX_TESTS_EACH = 24;

    /** Below this an adjusted p-value may be Chernoff's upper bound. */
    private static final double TINY = 1e-12;

    /** That of a 2×2 table with five cases in each cell is 1.3. */
    private static final double LEAST_VARIANCE = 1;

    /** With this many cells per case, few cases share a pattern of all the other variables. */
    private static final double SCATTERED = 100;

    /** A finding, and the standardized statistic behind it. */
    record Result(Finding finding, double z) {}

    final List<String> items;

    /** The best result for each pair and item that has one below 1. */
    final List<Result> results;

    /** The pairs and items that looked significant, but got no exact test. */
    final int unexamined;

    /** Whether any member rests on more than a handful of cases. */
    final boolean isInformative;

    /** Whether the members hold in spite of any skip rule. */
    final boolean survivesSkipping;

    /** Each pair's standardized association over all strata: by itself, and given the rest score. 0 if there is no such layer. */
    final double[][] plain;

    final double[][] givenSum;

    private final ItemSample sample;
    private final Map<String, Integer> places = new HashMap<>();

    /** What is kept of a batch of scans. */
    private record Screened(List<CandidateSubtable> candidates, boolean isInformative) {}

    /** The family's weights sum to {@code weight}. */
    UnionBound(Table table, Dependence dependence, boolean usesDesign, double weight, Execution execution) {
        this.sample = ItemSample.of(table, dependence, usesDesign);
        this.items = sample.items.stream().map(item -> item.name).toList();
        this.survivesSkipping = !sample.hasSkipRule() || SkipLayers.suit(dependence, sample);
        this.plain = new double[items.size()][items.size()];
        this.givenSum = new double[items.size()][items.size()];
        items.forEach(item -> places.put(item, places.size()));
        List<Supplier<List<ItemComparison>>> batches = batches(table.layout(), dependence, weight);
        List<Screened> screened = execution.replicate(
                "subtables",
                batches.size(),
                (index, unused) -> screen(batches.get(index).get(), dependence.isNegative()));
        boolean scattered = items.size() > 2
                && !BonferroniFamily.holdsInMargins(dependence, sample.items)
                && Conditioning.cells(sample.items) > SCATTERED * sample.cases;
        this.isInformative = !scattered && screened.stream().anyMatch(Screened::isInformative);
        List<List<CandidateSubtable>> subjects = List.copyOf(screened.stream()
                .flatMap(batch -> batch.candidates.stream())
                .sorted(Comparator.comparingDouble(CandidateSubtable::guess))
                .collect(Collectors.groupingBy(
                        candidate -> candidate.comparison().subject(), LinkedHashMap::new, Collectors.toList()))
                .values());
        int examined = Math.min(MAX_SUBJECTS, subjects.size());
        this.unexamined = (int) subjects.stream()
                .skip(examined)
                .filter(candidates -> candidates.get(0).guess() < Math.log(Interpretation.LEVEL))
                .count();
        this.results = execution
                .replicate(
                        "exact tests",
                        examined,
                        (index, unused) -> best(subjects.get(index), share(examined), dependence.isNegative()))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Screened screen(List<ItemComparison> batch, boolean upward) {
        Strata strata = batch.get(0).strata();
        List<CandidateSubtable> candidates = new ArrayList<>();
        boolean informative = false;
        for (ItemComparison comparison : batch) {
            Scan scan = new Scan(comparison, strata, upward, share(items.size() * items.size() / 8));
            scan.candidates().forEach(candidates::add);
            informative |= scan.variance >= LEAST_VARIANCE;
            boolean isPlain = comparison.layer() == ItemComparison.Layer.MARGIN
                    || comparison.layer() == ItemComparison.Layer.DECIDERS;
            if (comparison.sample().equals(sample) && (isPlain || comparison.layer() == ItemComparison.Layer.SUM)) {
                int first =
                        Objects.requireNonNull(places.get(comparison.subject().get(0)));
                int second =
                        Objects.requireNonNull(places.get(comparison.subject().get(1)));
                double[][] z = isPlain ? plain : givenSum;
                z[first][second] = scan.z;
                z[second][first] = scan.z;
            }
        }
        return new Screened(candidates, informative);
    }

    private List<Supplier<List<ItemComparison>>> batches(Layout layout, Dependence dependence, double weight) {
        if (items.size() < 2) {
            return List.of();
        }
        // The sizes of strata are fixed by design, so they can only be the samples, not the scores.
        List<String> fixed = layout.strata().stream().map(Variable::name).toList();
        Subtables.Samples samples = fixed.contains(items.get(0))
                ? Subtables.Samples.ROWS
                : fixed.contains(items.get(1)) ? Subtables.Samples.COLUMNS : Subtables.Samples.EITHER;
        List<ItemSample> parts = sample.parts();
        List<Supplier<List<ItemComparison>>> batches = new ArrayList<>(
                new BonferroniFamily(sample, dependence, samples, parts.isEmpty() ? weight : POOLED * weight, BUDGET)
                        .batches());
        for (ItemSample part : parts) {
            batches.addAll(new BonferroniFamily(
                            part, dependence, samples, (1 - POOLED) * weight / parts.size(), BUDGET / parts.size())
                    .batches());
        }
        return batches;
    }

    private static int share(int subjects) {
        return Math.max(2, Math.min(MAX_TESTS_EACH, MAX_TESTS / Math.max(1, subjects)));
    }

    private Optional<Result> best(List<CandidateSubtable> candidates, int most, boolean upward) {
        Optional<Supplier<Result>> best = Optional.empty();
        double least = 0;
        for (CandidateSubtable candidate : candidates.subList(0, Math.min(most, candidates.size()))) {
            if (candidate.optimisticGuess() < least && least > Math.log(TINY)) {
                CandidateSubtable.Tail tail = candidate.tail(upward, TINY);
                double log = tail.log();
                if (log - Math.log(candidate.weight()) < least) {
                    least = log - Math.log(candidate.weight());
                    best = Optional.of(() -> new Result(candidate.finding(tail, items), tail.z()));
                }
            }
        }
        return best.map(Supplier::get);
    }
}
