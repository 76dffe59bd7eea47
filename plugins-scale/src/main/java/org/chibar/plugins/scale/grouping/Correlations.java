package org.chibar.plugins.scale.grouping;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;

/**
 * The items' correlations, each from the pair's common global odds ratio. Pearson's correlation would be higher between
 * items of like difficulty, and so split one trait into its easy and its hard items. Immutable.
 */
public final class Correlations {
    private static final int FOLDS = 5;

    /** The matrix of all the cases, and those without each block and without each fold of blocks. The diagonal is 0. */
    final float[][] whole;

    final List<float[][]> withoutBlock;
    final List<float[][]> withoutFold;
    private final double designEffect;

    /**
     * @param answers for each item, each pattern's score from 0, or −1 for a blank
     * @param designEffect what variances are multiplied by, for a design that the blocks do not reflect
     */
    public Correlations(
            List<byte[]> answers, int[] levels, CaseBlocks blocks, double designEffect, Execution execution) {
        this.designEffect = designEffect;
        int size = answers.size();
        int folds = Math.min(FOLDS, blocks.count);
        float[][][] all = new float[1 + blocks.count + folds][size][size];
        // Each pair is written by one thread alone.
        execution.replicate("correlations", size, (i, unused) -> {
            for (int j = 0; j < i; j++) {
                double[][] parts = new double[all.length][levels[i] * levels[j]];
                double[] total = new double[parts[0].length];
                for (int b = 0; b < blocks.count; b++) {
                    tabulate(answers.get(i), answers.get(j), levels[j], blocks, b, parts[1 + b]);
                    Numerics.addScaled(parts[1 + blocks.count + b % folds], 1, parts[1 + b]);
                    Numerics.addScaled(total, 1, parts[1 + b]);
                }
                for (int k = 0; k < all.length; k++) {
                    all[k][i][j] = (float) of(Numerics.addScaled(total.clone(), -1, parts[k]), levels[j]);
                    all[k][j][i] = all[k][i][j];
                }
            }
            return i;
        });
        this.whole = all[0];
        this.withoutBlock = List.of(all).subList(1, 1 + blocks.count);
        this.withoutFold = List.of(all).subList(1 + blocks.count, all.length);
    }

    private static void tabulate(byte[] down, byte[] across, int width, CaseBlocks blocks, int block, double[] cells) {
        int[] patterns = blocks.patterns[block];
        double[] counts = blocks.counts[block];
        for (int e = 0; e < patterns.length; e++) {
            int x = down[patterns[e]];
            int y = across[patterns[e]];
            if ((x | y) >= 0) {
                cells[x * width + y] += counts[e];
            }
        }
    }

    /** Mantel and Haenszel's odds ratio over all cuts of a table, turned by Pearson's cosine formula. It overwrites the cells. */
    static double of(double[] cells, int width) {
        for (int c = 0; c < cells.length; c++) {
            cells[c] += c % width > 0 ? cells[c - 1] : 0;
        }
        for (int c = width; c < cells.length; c++) {
            cells[c] += cells[c - width];
        }
        double cases = cells[cells.length - 1];
        double concordant = 0;
        double discordant = 0;
        double independent = 0;
        double fullest = 0.5;
        for (int row = 0; row + width < cells.length; row += width) {
            for (int y = 0; y + 1 < width; y++) {
                double both = cells[row + y];
                double first = cells[row + width - 1];
                double second = cells[cells.length - width + y];
                concordant += both * (cases - first - second + both);
                discordant += (first - both) * (second - both);
                independent += first * (cases - first) * second * (cases - second) / cases / cases;
                fullest = Math.max(fullest, Math.min(first, cases - first) * Math.min(second, cases - second) / cases);
            }
        }
        // Like half a case in an empty cell, but it can only pull the ratio toward 1, and never past it.
        double smoothing = independent / fullest / 2;
        return smoothing > 0
                ? Math.cos(Math.PI
                        / (1
                                + Math.sqrt(
                                        (Math.max(0, concordant) + smoothing) / (Math.max(0, discordant) + smoothing))))
                : 0;
    }

    /** The jackknife's standard error of a function of the matrix. */
    double error(ToDoubleFunction<float[][]> statistic) {
        double[] values = withoutBlock.stream().mapToDouble(statistic).toArray();
        double mean = Numerics.sum(values) / values.length;
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return Math.sqrt(designEffect * squares * (values.length - 1) / values.length);
    }

    /** Student's quantile for such an error. */
    double critical(double tail) {
        return Distributions.studentCritical(tail, withoutBlock.size() - 1);
    }
}
