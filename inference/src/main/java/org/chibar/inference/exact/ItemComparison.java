package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.MantelHaenszel;
import org.chibar.inference.linearization.OneSided;

/**
 * Two items, their subtables and what they are conditional on: the tests that one pass through the data can screen.
 *
 * @param subject the items that it is about: a pair, or one that is set against the sum of the others
 * @param summed the items whose sum, less the subject, is given too
 * @param data makes the columns and the final strata from {@link #strata()}; they are too large to keep for every pair
 * @param weight the group's share of the level
 */
record ItemComparison(
        Layer layer,
        List<String> subject,
        ItemSample sample,
        List<Subtable> subtables,
        Conditioning given,
        List<ItemColumn> summed,
        Function<Strata, Data> data,
        double weight) {
    /** The sample's strata, split by what is given. */
    Strata strata() {
        return sample.strata.split(given.columns(), given.keepsMissing());
    }

    enum Layer {
        ITEM,
        MARGIN,
        /** Under a skip rule, what stands in for the margin: a pair given what decides whether it is asked. */
        DECIDERS,
        PATTERN,
        SUM
    }

    record Data(ItemColumn rows, ItemColumn columns, Strata strata) {
        /** Fills in one stratum's table, row by row, from the cases that answer both. */
        void tabulate(int stratum, long[] counts, long[] table) {
            Arrays.fill(table, 0);
            short[] down = rows.levels;
            short[] across = columns.levels;
            int[] patterns = strata.patterns;
            int width = columns.size;
            for (int i = strata.start(stratum), end = strata.end(stratum); i < end; i++) {
                int p = patterns[i];
                if ((down[p] | across[p]) >= 0) {
                    table[down[p] * width + across[p]] += counts[p];
                }
            }
        }

        /** The exact test of one subtable, in the strata where each listed column lies in its limits. */
        TwoSamplePermutation test(
                long[] counts, Subtable subtable, List<CandidateSubtable.Limit> limits, boolean upward) {
            long[] table = new long[rows.size * columns.size];
            Subtable.Reader reader = new Subtable.Reader(rows.size, columns.size);
            TwoSamplePermutation test = new TwoSamplePermutation();
            for (int s = 0; s < strata.count(); s++) {
                if (isWithin(s, limits)) {
                    tabulate(s, counts, table);
                    reader.collect(subtable, table, upward, test);
                }
            }
            return test;
        }

        /** The same test under the sample's design. */
        OneSided designTest(
                ItemSample sample, Subtable subtable, List<CandidateSubtable.Limit> limits, boolean upward) {
            WeightedCases weighted = Objects.requireNonNull(sample.weighted);
            WeightedPair pair = new WeightedPair(this, sample);
            Subtable.Reader reader = new Subtable.Reader(rows.size, columns.size);
            Cumulants cumulants = new Cumulants();
            double[] values = new double[weighted.table().patternCount()];
            double[] leverage = new double[values.length];
            for (int s = 0; s < strata.count(); s++) {
                if (isWithin(s, limits)) {
                    pair.load(s);
                    if (reader.measure(subtable, pair, cumulants)) {
                        pair.addInfluences(values, leverage);
                    }
                }
            }
            return OneSided.of(cumulants.law(upward), weighted.design().forTest(values, leverage));
        }

        /** The subtable's two samples in the same strata. Under a design a stratum's weights are scaled to sum to its cases. */
        MantelHaenszel samples(ItemSample sample, Subtable subtable, List<CandidateSubtable.Limit> limits) {
            WeightedPair pair = sample.weighted == null ? null : new WeightedPair(this, sample);
            long[] table = pair == null ? new long[rows.size * columns.size] : pair.cases;
            Subtable.Reader reader = new Subtable.Reader(rows.size, columns.size);
            MantelHaenszel samples = new MantelHaenszel();
            for (int s = 0; s < strata.count(); s++) {
                if (!isWithin(s, limits)) {
                    continue;
                }
                if (pair == null) {
                    tabulate(s, sample.counts, table);
                    reader.collect(subtable, table, cell -> (double) table[cell], samples);
                } else {
                    pair.load(s);
                    double scale = Arrays.stream(table).sum() / Math.max(Double.MIN_NORMAL, Numerics.sum(pair.weights));
                    reader.collect(subtable, table, cell -> scale * pair.weights[cell], samples);
                }
            }
            return samples;
        }

        private boolean isWithin(int stratum, List<CandidateSubtable.Limit> limits) {
            return limits.stream().allMatch(limit -> limit.holds(strata.level(stratum, limit.column())));
        }
    }
}
