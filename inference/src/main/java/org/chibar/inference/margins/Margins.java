package org.chibar.inference.margins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** The row and column totals of each stratum of a two-way table, and the tables that share them. */
final class Margins {
    /** Up to this many tables are listed, which makes the likelihood exact. */
    static final int MAX_TABLES = 20_000;

    final Layout layout;
    final int height;
    final int width;
    final double[] counts;
    /** For each stratum, the sums of its rows and then of its columns. */
    final SparseMatrix sums;

    final double[] totals;

    Margins(Table table) {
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

    /** The expected counts under independence. */
    double[] independence() {
        double[] sizes = layout.stratumTotals(counts);
        return IntStream.range(0, counts.length)
                .mapToDouble(cell -> totals[rowOf(cell)] * totals[columnOf(cell)] / sizes[cell / (height * width)])
                .toArray();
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
