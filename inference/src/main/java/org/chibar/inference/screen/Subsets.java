package org.chibar.inference.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Chooses subsets of variables, and takes their margins. */
final class Subsets {
    /** Patterns are read in blocks of this size, which fit in the processor's first cache. */
    private static final int BLOCK = 1024;

    private final Table table;
    /** Block by block and variable by variable, each pattern's level. */
    private final int[][][] blocks;

    private final double[] counts;

    Subsets(Table table) {
        this.table = table;
        this.counts = new double[table.patternCount()];
        int variables = table.layout().variables().size();
        this.blocks = new int[(counts.length + BLOCK - 1) / BLOCK][][];
        Arrays.setAll(blocks, b -> new int[variables][Math.min(BLOCK, counts.length - b * BLOCK)]);
        for (int p = 0; p < counts.length; p++) {
            counts[p] = table.count(p);
            for (int v = 0; v < variables; v++) {
                blocks[p / BLOCK][v][p % BLOCK] = table.level(p, v);
            }
        }
    }

    static double count(int variables, int size) {
        double count = 1;
        for (int k = 1; k <= size; k++) {
            count = Math.rint(count * (variables - size + k) / k);
        }
        return count;
    }

    /** All subsets of the candidates, or a simple random sample of {@code most} if there are more. */
    static List<int[]> choose(int[] candidates, int size, int most, UniformRandomProvider random) {
        Set<int[]> chosen = new TreeSet<>(Arrays::compare);
        PermutationSampler sampler = new PermutationSampler(random, candidates.length, size);
        // When all are wanted, this takes about log(count) draws for each, which is little beside its fit.
        while (chosen.size() < Math.min(most, count(candidates.length, size))) {
            chosen.add(Arrays.stream(sampler.sample())
                    .map(k -> candidates[k])
                    .sorted()
                    .toArray());
        }
        return List.copyOf(chosen);
    }

    /** The margin of the strata and these responses, from the cases that answer them all; empty if none does. */
    Optional<Table> margin(int[] responses) {
        Layout whole = table.layout();
        Layout layout = Layout.stratified(
                whole.strata(),
                Arrays.stream(responses).mapToObj(whole.variables()::get).toList());
        // Additions to one cell wait on each other, so a small margin keeps four sums for each.
        int shift = layout.cellCount() <= BLOCK ? 2 : 0;
        double[] sums = new double[layout.cellCount() << shift];
        int[] variables = IntStream.concat(IntStream.range(0, whole.strata().size()), Arrays.stream(responses))
                .toArray();
        int[] places = new int[Math.min(BLOCK, counts.length)];
        boolean any = false;
        for (int b = 0; b < blocks.length; b++) {
            Arrays.fill(places, 0);
            for (int v : variables) {
                extend(places, blocks[b][v], whole.variables().get(v).size());
            }
            any |= add(sums, shift, places, b * BLOCK);
        }
        double[] cells = new double[layout.cellCount()];
        for (int k = 0; k < sums.length; k++) {
            cells[k >> shift] += sums[k];
        }
        return any ? Optional.of(Table.of(layout, cells).withoutEmptyCategories()) : Optional.empty();
    }

    /** Appends a digit to each cell number. A missing level makes it negative for good. No branch, so it is vectorized. */
    private static void extend(int[] places, int[] levels, int size) {
        for (int p = 0; p < levels.length; p++) {
            places[p] = (places[p] * size + levels[p]) | ((places[p] | levels[p]) >> 31);
        }
    }

    /** Returns whether any pattern of the block has a cell. */
    private boolean add(double[] sums, int shift, int[] places, int first) {
        int mask = (1 << shift) - 1;
        boolean any = false;
        for (int p = 0, end = Math.min(BLOCK, counts.length - first); p < end; p++) {
            if (places[p] >= 0) {
                sums[(places[p] << shift) | (p & mask)] += counts[first + p];
                any = true;
            }
        }
        return any;
    }
}
