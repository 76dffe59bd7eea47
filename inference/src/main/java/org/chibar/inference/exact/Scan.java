package org.chibar.inference.exact;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One pass through a comparison's strata, which keeps the members that an approximation cannot rule out. */
final class Scan {
    private final Comparison comparison;
    private final boolean upward;
    private final int most;
    private final PriorityQueue<Lead> leads = new PriorityQueue<>(Comparator.comparingDouble(lead -> -lead.guess()));

    /** The standardized association in the whole table and all strata. */
    final double z;

    /** The largest variance of a block's statistic over all strata. */
    final double variance;

    /** Keeps at most so many leads, against a positive order or, with {@code upward}, a negative one. */
    Scan(Comparison comparison, Strata strata, boolean upward, int most) {
        this.comparison = comparison;
        this.upward = upward;
        this.most = most;
        Comparison.Data data = comparison.data().apply(strata);
        Conditioning given = comparison.given();
        List<Block> blocks = comparison.blocks();
        List<Column> halved = given.halves() > 0 ? given.columns() : List.of();
        Moments[] pooled = fresh(blocks.size());
        Moments[][][] byLevel = halved.stream()
                .map(column -> Stream.generate(() -> fresh(blocks.size()))
                        .limit(column.size)
                        .toArray(Moments[][]::new))
                .toArray(Moments[][][]::new);
        long[] table = new long[data.rows().size * data.columns().size];
        Block.Reader reader = new Block.Reader(data.rows().size, data.columns().size);
        Moments own = new Moments();
        double eachSingle = given.eachSingle();
        int[] levels = new int[given.columns().size()];
        for (int s = 0; s < data.strata().count(); s++) {
            data.tabulate(s, comparison.sample().counts, table);
            boolean complete = true;
            for (int c = 0; c < levels.length; c++) {
                levels[c] = data.strata().level(s, given.columns().get(c));
                complete &= levels[c] >= 0;
            }
            for (int b = 0; b < pooled.length; b++) {
                own.clear();
                reader.measure(blocks.get(b), table, own);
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
                            blocks.get(b),
                            eachSingle,
                            () -> IntStream.range(0, levels.length)
                                    .mapToObj(
                                            c -> new Lead.Limit(given.columns().get(c), levels[c], levels[c]))
                                    .toList());
                }
            }
        }
        for (int b = 0; b < pooled.length; b++) {
            offer(pooled[b], blocks.get(b), given.pooled(), List::of);
        }
        for (int c = 0; c < byLevel.length; c++) {
            offerHalves(halved.get(c), byLevel[c]);
        }
        this.z = pooled[0].z();
        this.variance = Stream.of(pooled).mapToDouble(Moments::variance).max().orElseThrow();
    }

    Stream<Lead> leads() {
        return leads.stream();
    }

    private void offerHalves(Column column, Moments[][] byLevel) {
        double weight = comparison.given().eachHalf();
        int last = column.size - 1;
        for (int b = 0; b < comparison.blocks().size(); b++) {
            Moments lower = new Moments();
            Moments upper = new Moments();
            for (int step = 0; step < last; step++) {
                int cut = step;
                lower.add(byLevel[cut][b]);
                upper.add(byLevel[last - cut][b]);
                offer(lower, comparison.blocks().get(b), weight, () -> List.of(new Lead.Limit(column, 0, cut)));
                offer(
                        upper,
                        comparison.blocks().get(b),
                        weight,
                        () -> List.of(new Lead.Limit(column, last - cut, last)));
            }
        }
    }

    private void offer(Moments moments, Block block, double share, Supplier<List<Lead.Limit>> limits) {
        double weight = comparison.weight() * block.weight() * share;
        // On the order's side of its mean a member's p-value is about a half or more.
        if (!moments.isInformative() || (weight <= 0.5 && (upward ? moments.z() < 0 : moments.z() > 0))) {
            return;
        }
        double logWeight = Math.log(weight);
        double guess = moments.logTailGuess(upward) - logWeight;
        if (Lead.hope(guess, logWeight) < 0) {
            leads.add(new Lead(comparison, block, limits.get(), weight, guess, moments.z()));
            if (leads.size() > most) {
                leads.poll();
            }
        }
    }

    private static Moments[] fresh(int count) {
        return Stream.generate(Moments::new).limit(count).toArray(Moments[]::new);
    }
}
