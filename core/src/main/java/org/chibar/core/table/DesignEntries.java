package org.chibar.core.table;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;

/** The cases that each record has in each cluster, record by record. Weights are scaled to a mean of 1. */
final class DesignEntries {
    /** Weights are equal if the mean of their squares is this near to the square of their mean. */
    private static final double EQUAL_WEIGHTS = 1e-12;

    /** Where each record's entries start; one more ends the last. */
    final int[] starts;

    final int[] clusters;
    final double[] cases;
    final double[] weights;
    final double[] squares;

    final double[] recordCases;
    final double[] recordWeights;
    final double[] recordSquares;
    final double totalCases;

    /** The mean of the weights as they were given. */
    final double meanWeight;

    final boolean unequal;

    /** Entries in any order and on any scale, of which 1 is {@code unit} as given. Those of the record −1 are left out. */
    @SuppressWarnings("ArrayRecordComponent")
    record Loose(int[] records, int[] clusters, double[] cases, double[] weights, double[] squares, double unit) {}

    /** Joins the entries that share a record and a cluster. */
    DesignEntries(SamplingFrame frame, int records, Loose loose) {
        int[] order = sorted(loose.records, records, sorted(loose.clusters, frame.strata.length, kept(loose)));
        IntPredicate isNew = k -> k == 0
                || loose.records[order[k]] != loose.records[order[k - 1]]
                || loose.clusters[order[k]] != loose.clusters[order[k - 1]];
        int size = (int) IntStream.range(0, order.length).filter(isNew).count();
        this.starts = new int[records + 1];
        this.clusters = new int[size];
        this.cases = new double[size];
        this.weights = new double[size];
        this.squares = new double[size];
        this.recordCases = new double[records];
        this.recordWeights = new double[records];
        this.recordSquares = new double[records];
        for (int k = 0, e = -1; k < order.length; k++) {
            int i = order[k];
            int record = loose.records[i];
            if (isNew.test(k)) {
                clusters[++e] = loose.clusters[i];
                starts[record + 1]++;
            }
            cases[e] += loose.cases[i];
            weights[e] += loose.weights[i];
            squares[e] += loose.squares[i];
            double copies = frame.copies[clusters[e]];
            recordCases[record] += copies * loose.cases[i];
            recordWeights[record] += copies * loose.weights[i];
            recordSquares[record] += copies * loose.squares[i];
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        this.totalCases = Numerics.sum(recordCases);
        double mean = Numerics.sum(recordWeights) / totalCases;
        this.meanWeight = mean * loose.unit;
        this.unequal = Numerics.sum(recordSquares) / totalCases > mean * mean * (1 + EQUAL_WEIGHTS);
        scale(weights, mean, cases);
        scale(squares, mean * mean, cases);
        scale(recordWeights, mean, recordCases);
        scale(recordSquares, mean * mean, recordCases);
    }

    /** Equal weights become exactly 1, so that the counts stay whole. */
    private void scale(double[] sums, double mean, double[] ofOnes) {
        Arrays.setAll(sums, k -> unequal ? sums[k] / mean : ofOnes[k]);
    }

    private static int[] kept(Loose loose) {
        return IntStream.range(0, loose.records.length)
                .filter(i -> loose.records[i] >= 0)
                .toArray();
    }

    /** A stable counting sort of some indices by their keys. */
    private static int[] sorted(int[] keys, int range, int[] indices) {
        int[] next = new int[range + 1];
        for (int index : indices) {
            next[keys[index] + 1]++;
        }
        for (int key = 0; key < range; key++) {
            next[key + 1] += next[key];
        }
        int[] sorted = new int[indices.length];
        for (int index : indices) {
            sorted[next[keys[index]]++] = index;
        }
        return sorted;
    }

    int records() {
        return recordCases.length;
    }

    DesignEntries regrouped(SamplingFrame frame, int records, int[] recordOf) {
        int[] moved = new int[clusters.length];
        for (int record = 0; record < recordOf.length; record++) {
            Arrays.fill(moved, starts[record], starts[record + 1], recordOf[record]);
        }
        return new DesignEntries(frame, records, new Loose(moved, clusters, cases, weights, squares, meanWeight));
    }
}
