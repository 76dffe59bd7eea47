package org.chibar.inference.rc;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One point of the RC model, in a form that stays exact as scores grow without bound. Side 0 is the rows, and side 1
 * the columns.
 *
 * <p>The categories are kept in the order of their scores, so each local log odds ratio is a row step times a column
 * step. It is taken off the logs of the lighter of its two discordant blocks. If it tends to infinity that block has no
 * cases, and no log of a cell with cases is a difference of huge terms.
 */
final class RowColumnScores {
    /** The counts, and below the logs, are by position in the order. */
    final double[][] counts;

    final double[][] logs;

    /** The category at each position. */
    final int[][] order;

    /** The steps between neighbouring scores. */
    final double[][] steps;

    private final double[][] effects;

    /** The share of each log odds ratio that is taken off its upper right block. */
    private final double[][] upper;

    private RowColumnScores(double[][] counts, int[][] order, double[][] steps, double[][] effects, double[][] upper) {
        this.counts = counts;
        this.order = order;
        this.steps = steps;
        this.effects = effects;
        this.upper = upper;
        this.logs = new double[counts.length][counts[0].length];
        double[] above = new double[size(1)];
        double[] below = new double[size(1)];
        for (int row = 1, last = size(0) - 1; row <= last; row++) {
            double right = 0;
            double left = 0;
            for (int column = 1, end = size(1) - 1; column <= end; column++) {
                right += upper[last - row][column - 1] * steps[0][last - row] * steps[1][column - 1];
                above[column] += right;
                logs[last - row][column] -= above[column];
                left += (1 - upper[row - 1][end - column]) * steps[0][row - 1] * steps[1][end - column];
                below[end - column] += left;
                logs[row][end - column] -= below[end - column];
            }
        }
        for (int row = 0; row < size(0); row++) {
            for (int column = 0; column < size(1); column++) {
                logs[row][column] += effects[0][row] + effects[1][column];
            }
        }
    }

    /** The point with these logs, which must follow the model with these steps. Steps may be negative. */
    static RowColumnScores of(double[][] counts, double[][] logs, double[][] steps) {
        return sorted(
                counts,
                logs,
                new int[][] {
                    IntStream.range(0, counts.length).toArray(),
                    IntStream.range(0, counts[0].length).toArray()
                },
                steps);
    }

