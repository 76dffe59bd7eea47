package org.chibar.inference.fixedmargins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Logs;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;

/** An importance sample for the noncentral hypergeometric law at any nearby θ: all the tables, or draws from a chain. */
final class TableSample {
    private static final int BURN_IN = 50;
    private static final int BATCHES = 25;

    /** A table with less weight adds nothing to the covariance. */
    private static final double NEGLIGIBLE_WEIGHT = 1e-20;

    private final List<int[]> tables;
    /** The log of each table's weight at {@link #origin}. */
    private final double[] base;

    private final double[] origin;
    private final double[] observed;
    final boolean exact;

    private TableSample(List<int[]> tables, double[] base, double[] origin, double[] observed, boolean exact) {
        this.tables = tables;
        this.base = base;
        this.origin = origin;
        this.observed = observed;
        this.exact = exact;
    }

    static TableSample ofAll(List<int[]> tables, FixedTotals margins) {
        double[] logFactorials =
                new double[1 + (int) Arrays.stream(margins.totals).max().orElseThrow()];
        for (int k = 2; k < logFactorials.length; k++) {
            logFactorials[k] = logFactorials[k - 1] + Math.log(k);
        }
        double[] base = new double[tables.size()];
        for (int t = 0; t < base.length; t++) {
            for (int count : tables.get(t)) {
                base[t] -= logFactorials[count];
            }
        }
        return new TableSample(tables, base, new double[margins.counts.length], margins.counts, true);
    }

    /** Runs the chain on from {@code state}, which it changes. */
    static TableSample drawn(
            FixedTotals margins, int[] state, double[] logs, int size, CycleSampler sampler, Execution execution) {
        for (int sweep = 0; sweep < BURN_IN; sweep++) {
            sampler.sweep(state, logs, margins.height, margins.width);
        }
        return new TableSample(List.of(), new double[0], logs, margins.counts, false)
                .grownTo(size, margins, state, sampler, execution);
    }

    /** This sample and further draws from the same chain. */
    TableSample grownTo(int size, FixedTotals margins, int[] state, CycleSampler sampler, Execution execution) {
        List<int[]> more = new ArrayList<>(tables);
        while (more.size() < size) {
            execution.checkCancelled();
            sampler.sweep(state, origin, margins.height, margins.width);
            more.add(state.clone());
        }
        return new TableSample(more, new double[size], origin, observed, false);
    }

    int size() {
        return tables.size();
    }

    /** Whether the sample says nothing about a cell, because it was empty throughout. */
    boolean neverSaw(int cell) {
        return !exact && tables.stream().allMatch(table -> table[cell] == 0);
    }

    Weighted at(double[] logs) {
        return new Weighted(logs);
    }

    /** The sample weighted to one θ. */
    final class Weighted {
        final double[] weights = new double[tables.size()];
        /** The conditional log-likelihood of the observed table, up to a constant. */
        final double logLikelihood;

        final double effectiveSize;

        private Weighted(double[] logs) {
            double[] shift = IntStream.range(0, logs.length)
                    .mapToDouble(i -> logs[i] - origin[i])
                    .toArray();
            Arrays.setAll(weights, t -> base[t] + centredDot(tables.get(t), observed, shift));
            this.logLikelihood = -Logs.softmax(weights);
            this.effectiveSize = 1 / Numerics.dot(weights, weights);
        }

        double[] mean() {
            double[] mean = new double[observed.length];
            for (int t = 0; t < weights.length; t++) {
                int[] table = tables.get(t);
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += weights[t] * table[i];
                }
            }
            return mean;
        }

        /** The information. It only steers the steps, so a chain's is taken from a part of the draws. */
        double[][] covariance(double[] mean, int enough) {
            double[][] covariance = new double[mean.length][mean.length];
            double[] deviation = new double[mean.length];
            double used = 0;
            int stride = exact ? 1 : Math.max(1, weights.length / Math.max(enough, 10 * mean.length));
            for (int t = 0; t < weights.length; t += stride) {
                int[] table = tables.get(t);
                used += weights[t];
                for (int i = 0; i < mean.length && weights[t] > NEGLIGIBLE_WEIGHT; i++) {
                    deviation[i] = table[i] - mean[i];
                    double factor = weights[t] * deviation[i];
                    double[] row = covariance[i];
                    for (int j = 0; j <= i; j++) {
                        row[j] += factor * deviation[j];
                    }
                }
            }
            for (int i = 0; i < mean.length; i++) {
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] /= used;
                    covariance[j][i] = covariance[i][j];
                }
            }
            return covariance;
        }

        double mean(ToDoubleFunction<int[]> statistic) {
            return IntStream.range(0, weights.length)
                    .mapToDouble(t -> weights[t] * statistic.applyAsDouble(tables.get(t)))
                    .sum();
        }

        /** The Monte Carlo error of a statistic's mean, by batch means, which allow for autocorrelation. */
        double standardError(ToDoubleFunction<int[]> statistic) {
            double centre = mean(statistic);
            double[] batches = new double[BATCHES];
            for (int t = 0; t < weights.length; t++) {
                batches[(int) ((long) t * BATCHES / weights.length)] +=
                        weights[t] * (statistic.applyAsDouble(tables.get(t)) - centre);
            }
            return Math.sqrt(Arrays.stream(batches).map(x -> x * x).sum() * BATCHES / (BATCHES - 1));
        }
    }

    static double centredDot(int[] table, double[] centre, double[] coefficients) {
        double sum = 0;
        for (int i = 0; i < table.length; i++) {
            sum += (table[i] - centre[i]) * coefficients[i];
        }
        return sum;
    }
}
