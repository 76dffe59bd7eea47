package org.chibar.inference.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Draws new data from a fitted table. */
public final class MultinomialSamples {
    private MultinomialSamples() {}

    /** Each stratum keeps its number of cases with each pattern of missing responses. */
    public static Table draw(Fit fit, UniformRandomProvider random) {
        Table table = fit.table();
        Layout layout = table.layout();
        int size = layout.stratumSize();
        double[] fitted = fit.fitted();
        if (table.incompleteTotal() == 0) {
            double[] totals = layout.stratumTotals(table.cellCounts());
            double[] counts = new double[fitted.length];
            for (int s = 0; s < totals.length; s++) {
                double[] stratum = draw(Arrays.copyOfRange(fitted, s * size, (s + 1) * size), totals[s], random);
                System.arraycopy(stratum, 0, counts, s * size, size);
            }
            return Table.of(layout, counts);
        }
        Table.Builder drawn = Table.builder(layout);
        designs(table).forEach((design, cases) -> {
            int from = layout.cell(
                    Arrays.stream(design).map(level -> Math.max(0, level)).toArray());
            double[] counts = draw(Arrays.copyOfRange(fitted, from, from + size), cases, random);
            for (int cell = 0; cell < size; cell++) {
                if (counts[cell] > 0) {
                    int[] levels = layout.levels(from + cell);
                    Arrays.setAll(levels, v -> design[v] == Table.MISSING ? Table.MISSING : levels[v]);
                    drawn.add(levels, counts[cell]);
                }
            }
        });
        return drawn.build();
    }

    /** From the fitted counts of some patterns, which are sorted, so that each stratum's lie together. */
    static Table draw(Table fitted, UniformRandomProvider random) {
        Table.Builder drawn = Table.builder(fitted.layout());
        int strata = fitted.layout().strata().size();
        IntFunction<int[]> levels =
                pattern -> IntStream.range(0, fitted.layout().variables().size())
                        .map(v -> fitted.level(pattern, v))
                        .toArray();
        for (int from = 0, to = 1; from < fitted.patternCount(); to++) {
            if (to == fitted.patternCount()
                    || !Arrays.equals(levels.apply(from), 0, strata, levels.apply(to), 0, strata)) {
                double[] weights =
                        IntStream.range(from, to).mapToDouble(fitted::count).toArray();
                for (double count : draw(weights, Arrays.stream(weights).sum(), random)) {
                    drawn.add(levels.apply(from++), count);
                }
            }
        }
        return drawn.build();
    }

    /** A design is a pattern with every observed response set to 0. */
    private static Map<int[], Double> designs(Table table) {
        int strata = table.layout().strata().size();
        Map<int[], Double> designs = new TreeMap<>(Arrays::compare);
        for (int p = 0; p < table.patternCount(); p++) {
            int[] design = new int[table.layout().variables().size()];
            for (int v = 0; v < design.length; v++) {
                design[v] = v < strata ? table.level(p, v) : Math.min(0, table.level(p, v));
            }
            designs.merge(design, table.count(p), Double::sum);
        }
        return designs;
    }

    private static double[] draw(double[] weights, double cases, UniformRandomProvider random) {
        double[] counts = new double[weights.length];
        double total = Numerics.sum(weights);
        if (cases == 0) {
            return counts;
        }
        long left = Math.max(1, Math.round(cases));
        // Given their sum, Poisson counts are multinomial, so most of a large sample is drawn a cell at a time.
        while (left > 100 + 20L * weights.length) {
            double mean = Math.min(1e9, left - 3 * Math.sqrt((double) left));
            double[] more = counts.clone();
            long sum = 0;
            for (int cell = 0; cell < more.length; cell++) {
                int count = mean * weights[cell] / total > 0
                        ? PoissonSampler.of(random, mean * weights[cell] / total)
                                .sample()
                        : 0;
                more[cell] += count;
                sum += count;
            }
            if (sum <= left) {
                counts = more;
                left -= sum;
            }
        }
        DiscreteSampler sampler = GuideTableDiscreteSampler.of(random, weights);
        for (; left > 0; left--) {
            counts[sampler.sample()]++;
        }
        return counts;
    }
}