    private static RowColumnScores sorted(double[][] counts, double[][] logs, int[][] order, double[][] steps) {
        int[][] from = new int[2][];
        int[][] newOrder = new int[2][];
        double[][] newSteps = new double[2][];
        for (int side = 0; side < 2; side++) {
            // Steps differ by so many orders of magnitude that doubles would lose the small ones.
            BigDecimal[] scores = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(steps[side]))
                    .mapToObj(BigDecimal::new)
                    .toArray(BigDecimal[]::new);
            Arrays.parallelPrefix(scores, BigDecimal::add);
            int[] rising = IntStream.range(0, scores.length)
                    .boxed()
                    .sorted(Comparator.comparing(k -> scores[k]))
                    .mapToInt(k -> k)
                    .toArray();
            int[] categories = order[side];
            from[side] = rising;
            newOrder[side] = Arrays.stream(rising).map(k -> categories[k]).toArray();
            newSteps[side] = IntStream.range(1, rising.length)
                    .mapToDouble(k ->
                            scores[rising[k]].subtract(scores[rising[k - 1]]).doubleValue())
                    .toArray();
        }
        double[][] placed = permuted(counts, from);
        double[][][] masses = blockSums(placed);
        double[][] upper = new double[steps[0].length][steps[1].length];
        for (int row = 0; row < upper.length; row++) {
            int i = row;
            Arrays.setAll(upper[i], j -> (1 + Math.signum(masses[1][i][j] - masses[0][i][j])) / 2);
        }
        RowColumnScores bare = new RowColumnScores(
                placed,
                newOrder,
                newSteps,
                new double[][] {new double[placed.length], new double[placed[0].length]},
                upper);
        return new RowColumnScores(placed, newOrder, newSteps, bare.effectsToReach(permuted(logs, from)), upper);
    }

    /** Matches the logs on a spanning tree of the largest cells, which are the ones known most exactly. */
    private double[][] effectsToReach(double[][] target) {
        double[][] found = {new double[size(0)], new double[size(1)]};
        boolean[][] known = {new boolean[size(0)], new boolean[size(1)]};
        known[0][0] = true;
        for (int edge = 1; edge < size(0) + size(1); edge++) {
            int[] best = {-1, -1};
            for (int row = 0; row < size(0); row++) {
                for (int column = 0; column < size(1); column++) {
                    if (known[0][row] != known[1][column]
                            && (best[0] < 0 || target[row][column] > target[best[0]][best[1]])) {
                        best = new int[] {row, column};
                    }
                }
            }
            int side = known[0][best[0]] ? 1 : 0;
            found[side][best[side]] =
                    target[best[0]][best[1]] - logs[best[0]][best[1]] - found[1 - side][best[1 - side]];
            known[side][best[side]] = true;
        }
        return found;
    }

    static double[][] rows(double[] cells, int width) {
        return IntStream.range(0, cells.length / width)
                .mapToObj(row -> Arrays.copyOfRange(cells, row * width, (row + 1) * width))
                .toArray(double[][]::new);
    }

    private static double[][] permuted(double[][] cells, int[][] from) {
        return Arrays.stream(from[0])
                .mapToObj(row -> Arrays.stream(from[1])
                        .mapToDouble(column -> cells[row][column])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** For each pair of cuts, the sum over the upper right block, and then over the lower left one. */
    private static double[][][] blockSums(double[][] cells) {
        int rows = cells.length - 1;
        int columns = cells[0].length - 1;
        double[][][] sums = new double[2][rows][columns];
        for (int i = 0; i < rows; i++) {
            double right = 0;
            double left = 0;
            for (int j = 0; j < columns; j++) {
                right += cells[i][columns - j];
                sums[0][i][columns - 1 - j] = right + (i > 0 ? sums[0][i - 1][columns - 1 - j] : 0);
                left += cells[rows - i][j];
                sums[1][rows - 1 - i][j] = left + (i > 0 ? sums[1][rows - i][j] : 0);
            }
        }
        return sums;
    }

    int size(int side) {
        return order[side].length;
    }

    /** The parameters are the row effects, the column effects, the row steps and the column steps. This is where a side's steps begin. */
    int firstStep(int side) {
        return size(0) + size(1) + side * steps[0].length;
    }

    double[] parameters() {
        return Stream.of(effects[0], effects[1], steps[0], steps[1])
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The point at other parameters, in the same order. */
    RowColumnScores at(double[] parameters) {
        return new RowColumnScores(
                counts,
                order,
                new double[][] {
                    Arrays.copyOfRange(parameters, firstStep(0), firstStep(1)),
                    Arrays.copyOfRange(parameters, firstStep(1), parameters.length)
                },
                new double[][] {
                    Arrays.copyOf(parameters, size(0)), Arrays.copyOfRange(parameters, size(0), firstStep(0))
                },
                upper);
    }

    /** The same point, with no negative step. */
    RowColumnScores sorted() {
        return Stream.of(steps).flatMapToDouble(Arrays::stream).anyMatch(step -> step < 0)
                ? sorted(counts, logs, order, steps)
                : this;
    }

    /** The derivatives of the logs, with a row for each parameter and the cells row by row. */
    double[][] derivatives() {
        int width = size(1);
        double[][] derivatives = new double[firstStep(1) + steps[1].length][size(0) * width];
        for (int cell = 0; cell < size(0) * width; cell++) {
            derivatives[cell / width][cell] = 1;
            derivatives[size(0) + cell % width][cell] = 1;
        }
        for (int side = 0; side < 2; side++) {
            double[] others = steps[1 - side];
            for (int step = 0; step < steps[side].length; step++) {
                // The blocks that lie on the low and on the high side of this step.
                double[] low = new double[others.length + 1];
                double[] high = new double[others.length + 1];
                for (int k = 0, back = others.length - 1; back >= 0; k++, back--) {
                    low[k + 1] = low[k] - others[k] * (side == 0 ? upper[step][k] : 1 - upper[k][step]);
                    high[back] =
                            high[back + 1] - others[back] * (side == 0 ? 1 - upper[step][back] : upper[back][step]);
                }
                for (int cell = 0; cell < size(0) * width; cell++) {
                    int own = side == 0 ? cell / width : cell % width;
                    derivatives[firstStep(side) + step][cell] =
                            (own <= step ? low : high)[side == 0 ? cell % width : cell / width];
                }
            }
        }
        return derivatives;
    }

    /** The derivative of the log-likelihood in each local log odds ratio, from the counts less the fitted counts. */
    double[][] oddsRatioSlopes(double[] residuals) {
        double[][][] sums = blockSums(rows(residuals, size(1)));
        return IntStream.range(0, upper.length)
                .mapToObj(i -> IntStream.range(0, upper[i].length)
                        .mapToDouble(j -> -upper[i][j] * sums[0][i][j] - (1 - upper[i][j]) * sums[1][i][j])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** How much higher the Poisson log-likelihood is here than at a point in the same order. */
    double gainOver(RowColumnScores other) {
        double gain = 0;
        for (int row = 0; row < size(0); row++) {
            for (int column = 0; column < size(1); column++) {
                double before = other.logs[row][column];
                double change = logs[row][column] - before;
                gain += counts[row][column] * change
                        - (Math.abs(change) < 1
                                ? Math.exp(before) * Math.expm1(change)
                                : Math.exp(logs[row][column]) - Math.exp(before));
            }
        }
        return gain;
    }

    double deviance() {
        double sum = 0;
        for (int row = 0; row < size(0); row++) {
            for (int column = 0; column < size(1); column++) {
                double count = counts[row][column];
                double excess = logs[row][column] - Math.log(count);
                sum += count == 0 ? Math.exp(logs[row][column]) : count * (Math.expm1(excess) - excess);
            }
        }
        return 2 * sum;
    }
}
