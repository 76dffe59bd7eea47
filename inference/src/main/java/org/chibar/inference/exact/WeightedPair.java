package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.SamplingDesign;

/**
 * Two items' weighted table in one stratum after another, and the covariance of scores that are given to its groups
 * and its categories. A stratum's covariance is multiplied by its mean weight. That makes it a sum over pairs of cases
 * divided by their number, whose sign is unbiased even in a tiny stratum with weights that depend on the answers. Not thread-safe.
 */
final class WeightedPair {
    /** The second floor pools the groups' weighted residuals, which takes some cases. */
    private static final int FEWEST_TO_POOL = 10;

    /** Keeps the correction of a variance finite where one case has nearly all the weight. */
    private static final double LEAST_SHARE = 1e-12;

    /** Marks a group or a category that takes no part. */
    static final double LEFT_OUT = Double.NaN;

    private final ItemComparison.Data data;
    private final ItemSample sample;
    private final WeightedCases weighted;
    private final int width;

    final long[] cases;
    final double[] weights;
    private final double[] squares;
    private int stratum;

    // The scores of the last call of measure(), centred, with the groups' multiplied by the mean weight.
    private boolean transposed;
    private double[] ofGroups = {};
    private double[] ofCategories = {};

    WeightedPair(ItemComparison.Data data, ItemSample sample) {
        this.data = data;
        this.sample = sample;
        this.weighted = Objects.requireNonNull(sample.weighted);
        this.width = data.columns().size;
        this.cases = new long[data.rows().size * width];
        this.weights = new double[cases.length];
        this.squares = new double[cases.length];
    }

    void load(int next) {
        stratum = next;
        data.tabulate(stratum, sample.counts, cases);
        Arrays.fill(weights, 0);
        Arrays.fill(squares, 0);
        SamplingDesign design = weighted.design();
        forEachPattern((record, row, column) -> {
            weights[row * width + column] += weighted.table().count(record);
            squares[row * width + column] += design.squaredWeights(record);
        });
    }

    private interface PatternVisitor {
        void accept(int record, int row, int column);
    }

    private void forEachPattern(PatternVisitor visitor) {
        Strata strata = data.strata();
        for (int i = strata.start(stratum); i < strata.end(stratum); i++) {
            int p = strata.patterns[i];
            if ((data.rows().levels[p] | data.columns().levels[p]) >= 0) {
                visitor.accept(weighted.records()[p], data.rows().levels[p], data.columns().levels[p]);
            }
        }
    }

    private int cell(int group, int category) {
        return transposed ? category * width + group : group * width + category;
    }

    /**
     * Adds the stratum's covariance, with its law if the groups were alike and the cases independent. Scores that are
     * equal make one group. The arrays are kept and changed. Says whether both scores vary.
     */
    boolean measure(boolean groupsAreColumns, double[] groups, double[] categories, Cumulants sum) {
        transposed = groupsAreColumns;
        ofGroups = groups;
        ofCategories = categories;
        List<Side> sides = new ArrayList<>();
        for (int g = 0; g < groups.length; g++) {
            for (int k = 0; k < categories.length && !Double.isNaN(groups[g]); k++) {
                if (cases[cell(g, k)] > 0 && !Double.isNaN(categories[k])) {
                    if (sides.isEmpty() || sides.get(sides.size() - 1).score != groups[g]) {
                        sides.add(new Side(groups[g], categories.length));
                    }
                    sides.get(sides.size() - 1)
                            .add(
                                    k,
                                    (double) cases[cell(g, k)],
                                    weights[cell(g, k)],
                                    squares[cell(g, k)],
                                    categories[k]);
                }
            }
        }
        Side all = new Side(0, categories.length);
        sides.forEach(all::addAll);
        if (sides.size() < 2 || all.lowest == all.highest) {
            return false;
        }
        double meanWeight = all.weight / all.cases;
        double meanGroup =
                sides.stream().mapToDouble(side -> side.weight * side.score).sum() / all.weight;
        double meanCategory = all.sum / all.weight;
        Arrays.setAll(groups, g -> meanWeight * (groups[g] - meanGroup));
        Arrays.setAll(categories, k -> categories[k] - meanCategory);
        sides.forEach(side -> side.score = meanWeight * (side.score - meanGroup));
        addLaw(sides, all, meanWeight, sum);
        return true;
    }

