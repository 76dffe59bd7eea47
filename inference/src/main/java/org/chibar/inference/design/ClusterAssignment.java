package org.chibar.inference.design;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Table;

/** Clusters that each lie in one group, with the blocks within which they could have been assigned otherwise. */
final class ClusterAssignment {
    /** A variance below this is what rounding leaves where all clusters are alike. */
    private static final double NO_VARIANCE = 1e-20;

    /** For each cluster that holds a case, block by block: its group, its size, and its ridits' sum about the block's mean. */
    final int[] groups;

    private final double[] sizes;
    private final double[] residuals;

    /** Where each block starts; one more ends the last. */
    private final int[] starts;

    private static final class Cluster {
        int group;
        int stratum;
        double size;
        double sum;
        boolean isMixed;
    }

    private ClusterAssignment(Collection<List<Cluster>> blocks) {
        List<Cluster> all = blocks.stream().flatMap(List::stream).toList();
        this.groups = all.stream().mapToInt(cluster -> cluster.group).toArray();
        this.sizes = all.stream().mapToDouble(cluster -> cluster.size).toArray();
        this.residuals = blocks.stream()
                .flatMapToDouble(block -> {
                    double mean =
                            block.stream().mapToDouble(cluster -> cluster.sum).sum()
                                    / block.stream()
                                            .mapToDouble(cluster -> cluster.size)
                                            .sum();
                    return block.stream().mapToDouble(cluster -> cluster.sum - mean * cluster.size);
                })
                .toArray();
        this.starts = IntStream.concat(IntStream.of(0), blocks.stream().mapToInt(List::size))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
    }

    /** Empty if some cluster has cases in two groups. */
    static Optional<ClusterAssignment> of(Groups data) {
        Table table = data.table();
        double[] ridits = data.ridits();
        Map<Integer, Cluster> clusters = new TreeMap<>();
        table.design().orElseThrow().forEachCluster((record, number, stratum, count) -> {
            Cluster cluster = clusters.computeIfAbsent(number, unused -> new Cluster());
            int group = table.level(record, data.group());
            cluster.isMixed |= cluster.size > 0 && cluster.group != group;
            cluster.group = group;
            cluster.stratum = stratum;
            cluster.size += count;
            cluster.sum += count * ridits[table.level(record, data.response())];
        });
        if (clusters.values().stream().anyMatch(cluster -> cluster.isMixed)) {
            return Optional.empty();
        }
        List<List<Cluster>> mixed = clusters.values().stream()
                .collect(Collectors.groupingBy(cluster -> cluster.stratum, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(block -> block.stream().anyMatch(cluster -> cluster.group != block.get(0).group))
                .toList();
        // Strata that only repeat the groups are no blocks.
        return Optional.of(new ClusterAssignment(mixed.isEmpty() ? List.of(List.copyOf(clusters.values())) : mixed));
    }

    /** The number of different assignments. */
    double count() {
        double count = 1;
        for (int b = 0; b + 1 < starts.length; b++) {
            Map<Integer, Integer> seen = new HashMap<>();
            for (int c = starts[b]; c < starts[b + 1]; c++) {
                count = count * (c - starts[b] + 1) / seen.merge(groups[c], 1, Integer::sum);
            }
        }
        return count;
    }

    /** The largest studentized contrast of the groups' mean ridits, under an assignment. */
    double statistic(int[] assigned, List<double[]> contrasts) {
        int count = contrasts.get(0).length;
        double[] cases = new double[count];
        double[] sums = new double[count];
        double[] squares = new double[count];
        for (int c = 0; c < assigned.length; c++) {
            cases[assigned[c]] += sizes[c];
            sums[assigned[c]] += residuals[c];
            squares[assigned[c]] += residuals[c] * residuals[c];
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (double[] contrast : contrasts) {
            double centre = Numerics.dot(contrast, cases) / Numerics.sum(cases);
            double variance = 0;
            for (int g = 0; g < count; g++) {
                variance += (contrast[g] - centre) * (contrast[g] - centre) * squares[g];
            }
            largest =
                    Math.max(largest, variance > NO_VARIANCE ? Numerics.dot(contrast, sums) / Math.sqrt(variance) : 0);
        }
        return largest;
    }

    void shuffle(int[] assigned, UniformRandomProvider random) {
        for (int b = 0; b + 1 < starts.length; b++) {
            ArraySampler.shuffle(random, assigned, starts[b], starts[b + 1]);
        }
    }

    /** The first assignment in the order of {@link #next}. */
    int[] first() {
        int[] assigned = groups.clone();
        IntStream.range(1, starts.length).forEach(b -> Arrays.sort(assigned, starts[b - 1], starts[b]));
        return assigned;
    }

    /** Moves on to the next assignment, as an odometer whose wheels are the blocks' permutations. False after the last. */
    boolean next(int[] assigned) {
        for (int b = 0; b + 1 < starts.length; b++) {
            int pivot = starts[b + 1] - 2;
            while (pivot >= starts[b] && assigned[pivot] >= assigned[pivot + 1]) {
                pivot--;
            }
            if (pivot >= starts[b]) {
                int larger = starts[b + 1] - 1;
                while (assigned[larger] <= assigned[pivot]) {
                    larger--;
                }
                int kept = assigned[pivot];
                assigned[pivot] = assigned[larger];
                assigned[larger] = kept;
            }
            Arrays.sort(assigned, pivot + 1, starts[b + 1]);
            if (pivot >= starts[b]) {
                return true;
            }
        }
        return false;
    }
}
