package org.chibar.core.table;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.chibar.core.numerics.Numerics;

/** The covariance of weighted sums, from the spread of the clusters' totals within the strata. */
final class DesignCovariance {
    private DesignCovariance() {}

    static double[][] ofClusters(SamplingFrame frame, DesignEntries entries, int size, IntFunction<double[]> values) {
        Memory.require(
                8.0 * size * (frame.sizes.length + (frame.shared ? frame.strata.length : 0)), "The clusters' totals");
        double[][] sum = new double[size][size];
        double[][] ofStrata = new double[frame.sizes.length][size];
        double[][] ofClusters = new double[frame.shared ? frame.strata.length : 0][size];
        for (int record = 0; record < entries.records(); record++) {
            double[] own = values.apply(record);
            // Cases that are their own clusters differ within a record only by their weights.
            double squares = 0;
            for (int e = entries.starts[record]; e < entries.starts[record + 1]; e++) {
                int cluster = entries.clusters[e];
                int stratum = frame.strata[cluster];
                if (frame.shared) {
                    Numerics.addScaled(ofClusters[cluster], entries.weights[e], own);
                } else {
                    Numerics.addScaled(ofStrata[stratum], frame.copies[cluster] * entries.weights[e], own);
                    squares += frame.factor(stratum) * frame.copies[cluster] * entries.squares[e];
                }
            }
            addSquare(sum, squares, own);
        }
        for (int cluster = 0; cluster < ofClusters.length; cluster++) {
            Numerics.addScaled(ofStrata[frame.strata[cluster]], 1, ofClusters[cluster]);
            addSquare(sum, frame.factor(frame.strata[cluster]), ofClusters[cluster]);
        }
        for (int stratum = 0; stratum < ofStrata.length; stratum++) {
            addSquare(sum, -frame.factor(stratum) * frame.centring(stratum), ofStrata[stratum]);
        }
        IntStream.range(0, size).forEach(k -> sum[k][k] = Math.max(0, sum[k][k]));
        return sum;
    }

    /** Adds a multiple of a vector's outer product with itself. */
    static void addSquare(double[][] sum, double factor, double[] vector) {
        for (int k = 0; k < vector.length && factor != 0; k++) {
            if (vector[k] != 0) {
                Numerics.addScaled(sum[k], factor * vector[k], vector);
            }
        }
    }
}