    /**
     * The variance is the largest of three. One shuffles the answers among the cases with their weights. One shuffles
     * answers and weights together, for where a group has by chance none of some rare and heavy cases. The last is for
     * where only one group has such cases, and by chance too few.
     */
    private void addLaw(List<Side> sides, Side all, double meanWeight, Cumulants sum) {
        double deviation = 0;
        double[] ofAnswers = new double[2];
        double[] ofBoth = new double[2];
        double[] residuals = new double[2];
        for (Side side : sides) {
            double mean = side.weight / side.cases;
            double total = side.score * side.weight;
            deviation += side.score * side.moment(side.weights, ofCategories, 1);
            ofAnswers[0] += side.score * side.score * side.square;
            ofAnswers[1] += side.score * side.score * side.score * side.square * side.square / side.weight;
            ofBoth[0] += total * total / side.cases;
            ofBoth[1] += total * total * total / side.cases / side.cases;
            residuals[0] += side.moment(side.squares, ofCategories, 2) / mean / mean;
            residuals[1] += side.cubes(ofCategories) / mean / mean / mean;
        }
        double unbiased = Math.max(LEAST_SHARE, 1 - all.square / all.weight / all.weight);
        double first = ofAnswers[0] * all.moment(all.weights, ofCategories, 2) / all.weight / unbiased;
        double second = all.cases < FEWEST_TO_POOL ? 0 : ofBoth[0] * residuals[0] / (all.cases - 1);
        double[] ofCells = all.cases < FEWEST_TO_POOL ? new double[2] : withCellWeights(sides, all);
        sum.addWeighted(
                deviation,
                Math.max(ofCells[0], Math.max(first, second)),
                ofCells[0] > Math.max(first, second)
                        ? ofCells[1]
                        : first >= second
                                ? ofAnswers[1] * all.moment(all.weights, ofCategories, 3) / all.weight
                                : ofBoth[1] * residuals[1] / all.cases,
                meanWeight * all.square / all.weight / 2);
    }

    /** The variance and third cumulant if each cell's expected count came in cases as heavy as those that it has. */
    private double[] withCellWeights(List<Side> sides, Side all) {
        double[] cumulants = new double[2];
        for (Side side : sides) {
            for (int k = 0; k < side.weights.length; k++) {
                if (all.weights[k] > 0) {
                    double typical =
                            side.weights[k] > 0 ? side.squares[k] / side.weights[k] : side.square / side.weight;
                    double value = side.score * ofCategories[k];
                    double variance = side.weight * all.weights[k] / all.weight * typical * value * value;
                    cumulants[0] += variance;
                    cumulants[1] += variance * typical * value;
                }
            }
        }
        return cumulants;
    }

    /** Adds each record's part in the covariance that was last measured, and its leverage on it. */
    void addInfluences(double[] values, double[] leverage) {
        forEachPattern((record, row, column) -> {
            double group = ofGroups[transposed ? column : row];
            double product = group * ofCategories[transposed ? row : column];
            if (!Double.isNaN(product)) {
                values[record] += product;
                leverage[record] += Math.abs(group);
            }
        });
    }

    /** The cases with one group score: their weights and squared weights by category, and in all. */
    private static final class Side {
        final double[] weights;
        final double[] squares;
        double score;
        double cases;
        double weight;
        double square;
        double sum;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;

        Side(double score, int categories) {
            this.score = score;
            this.weights = new double[categories];
            this.squares = new double[categories];
        }

        void add(int category, double count, double own, double ownSquares, double value) {
            weights[category] += own;
            squares[category] += ownSquares;
            cases += count;
            weight += own;
            square += ownSquares;
            sum += own * value;
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }

        void addAll(Side other) {
            Numerics.addScaled(weights, 1, other.weights);
            Numerics.addScaled(squares, 1, other.squares);
            cases += other.cases;
            weight += other.weight;
            square += other.square;
            sum += other.sum;
            lowest = Math.min(lowest, other.lowest);
            highest = Math.max(highest, other.highest);
        }

        double moment(double[] masses, double[] values, int power) {
            double moment = 0;
            for (int k = 0; k < masses.length; k++) {
                if (masses[k] > 0) {
                    moment += masses[k] * values[k] * (power > 1 ? values[k] : 1) * (power > 2 ? values[k] : 1);
                }
            }
            return moment;
        }

        /** Σ (weight · value)³, with each category's weights taken as equal to its typical one. */
        double cubes(double[] values) {
            double cubes = 0;
            for (int k = 0; k < weights.length; k++) {
                if (weights[k] > 0) {
                    cubes += squares[k] * squares[k] / weights[k] * values[k] * values[k] * values[k];
                }
            }
            return cubes;
        }
    }
}
