package org.chibar.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.numerics.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * Collects a sampling design row by row, and puts it on a table of the same cases. The readers use it; most callers
 * name the design's columns to a reader instead. Not thread-safe.
 *
 * @since 3
 */
@Experimental
public final class DesignBuilder {
    /** The key of cases that are outside the domain, so that only their cluster counts. */
    public static final int OUTSIDE = -1;

    /** Replicate weights average their case's own weight, and are refused if they are off by this factor. */
    private static final double MISSCALED = 1.5;

    private final ClusterNames clusters = new ClusterNames();
    private final IntStream.Builder keys = IntStream.builder();
    private final IntStream.Builder clusterOfRow = IntStream.builder();
    private final DoubleStream.Builder cases = DoubleStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();

    private final Map<Integer, double[]> replicateTotals = new HashMap<>();
    private @Nullable ReplicateScheme scheme;
    private double[] multipliers = {};
    private boolean aboutEstimate;
    private boolean weightsFromSizes;

    /** Starts with no cases. */
    public DesignBuilder() {}

    /**
     * Adds some cases that are alike.
     *
     * @param key the caller's own number for their record, or {@link #OUTSIDE}
     * @param stratum the name of their design stratum; empty if there are none
     * @param cluster the name of their cluster within it; null in every row if each case is its own
     * @param count how many they are, a whole number
     * @param weight the positive weight of each, unless they are outside
     * @param replicates the replicate weights of each, equally many in every row
     */
    public DesignBuilder add(
            int key, String stratum, @Nullable String cluster, double count, double weight, double... replicates) {
        if (!(count >= 0 && count == Math.rint(count))
                || (key != OUTSIDE && !(weight > 0 && Double.isFinite(weight)))) {
            throw InputException.of(
                    "invalid-weight",
                    "A row has {count} cases with the weight {weight}.",
                    "Give a whole number of cases, and a positive weight.",
                    count,
                    weight);
        }
        if (count == 0) {
            return this;
        }
        boolean inferred = cluster == null && replicates.length > 0;
        String name = cluster;
        if (replicates.length > 0 && weight > 0) {
            scheme = scheme == null ? new ReplicateScheme(replicates.length) : scheme;
            long signature = scheme.add(weight, replicates);
            name = inferred ? Long.toString(signature) : cluster;
        } else if (inferred) {
            return this;
        }
        int number = clusters.add(inferred ? "" : stratum, name, count, cluster != null);
        if (key != OUTSIDE) {
            keys.add(key);
            clusterOfRow.add(number);
            cases.add(name == null ? 1 : count);
            weights.add(weight);
            if (replicates.length > 0) {
                Numerics.addScaled(
                        replicateTotals.computeIfAbsent(key, unused -> new double[replicates.length]),
                        count,
                        replicates);
            }
        }
        return this;
    }

    /** Gives the number of clusters in a stratum's population, or if no stratum has more than 1, the share that was drawn. */
    public DesignBuilder population(String stratum, double size) {
        clusters.population(stratum, size);
        return this;
    }

    /** Multiplies each weight by the inverse of its stratum's sampling fraction, for data that have no weights of their own. */
    public DesignBuilder weightedByPopulations() {
        weightsFromSizes = true;
        return this;
    }

    /** States what the replicates' squared deviations are multiplied by: one number for all, or one for each. */
    public DesignBuilder multipliers(double... given) {
        multipliers = given.clone();
        return this;
    }

    /** Takes the replicates' deviations from the full sample's estimate, and not from their own mean. */
    public DesignBuilder aboutEstimate() {
        aboutEstimate = true;
        return this;
    }

