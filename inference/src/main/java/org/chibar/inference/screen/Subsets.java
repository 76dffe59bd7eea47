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
    private final Table table;
    /** Variable by variable, each pattern's level. */
    private final int[][] columns;

    private final double[] counts;

    Subsets(Table table) {
        this.table = table;
        this.columns = new int[table.layout().variables().size()][table.patternCount()];
        this.counts = new double[table.patternCount()];
        for (int p = 0; p < counts.length; p++) {
            counts[p] = table.count(p);
            for (int v = 0; v < columns.length; v++) {
                columns[v][p] = table.level(p, v);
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
        double[] cells = new double[layout.cellCount()];
        int[] places = new int[counts.length];
        int[] missing = new int[counts.length];
        for (int v : IntStream.concat(IntStream.range(0, whole.strata().size()), Arrays.stream(responses))
                .toArray()) {
            int[] column = columns[v];
            int size = whole.variables().get(v).size();
            for (int p = 0; p < places.length; p++) {
                places[p] = places[p] * size + column[p];
                missing[p] |= column[p];
            }
        }
        boolean any = false;
        for (int p = 0; p < places.length; p++) {
            if (missing[p] >= 0) {
                cells[places[p]] += counts[p];
                any = true;
            }
        }
        return any ? Optional.of(Table.of(layout, cells).withoutEmptyCategories()) : Optional.empty();
    }
}
