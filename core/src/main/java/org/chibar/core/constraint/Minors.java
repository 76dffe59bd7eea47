package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.chibar.core.table.Layout;

/** The 2×2 minors of adjacent categories as the rows of a matrix. Their cells follow from the strides, so none is stored. */
final class Minors implements MatrixForm {
    /** Up to this many are stored after all, which makes single entries quicker to read. */
    private static final int FEW = 20_000;

    /** The coefficients of a minor's cells, by rising cell. */
    private static final double[] SIGNS = {1, -1, -1, 1};

    /**
     * One pair's minors. Their first cells come in runs of {@code run} neighbours, {@code period} apart. After
     * {@code runs} of them the first variable's top category is passed over.
     */
    private record Pair(int down, int across, int run, int period, int runs) {
        int corner(int row) {
            int before = row / run;
            return before / runs * down + before * period + row % run;
        }
    }

    private final int cells;
    private final Pair[] pairs;
    private final int[] firstRows;
    private final double pairsPerRow;

    /** Each pair is two variables' positions, the lower first. */
    Minors(Layout layout, List<int[]> variablePairs) {
        this.cells = layout.cellCount();
        this.pairs = new Pair[variablePairs.size()];
        this.firstRows = new int[pairs.length + 1];
        for (int k = 0; k < pairs.length; k++) {
            int[] at = variablePairs.get(k);
            int down = layout.stride(at[0]);
            int across = layout.stride(at[1]);
            int height = layout.variables().get(at[0]).size();
            int period = across * layout.variables().get(at[1]).size();
            pairs[k] = new Pair(down, across, period - across, period, down / period * (height - 1));
            firstRows[k + 1] = firstRows[k] + cells / (down * height) * pairs[k].runs * pairs[k].run;
        }
        this.pairsPerRow = (double) pairs.length / firstRows[pairs.length];
    }

    SparseMatrix matrix() {
        SparseMatrix matrix = new SparseMatrix(this);
        return rows() <= FEW ? matrix.writtenOut() : matrix;
    }

    @Override
    public int rows() {
        return firstRows[pairs.length];
    }

    @Override
    public int columns() {
        return cells;
    }

    @Override
    public int entries() {
        return 4 * rows();
    }

    @Override
    public int start(int row) {
        return 4 * Objects.checkIndex(row, rows() + 1);
    }

    /** The position in the list of pairs that a row belongs to. */
    int pairOf(int row) {
        // This guess is exact if all variables have the same number of categories.
        int pair = (int) (Objects.checkIndex(row, rows()) * pairsPerRow);
        while (row < firstRows[pair]) {
            pair--;
        }
        while (row >= firstRows[pair + 1]) {
            pair++;
        }
        return pair;
    }

    /** The cell in which both of a row's variables are low. */
    int corner(int row) {
        int pair = pairOf(row);
        return pairs[pair].corner(row - firstRows[pair]);
    }

    @Override
    public int column(int entry) {
        int k = pairOf(entry / 4);
        Pair pair = pairs[k];
        return pair.corner(entry / 4 - firstRows[k]) + (entry & 1) * pair.across + (entry >> 1 & 1) * pair.down;
    }

    @Override
    public double value(int entry) {
        return SIGNS[entry & 3];
    }

    @Override
    public double dot(int row, double[] x) {
        int k = pairOf(row);
        Pair pair = pairs[k];
        int a = pair.corner(row - firstRows[k]);
        return (x[a] - x[a + pair.across]) + (x[a + pair.down + pair.across] - x[a + pair.down]);
    }

    @Override
    public void addRowTo(int row, double factor, double[] target) {
        int k = pairOf(row);
        Pair pair = pairs[k];
        int a = pair.corner(row - firstRows[k]);
        target[a] += factor;
        target[a + pair.across] -= factor;
        target[a + pair.down] -= factor;
        target[a + pair.down + pair.across] += factor;
    }

    /** The products of the rows from {@code from}, as many as {@code products} holds or the pair has left; returns their number. */
    @Override
    public int times(double[] x, int from, double[] products) {
        int k = pairOf(from);
        Pair pair = pairs[k];
        int count = Math.min(products.length, firstRows[k + 1] - from);
        int row = from - firstRows[k];
        int down = pair.down;
        int across = pair.across;
        int a = pair.corner(row);
        int leftInRun = pair.run - row % pair.run;
        int runsLeft = pair.runs - row / pair.run % pair.runs;
        for (int i = 0; i < count; leftInRun = pair.run) {
            for (int end = Math.min(count, i + leftInRun); i < end; i++, a++) {
                products[i] = (x[a] - x[a + across]) + (x[a + down + across] - x[a + down]);
            }
            a += across;
            if (--runsLeft == 0) {
                runsLeft = pair.runs;
                a += down;
            }
        }
        return count;
    }

    boolean isSameAs(MatrixForm form) {
        return form instanceof Minors other && cells == other.cells && Arrays.equals(pairs, other.pairs);
    }
}
