package org.chibar.core.table;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;

/** Each record's total under each set of replicate weights, and how their deviations make a variance. */
final class ReplicateWeights {
    /** By record and then by replicate, on the scale of the weights as they were given. */
    final double[][] totals;

    final double[] multipliers;
    final int rank;

    /** Whether deviations are taken from the full sample's estimate, and not from the replicates' mean. */
    private final boolean aboutEstimate;

    ReplicateWeights(double[][] totals, double[] multipliers, int rank, boolean aboutEstimate) {
        this.totals = totals;
        this.multipliers = multipliers;
        this.rank = rank;
        this.aboutEstimate = aboutEstimate;
    }

    ReplicateWeights regrouped(int records, int[] recordOf) {
        double[][] joined = new double[records][multipliers.length];
        for (int record = 0; record < totals.length; record++) {
            if (recordOf[record] >= 0) {
                Numerics.addScaled(joined[recordOf[record]], 1, totals[record]);
            }
        }
        return new ReplicateWeights(joined, multipliers, rank, aboutEstimate);
    }

    double[][] covariance(DesignEntries entries, int size, IntFunction<double[]> values) {
        double[][] deviations = new double[multipliers.length][size];
        for (int record = 0; record < totals.length; record++) {
            double[] own = values.apply(record);
            for (int r = 0; r < deviations.length; r++) {
                Numerics.addScaled(
                        deviations[r], totals[record][r] / entries.meanWeight - entries.recordWeights[record], own);
            }
        }
        centre(deviations);
        double[][] sum = new double[size][size];
        IntStream.range(0, deviations.length)
                .forEach(r -> DesignCovariance.addSquare(sum, multipliers[r], deviations[r]));
        return sum;
    }

    double[] variances(DesignEntries entries, UnaryOperator<double[]> statistics) {
        double[] estimates = statistics.apply(entries.recordWeights.clone());
        double[][] deviations = IntStream.range(0, multipliers.length)
                .mapToObj(r -> Stream.of(totals)
                        .mapToDouble(own -> own[r] / entries.meanWeight)
                        .toArray())
                .map(counts -> Numerics.addScaled(statistics.apply(counts), -1, estimates))
                .toArray(double[][]::new);
        centre(deviations);
        return IntStream.range(0, estimates.length)
                .mapToDouble(k -> IntStream.range(0, deviations.length)
                        .mapToDouble(r -> multipliers[r] * deviations[r][k] * deviations[r][k])
                        .sum())
                .toArray();
    }

    private void centre(double[][] deviations) {
        int[] used = IntStream.range(0, multipliers.length)
                .filter(r -> multipliers[r] > 0 && !aboutEstimate)
                .toArray();
        double[] mean = new double[deviations[0].length];
        Arrays.stream(used).forEach(r -> Numerics.addScaled(mean, 1.0 / used.length, deviations[r]));
        Stream.of(deviations).forEach(own -> Numerics.addScaled(own, -1, mean));
    }
}
