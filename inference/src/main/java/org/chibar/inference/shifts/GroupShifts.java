package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.numerics.Numerics;
import org.chibar.inference.fixedmargins.CycleSampler;

/**
 * The statistics for groups: a trend in the mean ranks; the largest G² at any cut of the response, which for a binary
 * one is the likelihood ratio; and the isotonic regression of the mean ranks, for a shift that comes in one step.
 */
final class GroupShifts implements ShiftStatistics {
    /** The weight of an arm with no cases, which still passes the order on. */
    private static final double TRACE = 1e-9;

    /** The steps that a hypergeometric draw, or a logarithm, counts for. */
    private static final int SLOW = 4;

    private static final class Block {
        final int[][] counts;
        final int[] sizes;
        final int[] totals;
        final double[] weights;
        final double[] ridits;
        final double cases;

        Block(int[][] counts) {
            this.counts = counts;
            this.sizes = Shuffling.rowTotals(counts);
            this.totals = Shuffling.columnTotals(counts);
            this.weights = Arrays.stream(sizes)
                    .mapToDouble(size -> Math.max(TRACE, size))
                    .toArray();
            this.ridits = Shuffling.centred(Shuffling.ridits(totals), totals);
            this.cases = Arrays.stream(sizes).sum();
        }
    }

    private final List<PartialOrder> orders;
    private final List<Block> blocks;
    private final int arms;
    private final int categories;

    /** Each arm's cases in all the blocks. */
    private final double[] weights;

    /** For each alternative, its scores over the standard deviation of their sum. */
    private final List<double[]> trends;

    GroupShifts(ShiftOrder order) {
        this.orders = order.alternatives();
        this.arms = order.arms().size;
        this.categories = order.arms().categories;
        this.blocks = Stream.of(order.arms().counts())
                .filter(Shuffling::varies)
                .map(Block::new)
                .toList();
        this.weights = new double[arms];
        Arrays.fill(weights, TRACE);
        blocks.forEach(block -> Numerics.addScaled(weights, 1, block.weights));
        this.trends = orders.stream().map(each -> standardized(each.scores())).toList();
    }

    private double[] standardized(double[] scores) {
        double variance = blocks.stream()
                .mapToDouble(block -> Shuffling.moment(Shuffling.centred(scores, block.sizes), block.sizes, 2)
                        * Shuffling.moment(block.ridits, block.totals, 2)
                        / (block.cases - 1))
                .sum();
        return Arrays.stream(scores)
                .map(score -> variance > 0 ? score / Math.sqrt(variance) : 0)
                .toArray();
    }

    @Override
    public double steps() {
        return (double) arms * categories * (SLOW + orders.size()) * Math.max(1, blocks.size())
                + blocks.stream()
                        .mapToDouble(block -> Math.sqrt(block.cases * arms * categories))
                        .sum();
    }

    @Override
    public double[] observed() {
        return new Workspace()
                .measure(block ->
                        Stream.of(block.counts).flatMapToInt(Arrays::stream).toArray());
    }

    @Override
    public Supplier<double[]> sampler(UniformRandomProvider random) {
        Workspace workspace = new Workspace();
        CycleSampler sampler = new CycleSampler(random);
        return () -> workspace.measure(block -> sampler.independent(block.sizes, block.totals));
    }

    private final class Workspace {
        private final PartialOrder.Pools pools = new PartialOrder.Pools(arms);
        private final double[] values = new double[arms];
        private final double[] fitted = new double[arms];

        /** Takes each block's table, row by row. */
        double[] measure(Function<Block, int[]> tables) {
            double[] rankSums = new double[arms];
            double[] deviances = new double[orders.size() * (categories - 1)];
            for (Block block : blocks) {
                add(block, tables.apply(block), rankSums, deviances);
            }
            double[] statistics = new double[categories > 2 || blocks.size() > 1 ? 3 : 2];
            statistics[0] = Double.NEGATIVE_INFINITY;
            for (double[] trend : trends) {
                statistics[0] = Math.max(statistics[0], Numerics.dot(trend, rankSums));
            }
            for (double deviance : deviances) {
                statistics[1] = Math.max(statistics[1], deviance);
            }
            for (int o = 0; statistics.length > 2 && o < orders.size(); o++) {
                Arrays.setAll(values, arm -> rankSums[arm] / weights[arm]);
                orders.get(o).regress(values, weights, pools, fitted);
                statistics[2] = Math.max(statistics[2], Numerics.dot(fitted, rankSums));
            }
            return statistics;
        }

        private void add(Block block, int[] table, double[] rankSums, double[] deviances) {
            int[] above = new int[arms];
            double allAbove = 0;
            for (int k = categories - 1; k >= 0; k--) {
                allAbove += block.totals[k];
                double pooled = allAbove / block.cases;
                for (int arm = 0; arm < arms; arm++) {
                    rankSums[arm] += table[arm * categories + k] * block.ridits[k];
                    above[arm] += table[arm * categories + k];
                    values[arm] = block.sizes[arm] > 0 ? above[arm] / block.weights[arm] : pooled;
                }
                for (int o = 0; o < orders.size() && pooled > 0 && pooled < 1; o++) {
                    orders.get(o).regress(values, block.weights, pools, fitted);
                    deviances[o * (categories - 1) + k - 1] += deviance(block, pooled);
                }
            }
        }

        /** The arms of a pool share one value, which is their mean, so each run of them takes one pair of logarithms. */
        private double deviance(Block block, double pooled) {
            double sum = 0;
            double divergence = 0;
            for (int arm = 0; arm < arms; arm++) {
                double p = fitted[arm];
                if (arm == 0 || p != fitted[arm - 1]) {
                    divergence = (p > 0 ? p * Math.log(p / pooled) : 0)
                            + (p < 1 ? (1 - p) * Math.log((1 - p) / (1 - pooled)) : 0);
                }
                sum += block.sizes[arm] * divergence;
            }
            return 2 * sum;
        }
    }
}
