package org.chibar.plugins.scale.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;

/**
 * The cases dealt at random into a few blocks, for the jackknife and for cross-validation. A cluster stays whole. The
 * dealing has a fixed seed, so that a scale's report does not depend on the user's.
 */
public final class CaseBlocks {
    private static final int MOST = 20;

    /** Up to so many cases of a pattern are dealt one by one. */
    private static final int DEALT_SINGLY = 2000;

    final int count;

    /** For each block, the patterns that it holds, and its count of each. */
    final int[][] patterns;

    final double[][] counts;

    private record Share(int pattern, double count) {}

    /** Takes a table with no covariates. */
    public CaseBlocks(Table table) {
        Optional<SamplingDesign> clustered = table.design().filter(SamplingDesign::hasClusters);
        this.count = (int) Math.max(
                2, Math.min(MOST, clustered.map(SamplingDesign::clusters).orElse((long) table.total())));
        List<List<Share>> shares =
                Stream.<List<Share>>generate(ArrayList::new).limit(count).toList();
        SplittableRandom random = new SplittableRandom(1);
        clustered.ifPresentOrElse(
                design -> design.forEachCluster((pattern, cluster, stratum, own) ->
                        shares.get(cluster % count).add(new Share(pattern, own))),
                () -> IntStream.range(0, table.patternCount()).forEach(p -> {
                    double cases = table.design().map(design -> design.cases(p)).orElse(table.count(p));
                    double[] dealt = deal(cases, random);
                    IntStream.range(0, count)
                            .filter(b -> dealt[b] > 0)
                            .forEach(b -> shares.get(b).add(new Share(p, dealt[b] * table.count(p) / cases)));
                }));
        this.patterns = shares.stream()
                .map(own -> own.stream().mapToInt(Share::pattern).toArray())
                .toArray(int[][]::new);
        this.counts = shares.stream()
                .map(own -> own.stream().mapToDouble(Share::count).toArray())
                .toArray(double[][]::new);
    }

    private double[] deal(double cases, SplittableRandom random) {
        double[] dealt = new double[count];
        if (cases <= DEALT_SINGLY) {
            random.ints(Math.round(cases), 0, count).forEach(block -> dealt[block]++);
            return dealt;
        }
        Arrays.setAll(dealt, block -> Math.sqrt(cases / count) * random.nextGaussian());
        double excess = Numerics.sum(dealt);
        Arrays.setAll(dealt, block -> dealt[block] + (cases - excess) / count);
        return dealt;
    }
}
