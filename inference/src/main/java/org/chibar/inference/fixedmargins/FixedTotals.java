package org.chibar.inference.fixedmargins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The row and column totals of each stratum of a two-way table, and the tables that share them. */
final class FixedTotals {
    /** Up to this many tables are listed, which makes the likelihood exact. */
    static final int MAX_TABLES = 20_000;

    /** The weight of a cell in a row or column that its stratum leaves empty. Its log odds ratios are then free, and cost nothing. */
    private static final double LEFT_OUT = 1e-7;

    final Layout layout;
    final int height;
    final int width;
    final double[] counts;
    /** For each stratum, the sums of its rows and then of its columns. */
    final SparseMatrix sums;

    final double[] totals;

    /** The totals of the table whose log odds ratios are the parameters. They are never 0. */
    final double[] held;

    FixedTotals(Table table) {
        this.layout = table.layout();
        this.height = layout.responses().get(0).size();
        this.width = layout.responses().get(1).size();
        this.counts = table.cellCounts();
        this.sums = SparseMatrix.kronecker(List.of(
                SparseMatrix.identity(layout.stratumCount()),
                SparseMatrix.stack(List.of(
                        SparseMatrix.kronecker(List.of(SparseMatrix.identity(height), SparseMatrix.ones(width))),
                        SparseMatrix.kronecker(List.of(SparseMatrix.ones(height), SparseMatrix.identity(width)))))));
        this.totals = sums.times(counts);
        this.held = sums.times(IntStream.range(0, counts.length)
                .mapToDouble(cell -> isLeftOut(cell) ? LEFT_OUT : counts[cell])
                .toArray());
    }

    int degreesOfFreedom() {
        return layout.stratumCount() * (height - 1) * (width - 1);
    }

    int[] observed() {
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    Table table(int[] cells) {
        return Table.of(layout, Arrays.stream(cells).asDoubleStream().toArray());
    }

    /** Whether a cell's row or column has no cases in its stratum. */
    boolean isLeftOut(int cell) {
        return totals[rowOf(cell)] == 0 || totals[columnOf(cell)] == 0;
    }

    /** Names the rows and columns with no cases in a stratum that has some. */
    List<String> emptyInSomeStrata() {
        double[] sizes = sizes(totals);
        return IntStream.range(0, totals.length)
                .filter(row -> totals[row] == 0 && sizes[row / (height + width)] > 0)
                .mapToObj(row -> {
                    int at = row % (height + width);
                    Variable variable = layout.responses().get(at < height ? 0 : 1);
                    return variable.name() + "=" + variable.levels().get(at < height ? at : at - height) + " in "
                            + Layout.of(layout.strata()).describe(row / (height + width));
                })
                .toList();
    }

    /** The expected counts under independence. */
    double[] independence() {
        return independence(totals);
    }

    /** The table of independent variables with these totals. */
    double[] independence(double[] of) {
        double[] sizes = sizes(of);
        return IntStream.range(0, counts.length)
                .mapToDouble(cell -> of[rowOf(cell)] == 0
                        ? 0
                        : of[rowOf(cell)] * of[columnOf(cell)] / sizes[cell / (height * width)])
                .toArray();
    }

    /** The sum of each stratum that has these totals. */
    double[] sizes(double[] of) {
        return IntStream.range(0, layout.stratumCount())
                .mapToDouble(s -> Arrays.stream(of, s * (height + width), s * (height + width) + height)
                        .sum())
                .toArray();
    }

    /** Rows whose products with the probabilities are 1 in a table with the totals {@link #held}. */
    SparseMatrix shares() {
        double[] sizes = sizes(held);
        return sums.scaled(row -> sizes[row / (height + width)] / held[row], cell -> 1);
    }

    int[] drawIndependent(UniformRandomProvider random) {
        int[] whole = Arrays.stream(totals).mapToInt(total -> (int) total).toArray();
        CycleSampler sampler = new CycleSampler(random);
        return IntStream.range(0, layout.stratumCount())
                .map(s -> s * (height + width))
                .flatMap(at -> Arrays.stream(sampler.independent(
                        Arrays.copyOfRange(whole, at, at + height),
                        Arrays.copyOfRange(whole, at + height, at + height + width))))
                .toArray();
    }

    /** Every table with these margins; empty, and quickly so, if there are more than {@code most}. */
    Optional<List<int[]>> enumerate(int most) {
        List<int[]> tables = new ArrayList<>();
        // Each 2×2 block of the rounded independence table that can move either way multiplies the number of tables.
        double[] expected = independence();
        double atLeast = 1;
        for (int cell = 0; cell < counts.length; cell++) {
            int i = cell / width % height;
            int j = cell % width;
            if (i % 2 == 1 && j % 2 == 1) {
                atLeast *= 1
                        + Math.min((long) expected[cell], (long) expected[cell - width - 1])
                        + Math.min((long) expected[cell - 1], (long) expected[cell - width]);
            }
        }
        return atLeast <= most
                        && fill(
                                new int[counts.length],
                                Arrays.stream(totals)
                                        .mapToInt(total -> (int) total)
                                        .toArray(),
                                0,
                                tables,
                                most)
                ? Optional.of(tables)
                : Optional.empty();
    }

    private boolean fill(int[] table, int[] left, int cell, List<int[]> tables, int most) {
        if (cell == table.length) {
            tables.add(table.clone());
            return tables.size() <= most;
        }
        int row = rowOf(cell);
        int column = columnOf(cell);
        int later = 0;
        for (int j = 1; j < width - cell % width; j++) {
            later += left[column + j];
        }
        for (int count = Math.max(0, left[row] - later), top = Math.min(left[row], left[column]);
                count <= top;
                count++) {
            table[cell] = count;
            left[row] -= count;
            left[column] -= count;
            boolean fits = fill(table, left, cell + 1, tables, most);
            left[row] += count;
            left[column] += count;
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    private int rowOf(int cell) {
        return cell / (height * width) * (height + width) + cell / width % height;
    }

    private int columnOf(int cell) {
        return cell / (height * width) * (height + width) + height + cell % width;
    }
}
