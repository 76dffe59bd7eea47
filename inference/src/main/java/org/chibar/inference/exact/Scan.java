package org.chibar.inference.exact;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One pass through a comparison's strata, which keeps the members that an approximation cannot rule out. */
final class Scan {
    private final ItemComparison comparison;
    private final boolean upward;
    private final int most;
    private final PriorityQueue<CandidateSubtable> candidates =
            new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.guess()));

    /** The standardized association in the whole table and all strata. */
    final double z;

    /** The largest variance of a subtable's statistic over all strata. */
    final double variance;

    /** Keeps at most so many candidates, against a positive order or, with {@code upward}, a negative one. */
    Scan(ItemComparison comparison, Strata strata, boolean upward, int most) {
        this.comparison = comparison;
        this.upward = upward;
        this.most = most;
        ItemComparison.Data data = comparison.data().apply(strata);
        Conditioning given = comparison.given();
        List<Subtable> subtables = comparison.subtables();
        List<ItemColumn> halved = given.halves() > 0 ? given.columns() : List.of();
        Cumulants[] pooled = fresh(subtables.size());
        Cumulants[][][] byLevel = halved.stream()
                .map(column -> Stream.generate(() -> fresh(subtables.size()))
                        .limit(column.size)
                        .toArray(Cumulants[][]::new))
                .toArray(Cumulants[][][]::new);
        long[] table = new long[data.rows().size * data.columns().size];
        Subtable.Reader reader = new Subtable.Reader(data.rows().size, data.columns().size);
        WeightedPair weighted =
                comparison.sample().weighted == null ? null : new WeightedPair(data, comparison.sample());
        Cumulants own = new Cumulants();
        double eachSingle = given.eachSingle();
        int[] levels = new int[given.columns().size()];
        for (int s = 0; s < data.strata().count(); s++) {
            if (weighted == null) {
                data.tabulate(s, comparison.sample().counts, table);
            } else {
                weighted.load(s);
            }
            boolean complete = true;
            for (int c = 0; c < levels.length; c++) {
                levels[c] = data.strata().level(s, given.columns().get(c));
                complete &= levels[c] >= 0;
            }
            for (int b = 0; b < pooled.length; b++) {
                own.clear();
                if (weighted == null) {
                    reader.measure(subtables.get(b), table, own);
                } else {
                    reader.measure(subtables.get(b), weighted, own);
                }
                if (!own.isInformative()) {
                    continue;
                }
                pooled[b].add(own);
                for (int c = 0; c < byLevel.length; c++) {
                    if (levels[c] >= 0) {
                        byLevel[c][levels[c]][b].add(own);
                    }
                }
                if (eachSingle > 0 && complete) {
                    offer(
                            own,
                            subtables.get(b),
                            eachSingle,
                            () -> IntStream.range(0, levels.length)
                                    .mapToObj(c -> new CandidateSubtable.Limit(
                                            given.columns().get(c), levels[c], levels[c]))
                                    .toList());
                }
            }
        }
        for (int b = 0; b < pooled.length; b++) {
            offer(pooled[b], subtables.get(b), given.pooled(), List::of);
        }
        for (int c = 0; c < byLevel.length; c++) {
            offerHalves(halved.get(c), byLevel[c]);
        }
        this.z = pooled[0].z();
        this.variance = Stream.of(pooled).mapToDouble(Cumulants::variance).max().orElseThrow();
    }

    Stream<CandidateSubtable> candidates() {
        return candidates.stream();
    }

    private void offerHalves(ItemColumn column, Cumulants[][] byLevel) {
        double weight = comparison.given().eachHalf();
        int last = column.size - 1;
        for (int b = 0; b < comparison.subtables().size(); b++) {
            Cumulants lower = new Cumulants();
            Cumulants upper = new Cumulants();
            for (int step = 0; step < last; step++) {
                int cut = step;
                lower.add(byLevel[cut][b]);
                upper.add(byLevel[last - cut][b]);
                offer(
                        lower,
                        comparison.subtables().get(b),
                        weight,
                        () -> List.of(new CandidateSubtable.Limit(column, 0, cut)));
                offer(
                        upper,
                        comparison.subtables().get(b),
                        weight,
                        () -> List.of(new CandidateSubtable.Limit(column, last - cut, last)));
            }
        }
    }

    private void offer(
            Cumulants cumulants, Subtable subtable, double share, Supplier<List<CandidateSubtable.Limit>> limits) {
        double weight = comparison.weight() * subtable.weight() * share;
        // On the order's side of its mean a member's p-value is about a half or more.
        if (!cumulants.isInformative() || (weight <= 0.5 && (upward ? cumulants.z() < 0 : cumulants.z() > 0))) {
            return;
        }
        double logWeight = Math.log(weight);
        double guess = cumulants.logTailGuess(upward) - logWeight;
        if (CandidateSubtable.optimisticGuess(guess, logWeight) < 0) {
            candidates.add(new CandidateSubtable(comparison, subtable, limits.get(), weight, guess, cumulants.z()));
            if (candidates.size() > most) {
                candidates.poll();
            }
        }
    }

    private static Cumulants[] fresh(int count) {
        return Stream.generate(Cumulants::new).limit(count).toArray(Cumulants[]::new);
    }
}