    /**
     * The table with this design, with weighted counts, and with notes on what was assumed. To be called once.
     *
     * @param table the cases that are in the domain, with any counts
     * @param recordOfKey the table's {@linkplain Table#record record} for each key
     */
    public Table applyTo(Table table, IntUnaryOperator recordOfKey) {
        List<Message> notes = new ArrayList<>();
        int rank = scheme == null ? -1 : rank(scheme);
        ClusterNames.Numbered numbered = clusters.number(rank, notes);
        SamplingFrame frame = numbered.frame();
        int[] ofRow = clusterOfRow.build().map(numbered.place()).toArray();
        double[] counts = cases.build().toArray();
        double[] each = weights.build().toArray();
        for (int row = 0; weightsFromSizes && row < each.length; row++) {
            each[row] /= frame.fractions[frame.strata[ofRow[row]]];
        }
        // Dividing by the largest weight keeps their squares from overflowing.
        double unit = Arrays.stream(each).max().orElse(1);
        DesignEntries entries = new DesignEntries(
                frame,
                table.records().size(),
                new DesignEntries.Loose(
                        keys.build().map(recordOfKey).toArray(),
                        ofRow,
                        counts,
                        IntStream.range(0, each.length)
                                .mapToDouble(row -> counts[row] * each[row] / unit)
                                .toArray(),
                        IntStream.range(0, each.length)
                                .mapToDouble(row -> counts[row] * Math.pow(each[row] / unit, 2))
                                .toArray(),
                        unit));
        if (Arrays.stream(entries.recordWeights).anyMatch(weight -> !(weight > 0))) {
            throw InputException.of(
                    "shape-mismatch",
                    "Some of the table's cases have no weight in the design.",
                    "Add every case to both.");
        }
        ReplicateWeights replicates = null;
        if (scheme != null) {
            double[] factors = multipliers(scheme, frame, notes);
            double[][] totals = new double[entries.records()][factors.length];
            new TreeMap<>(replicateTotals)
                    .forEach((key, own) -> Numerics.addScaled(totals[recordOfKey.applyAsInt(key)], 1, own));
            replicates = new ReplicateWeights(totals, factors, rank, aboutEstimate);
        }
        SamplingDesign design = new SamplingDesign(frame, entries, replicates);
        design.doubt()
                .filter(unused -> !design.isSimple())
                .ifPresent(reason -> notes.add(Message.of(
                        "too-few-clusters",
                        "No test that rests on the design's variances gives a verdict, because {reason}.",
                        reason)));
        return table.with(design, notes);
    }

    private static int rank(ReplicateScheme scheme) {
        double ratio = scheme.meanRatio();
        if (!scheme.varies() || ratio > MISSCALED || ratio < 1 / MISSCALED) {
            throw InputException.of(
                    "invalid-replicates",
                    scheme.varies()
                            ? "The replicate weights are on average {ratio:.3g} times their case's own weight."
                            : "The replicate weights are {ratio:.3g} times their case's own weight in every replicate.",
                    "Name the full sample's weights with `weights`, and give replicates that are whole weights, not factors.",
                    ratio);
        }
        return scheme.rank();
    }

    private double[] multipliers(ReplicateScheme known, SamplingFrame frame, List<Message> notes) {
        double[] factors = known.multipliers();
        if (multipliers.length > 0) {
            if ((multipliers.length != 1 && multipliers.length != factors.length)
                    || Arrays.stream(multipliers).anyMatch(given -> !(given >= 0 && Double.isFinite(given)))
                    || Numerics.sum(multipliers) == 0) {
                throw InputException.of(
                        "invalid-replicates",
                        "`replicate-scale` does not suit {replicates} replicates.",
                        "Give one positive number for all, or one for each.",
                        factors.length);
            }
            Arrays.setAll(factors, r -> multipliers[multipliers.length == 1 ? 0 : r]);
        } else if (!known.isPlain()) {
            notes.add(Message.of(
                    "assumed-replicate-scale",
                    "The replicate weights do not show exactly how they were made. Their squared deviations were multiplied by {multiplier:.4g}. If the survey's documentation has another factor, give it with `replicate-scale`.",
                    Arrays.stream(factors).max().orElseThrow()));
        }
        if (Arrays.stream(frame.fractions).distinct().count() > 1) {
            throw InputException.of(
                    "conflicting-settings",
                    "`fpc` differs between the strata, and cannot be applied to replicate weights.",
                    "Leave it out, and put it into a `replicate-scale` for each replicate.");
        }
        return Arrays.stream(factors)
                .map(factor -> factor * (1 - frame.fractions[0]))
                .toArray();
    }
}
