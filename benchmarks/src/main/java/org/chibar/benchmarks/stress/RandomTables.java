package org.chibar.benchmarks.stress;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Tables that are hard to fit. */
final class RandomTables {
    enum Kind {
        /** From a fifth of a case to five cases per cell. */
        SPARSE,
        /** From under 1 to 3,000 cases per cell on average, in cells that differ by orders of magnitude. */
        UNEVEN,
        /** Up to a billion cases per cell on average, beside empty cells. */
        HUGE,
        /** Up to half of the cases lack an answer. */
        INCOMPLETE
    }

    private RandomTables() {}

    static Table draw(Layout layout, Kind kind, UniformRandomProvider random) {
        double mean = switch (kind) {
            case SPARSE -> logUniform(0.2, 5, random);
            case UNEVEN -> logUniform(0.5, 3000, random);
            case HUGE -> logUniform(1e4, 1e9, random);
            case INCOMPLETE -> logUniform(0.5, 100, random);
        };
        double spread = random.nextDouble(kind == Kind.SPARSE || kind == Kind.INCOMPLETE ? 1.5 : 4);
        double empty = kind == Kind.SPARSE ? 0 : random.nextDouble(0.3);
        double missing = kind == Kind.INCOMPLETE ? random.nextDouble(0.02, 0.5) : 0;
        double[] weights = ZigguratSampler.NormalizedGaussian.of(random)
                .samples(layout.cellCount())
                .map(z -> Math.exp(spread * z))
                .toArray();
        double scale = mean / Arrays.stream(weights).average().orElseThrow();
        Table.Builder table = Table.builder(layout);
        for (int cell = 0; cell < weights.length; cell++) {
            double expected = random.nextDouble() < empty ? 0 : scale * weights[cell];
            int[] levels = layout.levels(cell);
            table.add(levels, count((1 - missing) * expected, random));
            levels[random.nextInt(layout.strata().size(), levels.length)] = Table.MISSING;
            table.add(levels, count(missing * expected, random));
        }
        // Two opposite corners keep every variable from being constant.
        return table.add(layout.levels(0), 1)
                .add(layout.levels(weights.length - 1), 1)
                .build();
    }

    private static double count(double expected, UniformRandomProvider random) {
        return expected == 0 || expected > 1e6
                ? Math.rint(expected)
                : PoissonSampler.of(random, expected).sample();
    }

    private static double logUniform(double low, double high, UniformRandomProvider random) {
        return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
    }
}
