package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** A Dirichlet density times a likelihood, up to a constant and over log probabilities: powers of cells and of sums of cells. */
final class Density {
    @SuppressWarnings("ArrayRecordComponent")
    private record Sum(int[] cells, double power) {}

    /** The prior's weights as cases, with the data if there are any. Its fit is the density's mode. */
    final Table table;

    private final double[] powers;
    private final List<Sum> sums;

    private Density(Table table, double[] powers, List<Sum> sums) {
        this.table = table;
        this.powers = powers;
        this.sums = sums;
    }

    static Density prior(Layout layout, double weight) {
        double[] powers = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> layout.isStructuralZero(cell) ? 0 : weight)
                .toArray();
        return new Density(Table.of(layout, powers), powers, List.of());
    }

    /** An incomplete case counts for the sum of the cells that it could be in. */
    static Density posterior(Table data, double weight) {
        Layout layout = data.layout();
        double[] powers = prior(layout, weight).powers;
        Table.Builder both = Table.builder(layout);
        IntStream.range(0, powers.length).forEach(cell -> both.add(layout.levels(cell), powers[cell]));
        List<Sum> sums = new ArrayList<>();
        for (int p = 0; p < data.patternCount(); p++) {
            int pattern = p;
            int[] levels = IntStream.range(0, layout.variables().size())
                    .map(v -> data.level(pattern, v))
                    .toArray();
            both.add(levels, data.count(p));
            if (Arrays.stream(levels).allMatch(level -> level != Table.MISSING)) {
                powers[layout.cell(levels)] += data.count(p);
            } else {
                sums.add(new Sum(
                        IntStream.range(0, powers.length)
                                .filter(cell -> {
                                    int[] own = layout.levels(cell);
                                    return IntStream.range(0, own.length)
                                            .allMatch(v -> levels[v] == Table.MISSING || levels[v] == own[v]);
                                })
                                .toArray(),
                        data.count(p)));
            }
        }
        return new Density(both.build(), powers, List.copyOf(sums));
    }

    /**
     * The density where these groups of cells repeat the distributions of others. Their differences are then taken to
     * be 0, not their log odds ratios, so that groups with uniform priors share a uniform one.
     */
    Density tying(List<int[]> repeats) {
        double[] lowered = powers.clone();
        List<Sum> more = new ArrayList<>(sums);
        for (int[] group : repeats) {
            Arrays.stream(group).forEach(cell -> lowered[cell]--);
            more.add(new Sum(group, group.length));
        }
        return new Density(table, lowered, more);
    }

    double power(int cell) {
        return powers[cell];
    }

    /** The cases in each stratum, with the prior's. */
    double[] stratumTotals() {
        Layout layout = table.layout();
        double[] cases = new double[layout.stratumCount()];
        for (int p = 0; p < table.patternCount(); p++) {
            int pattern = p;
            int cell = layout.cell(IntStream.range(0, layout.variables().size())
                    .map(v -> Math.max(0, table.level(pattern, v)))
                    .toArray());
            cases[cell / layout.stratumSize()] += table.count(p);
        }
        return cases;
    }

    double logAt(double[] logs) {
        double value = Numerics.dot(powers, logs);
        if (!sums.isEmpty()) {
            double[] chances = new double[logs.length];
            Arrays.setAll(chances, cell -> Math.exp(logs[cell]));
            for (Sum sum : sums) {
                double total = Double.MIN_NORMAL;
                for (int cell : sum.cells) {
                    total += chances[cell];
                }
                value += sum.power * Math.log(total);
            }
        }
        return value;
    }

    /** Its integral over all tables, in orthonormal coordinates, if that has a closed form. */
    Optional<LogEstimate> exactIntegral(Space whole) {
        if (!sums.isEmpty()) {
            return Optional.empty();
        }
        double logBeta = sumOfLogGammas(powers) - sumOfLogGammas(table.layout().stratumTotals(powers));
        return Optional.of(new LogEstimate(logBeta + whole.logScale(), 0));
    }

    /** A shape of 0 is a structural zero's, and is left out. */
    static double sumOfLogGammas(double[] shapes) {
        return Arrays.stream(shapes)
                .filter(shape -> shape > 0)
                .map(LogGamma::value)
                .sum();
    }

    /** The normal approximation around a table, as if the cases were complete. */
    MultivariateT around(double[] logs, Space space) {
        Layout layout = space.layout;
        double[] cases = stratumTotals();
        double[][] information = new double[space.dimension][space.dimension];
        for (int cell = 0; cell < logs.length; cell++) {
            double[] score = space.gradient(Dense.unit(logs.length, cell), logs);
            double weight = cases[cell / layout.stratumSize()] * Math.exp(logs[cell]);
            Arrays.setAll(information, i -> Dense.plus(information[i], weight * score[i], score));
        }
        return new MultivariateT(space.point(logs), Dense.inverse(information));
    }
}
