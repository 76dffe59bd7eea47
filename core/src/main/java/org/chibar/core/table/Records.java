package org.chibar.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's cases by their pattern and their covariates, sorted by both. With no covariate each pattern is one record. Immutable.
 *
 * @since 2
 */
public final class Records {
    private final List<Covariate> covariates;
    private final int[] patterns;
    private final double[] counts;

    /** Record by record. */
    private final double[] values;

    private Records(List<Covariate> covariates, int[] patterns, double[] counts, double[] values) {
        this.covariates = covariates;
        this.patterns = patterns;
        this.counts = counts;
        this.values = values;
    }

    static Records plain(double[] counts) {
        return new Records(List.of(), IntStream.range(0, counts.length).toArray(), counts, new double[0]);
    }

    /** Takes, for each pattern in order, its cases: each as its values and then its count. */
    static Records of(List<Covariate> covariates, Collection<List<double[]>> byPattern) {
        int width = covariates.size();
        Comparator<double[]> byValues = (a, b) -> Arrays.compare(a, 0, width, b, 0, width);
        IntStream.Builder patterns = IntStream.builder();
        List<double[]> merged = new ArrayList<>();
        int pattern = 0;
        for (List<double[]> cases : byPattern) {
            double[] last = null;
            for (double[] each : cases.stream().sorted(byValues).toList()) {
                if (last != null && byValues.compare(last, each) == 0) {
                    last[width] += each[width];
                } else {
                    last = each.clone();
                    merged.add(last);
                    patterns.add(pattern);
                }
            }
            pattern++;
        }
        return new Records(
                covariates,
                patterns.build().toArray(),
                merged.stream().mapToDouble(each -> each[width]).toArray(),
                merged.stream()
                        .flatMapToDouble(each -> Arrays.stream(each, 0, width))
                        .toArray());
    }

    Records withCounts(double[] others) {
        return new Records(covariates, patterns, others, values);
    }

    /** The record with this pattern and these values, or −1. */
    int find(int pattern, double[] wanted) {
        int width = covariates.size();
        for (int low = 0, high = size() - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            int side = patterns[middle] != pattern
                    ? Integer.compare(patterns[middle], pattern)
                    : Arrays.compare(values, middle * width, (middle + 1) * width, wanted, 0, wanted.length);
            if (side == 0) {
                return middle;
            }
            low = side < 0 ? middle + 1 : low;
            high = side > 0 ? middle - 1 : high;
        }
        return -1;
    }

    /** The covariates. */
    public List<Covariate> covariates() {
        return covariates;
    }

    /** The number of records. */
    public int size() {
        return counts.length;
    }

    /** A record's pattern in the table. */
    public int pattern(int record) {
        return patterns[record];
    }

    /** Its number of cases. */
    public double count(int record) {
        return counts[record];
    }

    /** Its value of each covariate; NaN where that is missing. */
    public double[] values(int record) {
        return Arrays.copyOfRange(values, record * covariates.size(), (record + 1) * covariates.size());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Records that
                && covariates.equals(that.covariates)
                && Arrays.equals(patterns, that.patterns)
                && Arrays.equals(counts, that.counts)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(covariates, Arrays.hashCode(counts), Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return size() + " records of " + covariates;
    }
}
