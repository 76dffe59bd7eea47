package org.chibar.core.table;

import java.util.stream.Stream;
import org.chibar.core.Experimental;

/**
 * The variance of one weighted sum as a test needs it: erring on the high side, and with degrees of freedom that allow
 * for unequal clusters. Immutable.
 *
 * @since 3
 */
@Experimental
public final class DesignVariance {
    /** A design with two clusters in a stratum has half as many degrees of freedom as clusters, and none has fewer. */
    private static final double LEAST_DEGREES_PER_CLUSTER = 0.5;

    private final double variance;
    private final double independent;
    private final double unsampled;
    private final double degrees;
    private final double nominalDegrees;

    /**
     * Sums over the clusters of one stratum that hold some leverage. A cluster's share of the variance is taken twice:
     * {@code apart} as if its cases were independent, and {@code together} as if they were copies of one.
     */
    private static final class Sums {
        double clusters;
        double total;
        double squares;
        double ofCases;
        double apart;
        double together;
        double apartSquared;
        double togetherSquared;
        double product;

        void add(double copies, double own, double squaresOfCases, double ifApart, double leverage) {
            double ifTogether = leverage * leverage;
            clusters += copies;
            total += copies * own;
            squares += copies * own * own;
            ofCases += copies * squaresOfCases;
            apart += copies * ifApart;
            together += copies * ifTogether;
            apartSquared += copies * ifApart * ifApart;
            togetherSquared += copies * ifTogether * ifTogether;
            product += copies * ifApart * ifTogether;
        }
    }

    DesignVariance(SamplingDesign design, double[] values, double[] leverage) {
        SamplingFrame frame = design.frame;
        Sums[] strata = sums(frame, design.entries, values, leverage);
        double between = 0;
        double ofCases = 0;
        double corrected = 0;
        double nominal = 0;
        double holders = 0;
        for (int h = 0; h < strata.length; h++) {
            Sums own = strata[h];
            // With no strata the totals have the mean 0 whichever clusters hold the domain, so the rest tell nothing.
            double size = strata.length == 1 ? own.clusters : frame.sizes[h];
            double spread = size > 1 ? (own.squares - own.total * own.total / size) * size / (size - 1) : own.squares;
            // Sampling within the clusters adds a variance that their own correction would take away.
            between += (1 - frame.fractions[h]) * Math.max(0, spread)
                    + (frame.shared ? frame.fractions[h] * own.ofCases : 0);
            ofCases += own.ofCases;
            corrected += (frame.shared ? 1 : 1 - frame.fractions[h]) * own.ofCases;
            nominal += Math.max(0, own.clusters - 1);
            holders += own.clusters;
        }
        this.independent = ofCases;
        this.unsampled = ofCases > 0 ? corrected / ofCases : 1;
        ReplicateWeights replicates = design.replicates;
        if (replicates == null) {
            this.variance = between;
            this.nominalDegrees = nominal;
            this.degrees = between(satterthwaite(strata), nominal);
        } else {
            double perCluster = frame.named
                    ? 1
                    : Math.min(
                            1, Math.max(LEAST_DEGREES_PER_CLUSTER, replicates.rank / Math.max(1, frame.sizes[0] - 1)));
            this.variance = design.variance(values);
            this.nominalDegrees =
                    Math.min(replicates.rank, frame.named ? nominal : perCluster * Math.max(0, holders - 1));
            this.degrees = between(Math.min(replicates.rank, perCluster * satterthwaite(strata)), nominalDegrees);
        }
    }

    /** Their harmonic mean. Null residuals and the floor already guard against unequal clusters, so Satterthwaite's alone would do it twice. */
    private static double between(double effective, double nominal) {
        return Math.max(1, 2 * effective * Math.max(effective, nominal) / (effective + Math.max(effective, nominal)));
    }

    private static Sums[] sums(SamplingFrame frame, DesignEntries entries, double[] values, double[] leverage) {
        Sums[] strata = Stream.generate(Sums::new).limit(frame.sizes.length).toArray(Sums[]::new);
        double[][] ofClusters = new double[4][frame.shared ? frame.strata.length : 0];
        for (int record = 0; record < entries.records(); record++) {
            double value = values[record];
            double size = Math.abs(leverage[record]);
            for (int e = entries.starts[record]; size > 0 && e < entries.starts[record + 1]; e++) {
                int cluster = entries.clusters[e];
                double weight = entries.weights[e];
                double square = entries.squares[e];
                if (frame.shared) {
                    ofClusters[0][cluster] += weight * value;
                    ofClusters[1][cluster] += square * value * value;
                    ofClusters[2][cluster] += square * size * size;
                    ofClusters[3][cluster] += weight * size;
                } else {
                    strata[frame.strata[cluster]].add(
                            frame.copies[cluster],
                            weight * value,
                            square * value * value,
                            square * size * size,
                            weight * size);
                }
            }
        }
        for (int c = 0; c < ofClusters[0].length; c++) {
            if (ofClusters[3][c] > 0) {
                strata[frame.strata[c]].add(1, ofClusters[0][c], ofClusters[1][c], ofClusters[2][c], ofClusters[3][c]);
            }
        }
        return strata;
    }

    /**
     * From the clusters' expected shares of the variance, halfway between the two extremes. Their observed shares
     * would give the most degrees of freedom just where the variance is too low by chance.
     */
    private static double satterthwaite(Sums[] strata) {
        double apart = 2 * Stream.of(strata).mapToDouble(own -> own.apart).sum();
        double together = 2 * Stream.of(strata).mapToDouble(own -> own.together).sum();
        double sum = 0;
        for (Sums own : strata) {
            if (own.apart > 0) {
                double share = own.apart / apart + own.together / together;
                double squares = own.apartSquared / apart / apart
                        + 2 * own.product / apart / together
                        + own.togetherSquared / together / together;
                sum += share * share / Math.max(1, share * share / squares - 1);
            }
        }
        return sum > 0 ? Math.max(1, 1 / sum) : 1;
    }

    /** The variance under the design. */
    public double variance() {
        return variance;
    }

    /**
     * The same, raised where the cases vary less than they should.
     *
     * @param floor the variance of independent cases with these weights under the null hypothesis
     */
    public double atLeast(double floor) {
        return Math.max(unsampled * floor, variance + unsampled * Math.max(0, floor - independent));
    }

    /** The degrees of freedom, between Satterthwaite's and the nominal ones, and at least 1. */
    public double degreesOfFreedom() {
        return degrees;
    }

    /** The clusters that hold some leverage, less their strata. */
    public double nominalDegrees() {
        return nominalDegrees;
    }
}
