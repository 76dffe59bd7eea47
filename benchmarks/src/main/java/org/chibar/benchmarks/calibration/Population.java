package org.chibar.benchmarks.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chibar.benchmarks.Simulated;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** A distribution of response patterns, by how to draw one. It need not fit in a table. */
record Population(Layout layout, Function<UniformRandomProvider, int[]> pattern) {
    /** The table's counts are taken as probabilities. */
    static Population of(Table table) {
        double[] ends = table.cellCounts();
        Arrays.parallelPrefix(ends, Double::sum);
        return new Population(table.layout(), random -> {
            int found = Arrays.binarySearch(ends, random.nextDouble() * ends[ends.length - 1]);
            return table.layout().levels(found < 0 ? -found - 1 : found);
        });
    }

    /** Independent variables with these weights for their categories. */
    static Population independent(int variables, double... weights) {
        return new Population(
                Simulated.items(variables, weights.length),
                random -> IntStream.range(0, variables)
                        .map(v -> pick(weights, random))
                        .toArray());
    }

    /** Slopes {@code slope}, and difficulties evenly spaced over a range. */
    static Population logistic(int items, double slope, double easiest, double hardest) {
        return logistic(items, item -> slope, easiest, hardest, 1, 0);
    }

    /** The same with item j on the independent trait j mod {@code traits}, and a chance of guessing right. */
    static Population logistic(
            int items, IntToDoubleFunction slope, double easiest, double hardest, int traits, double guessing) {
        int each = items / traits;
        return onTraits(items, 2, traits, (item, trait) -> {
            double difficulty = easiest + (hardest - easiest) * Math.floorDiv(item, traits) / (each - 1);
            double right = guessing + (1 - guessing) / (1 + Math.exp(slope.applyAsDouble(item) * (difficulty - trait)));
            return new double[] {1 - right, right};
        });
    }

    /** The partial credit model, which is MTP2. {@code rarity} thins out each higher category. */
    static Population partialCredit(int items, int levels, double slope, double rarity) {
        return onTraits(
                items,
                levels,
                1,
                (item, trait) -> IntStream.range(0, levels)
                        .mapToDouble(k -> Math.exp(k * (slope * trait - rarity)
                                - 0.2 * Math.pow(k - (levels - 1) * (item + 1.0) / (items + 1), 2)))
                        .toArray());
    }

    /** The graded response model. On one trait it is conditionally associated, and need not be MTP2. */
    static Population graded(int items, int levels, double slope, int traits) {
        return onTraits(items, levels, traits, (item, trait) -> {
            IntToDoubleFunction atLeast = k -> k == 0
                    ? 1
                    : k == levels ? 0 : 1 / (1 + Math.exp(k - levels / 2.0 + Math.sin(item) - slope * trait));
            return IntStream.range(0, levels)
                    .mapToDouble(k -> atLeast.applyAsDouble(k) - atLeast.applyAsDouble(k + 1))
                    .toArray();
        });
    }

    /** This population with a share of cases lowest on everything, and a share highest. */
    Population withEnds(double floor, double ceiling) {
        return new Population(layout, random -> {
            double u = random.nextDouble();
            return u >= floor + ceiling
                    ? pattern.apply(random)
                    : layout.variables().stream()
                            .mapToInt(variable -> u < floor ? 0 : variable.size() - 1)
                            .toArray();
        });
    }

    Population mixedWith(Population other, double share) {
        return new Population(layout, random -> (random.nextDouble() < share ? other : this).pattern.apply(random));
    }

    /** Each pattern's probability is multiplied by exp of the term, which must not be positive. */
    Population tilted(ToDoubleFunction<int[]> term) {
        return new Population(
                layout,
                random -> Stream.generate(() -> pattern.apply(random))
                        .filter(x -> random.nextDouble() < Math.exp(term.applyAsDouble(x)))
                        .findFirst()
                        .orElseThrow());
    }

    /** Each answer is blank with a chance that varies from case to case, and averages {@code share}. */
    Population withBlanks(double share) {
        return new Population(layout, random -> {
            double chance = 2 * share * random.nextDouble();
            return Arrays.stream(pattern.apply(random))
                    .map(level -> random.nextDouble() < chance ? Table.MISSING : level)
                    .toArray();
        });
    }

    /** A sample, without the categories that it leaves empty, as in a file of its cases. */
    Function<UniformRandomProvider, Table> sample(int cases) {
        return random -> {
            Table.Builder table = Table.builder(layout);
            IntStream.range(0, cases).forEach(i -> table.add(pattern.apply(random), 1));
            return table.build().withoutEmptyCategories();
        };
    }

    /** One stratum of fixed size from each population. */
    static Function<UniformRandomProvider, Table> strata(List<Population> populations, int... cases) {
        Layout layout = Layout.stratified(
                List.of(Variable.coded("group", cases.length)),
                populations.get(0).layout.variables());
        return random -> {
            Table.Builder table = Table.builder(layout);
            for (int s = 0; s < cases.length; s++) {
                for (int i = 0; i < cases[s]; i++) {
                    table.add(
                            IntStream.concat(
                                            IntStream.of(s),
                                            Arrays.stream(
                                                    populations.get(s).pattern.apply(random)))
                                    .toArray(),
                            1);
                }
            }
            return table.build().withoutEmptyCategories();
        };
    }

    private static Population onTraits(
            int items, int levels, int traits, BiFunction<Integer, Double, double[]> weights) {
        return new Population(Simulated.items(items, levels), random -> {
            double[] values = ZigguratSampler.NormalizedGaussian.of(random)
                    .samples(traits)
                    .toArray();
            return IntStream.range(0, items)
                    .map(item -> pick(weights.apply(item, values[item % traits]), random))
                    .toArray();
        });
    }

    private static int pick(double[] weights, UniformRandomProvider random) {
        double left = 0;
        for (double weight : weights) {
            left += weight;
        }
        left *= random.nextDouble();
        int level = 0;
        for (; level + 1 < weights.length && left >= weights[level]; level++) {
            left -= weights[level];
        }
        return level;
    }
}
