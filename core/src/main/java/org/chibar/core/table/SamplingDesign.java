package org.chibar.core.table;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.chibar.core.Experimental;
import org.chibar.core.numerics.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * How a table's cases were sampled: their weights, clusters and strata, or their replicate weights. Immutable.
 *
 * <p>The table's counts are then sums of weights, scaled so that they add up to the number of cases. An estimate that
 * is a smooth function of them is nearly a sum of counts times influences, and {@link #variance} gives the variance of
 * such a sum. Values are given for each of the table's {@linkplain Table#records() records}, which are its patterns
 * unless it has covariates. Cases that were left out of the table are outside its domain, and their clusters still count.
 *
 * @since 3
 */
public final class SamplingDesign {
    /** With fewer degrees of freedom a variance is little more than a guess. */
    private static final int FEWEST_DEGREES = 5;

    /** Takes the cases that one record has in one cluster. */
    @Experimental
    public interface ClusterVisitor {
        /** The count is in the table's units. */
        void accept(int record, int cluster, int stratum, double count);
    }

    final SamplingFrame frame;
    final DesignEntries entries;
    final @Nullable ReplicateWeights replicates;

    SamplingDesign(SamplingFrame frame, DesignEntries entries, @Nullable ReplicateWeights replicates) {
        this.frame = frame;
        this.entries = entries;
        this.replicates = replicates;
    }

    /** Whether the cases are independent and have equal weights after all, so that every method holds for them. */
    public boolean isSimple() {
        return !hasWeights() && !hasClusters() && strata() == 1 && !hasPopulationSizes() && replicates == null;
    }

    /** Whether the weights differ. */
    public boolean hasWeights() {
        return entries.unequal;
    }

    /** Whether clusters were named, and some of them hold several cases. */
    public boolean hasClusters() {
        return frame.named && frame.shared;
    }

    /** Whether the variances have a finite population correction. */
    public boolean hasPopulationSizes() {
        return Arrays.stream(frame.fractions).anyMatch(fraction -> fraction > 0);
    }

    /** The number of clusters, or of cases if there are none, in and outside the domain. */
    public long clusters() {
        return Math.round(Numerics.sum(frame.sizes));
    }

    /** The number of the design's strata. */
    public int strata() {
        return frame.sizes.length;
    }

    /** The number of sets of replicate weights; 0 if variances are found by linearization. */
    public int replicates() {
        return replicates == null ? 0 : replicates.multipliers.length;
    }

    /** What each replicate's squared deviation is multiplied by in a variance. */
    public double[] replicateMultipliers() {
        return replicates == null ? new double[0] : replicates.multipliers.clone();
    }

    /** The clusters less the strata, or the number of independent contrasts among the replicates. */
    public long degreesOfFreedom() {
        return replicates == null ? clusters() - strata() : replicates.rank;
    }

    /** Why the design's variances support no verdict, as a clause; empty if they do. */
    public Optional<String> doubt() {
        long degrees = degreesOfFreedom();
        return degrees >= FEWEST_DEGREES
                ? Optional.empty()
                : Optional.of("the design has too few " + (replicates != null || frame.named ? "clusters" : "cases")
                        + ", which leave " + degrees + (degrees == 1 ? " degree" : " degrees")
                        + " of freedom where " + FEWEST_DEGREES + " are needed");
    }

    /** The sum of the weights as they were given, which estimates the size of the population. */
    public double sumOfWeights() {
        return entries.totalCases * entries.meanWeight;
    }

    /** Kish's design effect of the weights alone: 1 plus their squared coefficient of variation. */
    public double weightingEffect() {
        return Numerics.sum(entries.recordSquares) / entries.totalCases;
    }

    /** The number of cases in a record, whatever their weights. */
    public double cases(int record) {
        return entries.recordCases[record];
    }

    /** The sum of the squared weights of a record's cases, with the weights scaled as the counts are. */
    public double squaredWeights(int record) {
        return entries.recordSquares[record];
    }

    /** The variance of Σ count · value over the records, with the clusters taken as drawn with replacement but for any correction. */
    public double variance(double[] values) {
        return covariance(1, record -> new double[] {values[record]})[0][0];
    }

    /** The covariance matrix of so many such sums. {@code values} gives those of one record. */
    public double[][] covariance(int size, IntFunction<double[]> values) {
        return replicates == null
                ? DesignCovariance.ofClusters(frame, entries, size, values)
                : replicates.covariance(entries, size, values);
    }

    /**
     * The variances of some statistics of the records' counts, from their values under each set of replicate weights.
     * One that some replicate leaves undefined is NaN. Empty if there are no replicates.
     */
    @Experimental
    public Optional<double[]> replicateVariances(UnaryOperator<double[]> statistics) {
        return Optional.ofNullable(replicates).map(known -> known.variances(entries, statistics));
    }

    /** What a test needs to know of Σ count · value. {@code leverage} has each record's part in it, whatever its outcome. */
    @Experimental
    public DesignVariance forTest(double[] values, double[] leverage) {
        return new DesignVariance(this, values, leverage);
    }

    /** The degrees of freedom of the domain in which a value is not 0: the clusters that hold it, less their strata. */
    public double degreesOfFreedom(double[] values) {
        return forTest(values, values).nominalDegrees();
    }

    /** Goes through the records of each cluster. Clusters and strata are numbered from 0. */
    @Experimental
    public void forEachCluster(ClusterVisitor visitor) {
        for (int record = 0; record < entries.records(); record++) {
            for (int e = entries.starts[record]; e < entries.starts[record + 1]; e++) {
                int cluster = entries.clusters[e];
                visitor.accept(record, cluster, frame.strata[cluster], frame.copies[cluster] * entries.weights[e]);
            }
        }
    }

    /** The design of a table with so many records, each made of some of these. One that goes to −1 leaves the domain. */
    SamplingDesign regrouped(int records, int[] recordOf) {
        DesignEntries regrouped = entries.regrouped(frame, records, recordOf);
        return new SamplingDesign(
                frame, regrouped, replicates == null ? null : replicates.regrouped(records, recordOf));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SamplingDesign that && Arrays.deepEquals(contents(), that.contents());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(contents());
    }

    private Object[] contents() {
        return new Object[] {
            frame.strata,
            frame.copies,
            frame.sizes,
            frame.fractions,
            entries.starts,
            entries.clusters,
            entries.weights,
            entries.squares,
            replicateMultipliers(),
            replicates == null ? new double[0][] : replicates.totals
        };
    }

    @Override
    public String toString() {
        return "Design with " + degreesOfFreedom() + " degrees of freedom";
    }
}
