package org.chibar.inference.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Draws new data from a fitted table. */
final class MultinomialSamples {
    private MultinomialSamples() {}

    /** Each stratum keeps its number of cases with each pattern of missing responses. */
    static Table draw(Fit fit, UniformRandomProvider random) {
        Table table = fit.table();
        Layout layout = table.layout();
        int size = layout.stratumSize();
        int strata = layout.strata().size();
        // A design is a pattern with every observed response set to 0.
        Map<int[], Double> designs = new TreeMap<>(Arrays::compare);
        for (int p = 0; p < table.patternCount(); p++) {
            int[] design = new int[layout.variables().size()];
            for (int v = 0; v < design.length; v++) {
                design[v] = v < strata ? table.level(p, v) : Math.min(0, table.level(p, v));
            }
            designs.merge(design, table.count(p), Double::sum);
        }
        double[] fitted = fit.fitted();
        Table.Builder drawn = Table.builder(layout);
        designs.forEach((design, cases) -> {
            int from = layout.cell(
                    Arrays.stream(design).map(level -> Math.max(0, level)).toArray());
            DiscreteSampler sampler =
                    GuideTableDiscreteSampler.of(random, Arrays.copyOfRange(fitted, from, from + size));
            long[] counts = new long[size];
            long left = Math.max(1, Math.round(cases));
            double total = Arrays.stream(fitted, from, from + size).sum();
            // Given their sum, Poisson counts are multinomial, so most of a large sample is drawn a cell at a time.
            while (left > 100 + 20L * size) {
                double mean = Math.min(1e9, left - 3 * Math.sqrt((double) left));
                long[] bulk = Arrays.stream(fitted, from, from + size)
                        .map(m -> mean * m / total)
                        .mapToLong(m -> m > 0 ? PoissonSampler.of(random, m).sample() : 0)
                        .toArray();
                long sum = Arrays.stream(bulk).sum();
                if (sum <= left) {
                    Arrays.setAll(counts, cell -> counts[cell] + bulk[cell]);
                    left -= sum;
                }
            }
            for (; left > 0; left--) {
                counts[sampler.sample()]++;
            }
            for (int cell = 0; cell < size; cell++) {
                if (counts[cell] > 0) {
                    int[] levels = layout.levels(from + cell);
                    Arrays.setAll(levels, v -> design[v] == Table.MISSING ? Table.MISSING : levels[v]);
                    drawn.add(levels, (double) counts[cell]);
                }
            }
        });
        return drawn.build();
    }
}
