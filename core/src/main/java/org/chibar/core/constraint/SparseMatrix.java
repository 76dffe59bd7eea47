package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse matrix, stored by rows.
 *
 * <p>The entries of row {@code r} are numbered {@code start(r)} to {@code start(r + 1) − 1}, by rising column. No
 * stored entry is zero.
 *
 * @since 1
 */
public final class SparseMatrix {
    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /** Starts a matrix that is filled row by row. */
    public static Builder builder(int columns) {
        return new Builder(columns, 16, 64);
    }

    /** A matrix from one or more dense rows of equal length. */
    public static SparseMatrix of(double[]... rows) {
        if (rows.length == 0) {
            throw new IllegalArgumentException("no rows; use zero(0, columns)");
        }
        Builder builder = builder(rows[0].length);
        for (double[] row : rows) {
            requireSize(row.length, rows[0].length);
            for (int column = 0; column < row.length; column++) {
                builder.add(column, row[column]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** A matrix of zeros. */
    public static SparseMatrix zero(int rows, int columns) {
        return new SparseMatrix(columns, new int[rows + 1], new int[0], new double[0]);
    }

    /** One row of ones. */
    public static SparseMatrix ones(int columns) {
        return of(DoubleStream.generate(() -> 1).limit(columns).toArray());
    }

    /** The identity matrix. */
    public static SparseMatrix identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new SparseMatrix(
                size,
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray(),
                ones);
    }

    /** The {@code size − 1} rows that take each element from the next. */
    public static SparseMatrix differences(int size) {
        Builder builder = builder(size);
        for (int i = 0; i + 1 < size; i++) {
            builder.add(i, -1).add(i + 1, 1).endRow();
        }
        return builder.build();
    }

    /** One or more matrices with the same columns, one below the other. */
    public static SparseMatrix stack(List<SparseMatrix> blocks) {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        long rows = 0;
        long entries = 0;
        for (SparseMatrix block : blocks) {
            rows += block.rows();
            entries += block.entries();
        }
        Builder builder = new Builder(blocks.get(0).columns, rows, entries);
        for (SparseMatrix block : blocks) {
            requireSize(block.columns, builder.columns);
            builder.addRows(block);
        }
        return builder.build();
    }

    /** The Kronecker product of the factors: one per variable gives a matrix over a table's cells. */
    public static SparseMatrix kronecker(List<SparseMatrix> factors) {
        SparseMatrix product = identity(1);
        for (SparseMatrix right : factors) {
            SparseMatrix left = product;
            Builder builder = new Builder(
                    Math.multiplyExact(left.columns, right.columns),
                    (long) left.rows() * right.rows(),
                    (long) left.entries() * right.entries());
            for (int i = 0; i < left.rows(); i++) {
                for (int j = 0; j < right.rows(); j++) {
                    for (int e = left.starts[i]; e < left.starts[i + 1]; e++) {
                        builder.addRow(right, j, left.indices[e] * right.columns, left.values[e]);
                    }
                    builder.endRow();
                }
            }
            product = builder.build();
        }
        return product;
    }

    /** The number of rows. */
    public int rows() {
        return starts.length - 1;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** The number of non-zero entries. */
    public int entries() {
        return values.length;
    }

    /** The number of a row's first entry. {@code start(rows())} is {@link #entries()}. */
    public int start(int row) {
        return starts[row];
    }

    /** The column of an entry. */
    public int column(int entry) {
        return indices[entry];
    }

    /** The value of an entry. */
    public double value(int entry) {
        return values[entry];
    }

    /** The inner product of one row with {@code x}. */
    public double dot(int row, double[] x) {
        int at = starts[row];
        // Most rows are 2×2 minors, and a loop costs more than their arithmetic.
        if (starts[row + 1] - at == 4) {
            return (values[at] * x[indices[at]] + values[at + 1] * x[indices[at + 1]])
                    + (values[at + 2] * x[indices[at + 2]] + values[at + 3] * x[indices[at + 3]]);
        }
        double sum = 0;
        for (int e = starts[row], end = starts[row + 1]; e < end; e++) {
            sum += values[e] * x[indices[e]];
        }
        return sum;
    }

    /** Adds a multiple of one row to {@code target}. */
    public void addRowTo(int row, double factor, double[] target) {
        int at = starts[row];
        if (starts[row + 1] - at == 4) {
            target[indices[at]] += factor * values[at];
            target[indices[at + 1]] += factor * values[at + 1];
            target[indices[at + 2]] += factor * values[at + 2];
            target[indices[at + 3]] += factor * values[at + 3];
            return;
        }
        for (int e = starts[row], end = starts[row + 1]; e < end; e++) {
            target[indices[e]] += factor * values[e];
        }
    }

    /** The Euclidean length of one row. */
    public double rowNorm(int row) {
        double sum = 0;
        for (int e = starts[row]; e < starts[row + 1]; e++) {
            sum += values[e] * values[e];
        }
        return Math.sqrt(sum);
    }

    /** This matrix times {@code x}. */
    public double[] times(double[] x) {
        requireSize(x.length, columns);
        double[] product = new double[rows()];
        for (int row = 0; row < product.length; row++) {
            product[row] = dot(row, x);
        }
        return product;
    }

    /** This matrix times another. */
    public SparseMatrix times(SparseMatrix right) {
        requireSize(right.rows(), columns);
        if (entries() == 0 || right.entries() == 0) {
            return zero(rows(), right.columns);
        }
        // Rows here are columns to EJML, so AB is read off B'A'.
        DMatrixSparseCSC product = CommonOps_DSCC.mult(right.transposeView(), transposeView(), null);
        product.sortIndices(null);
        return fromColumns(product);
    }

    /** The transpose of this matrix times {@code y}. */
    public double[] transposeTimes(double[] y) {
        requireSize(y.length, rows());
        double[] product = new double[columns];
        for (int row = 0; row < y.length; row++) {
            if (y[row] != 0) {
                addRowTo(row, y[row], product);
            }
        }
        return product;
    }

    /** The transpose. */
    public SparseMatrix transpose() {
        return entries() == 0
                ? zero(columns, rows())
                : fromColumns(CommonOps_DSCC.transpose(transposeView(), null, null));
    }

    /** The sum with a matrix of the same shape. */
    public SparseMatrix plus(SparseMatrix other) {
        requireSize(other.rows(), rows());
        requireSize(other.columns, columns);
        if (other.entries() == 0) {
            return this;
        }
        Builder builder = new Builder(columns, rows(), (long) entries() + other.entries());
        for (int row = 0; row < rows(); row++) {
            builder.addRow(this, row, 0, 1).addRow(other, row, 0, 1).endRow();
        }
        return builder.build();
    }

    /** This matrix with each entry multiplied by a factor for its row and one for its column. */
    public SparseMatrix scaled(IntToDoubleFunction rowFactor, IntToDoubleFunction columnFactor) {
        double[] scaled = new double[values.length];
        boolean samePattern = true;
        for (int row = 0; row < rows(); row++) {
            double factor = rowFactor.applyAsDouble(row);
            for (int e = starts[row]; e < starts[row + 1]; e++) {
                scaled[e] = factor * values[e] * columnFactor.applyAsDouble(indices[e]);
                samePattern &= scaled[e] != 0 && Double.isFinite(scaled[e]);
            }
        }
        SparseMatrix matrix = new SparseMatrix(columns, starts, indices, scaled);
        // The builder drops zeros and refuses what is not finite.
        return samePattern
                ? matrix
                : new Builder(columns, rows(), entries()).addRows(matrix).build();
    }

    /** The given rows, in the given order. */
    public SparseMatrix selectRows(int... rows) {
        long entries = 0;
        boolean all = rows.length == rows();
        for (int k = 0; k < rows.length; k++) {
            entries += starts[rows[k] + 1] - starts[rows[k]];
            all &= rows[k] == k;
        }
        if (all) {
            return this;
        }
        Builder builder = new Builder(columns, rows.length, entries);
        for (int row : rows) {
            builder.addRow(this, row, 0, 1).endRow();
        }
        return builder.build();
    }

    /** The rank; empty if finding it would take a dense factorization larger than {@code maxDense} a side. */
    public OptionalInt rank(int maxDense) {
        return Rank.of(this, maxDense);
    }

    /** The rows, with their zeros. */
    public double[][] toArray() {
        double[][] dense = new double[rows()][columns];
        for (int row = 0; row < dense.length; row++) {
            addRowTo(row, 1, dense[row]);
        }
        return dense;
    }

    private DMatrixSparseCSC transposeView() {
        DMatrixSparseCSC view = new DMatrixSparseCSC(columns, rows(), 0);
        view.col_idx = starts;
        view.nz_rows = indices;
        view.nz_values = values;
        view.nz_length = values.length;
        view.indicesSorted = true;
        return view;
    }

    private static SparseMatrix fromColumns(DMatrixSparseCSC matrix) {
        Builder builder = new Builder(matrix.numRows, matrix.numCols, matrix.nz_length);
        for (int row = 0; row < matrix.numCols; row++) {
            for (int e = matrix.col_idx[row]; e < matrix.col_idx[row + 1]; e++) {
                builder.add(matrix.nz_rows[e], matrix.nz_values[e]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    private static void requireSize(int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException("size " + actual + " where " + expected + " is needed");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseMatrix that
                && columns == that.columns
                && Arrays.equals(starts, that.starts)
                && Arrays.equals(indices, that.indices)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, Arrays.hashCode(starts), Arrays.hashCode(indices), Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return "SparseMatrix " + rows() + " x " + columns + ", " + entries() + " entries";
    }

    /** Collects rows. Not thread-safe. */
    public static final class Builder {
        private final int columns;
        private int[] starts;
        private int[] indices;
        private double[] values;
        private int rows;
        private int size;

        private Builder(int columns, long rows, long entries) {
            // Twice the arrays, because build() copies them.
            Memory.require(
                    entries > Integer.MAX_VALUE / 2 ? Double.MAX_VALUE : 24.0 * entries + 8.0 * rows,
                    "A constraint matrix");
            this.columns = columns;
            this.starts = new int[Math.toIntExact(rows + 1)];
            this.indices = new int[(int) entries];
            this.values = new double[(int) entries];
        }

        /** Adds a finite value to a column of the current row. Columns may come in any order and may repeat. */
        public Builder add(int column, double value) {
            Objects.checkIndex(column, columns);
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("entry " + value + " in row " + rows);
            }
            int at = size;
            while (at > starts[rows] && indices[at - 1] > column) {
                at--;
            }
            if (at > starts[rows] && indices[at - 1] == column) {
                values[at - 1] += value;
                return this;
            }
            if (size == values.length) {
                indices = Arrays.copyOf(indices, 2 * size + 4);
                values = Arrays.copyOf(values, 2 * size + 4);
            }
            if (at < size) {
                System.arraycopy(indices, at, indices, at + 1, size - at);
                System.arraycopy(values, at, values, at + 1, size - at);
            }
            indices[at] = column;
            values[at] = value;
            size++;
            return this;
        }

        /** Closes the current row and opens the next. */
        public Builder endRow() {
            int kept = starts[rows];
            for (int e = kept; e < size; e++) {
                if (values[e] != 0) {
                    indices[kept] = indices[e];
                    values[kept++] = values[e];
                }
            }
            size = kept;
            if (++rows == starts.length) {
                starts = Arrays.copyOf(starts, 2 * rows);
            }
            starts[rows] = size;
            return this;
        }

        /** The matrix of the rows closed so far. */
        public SparseMatrix build() {
            if (size != starts[rows]) {
                throw new IllegalStateException("the last row is still open; call endRow()");
            }
            // Full arrays can be shared, since one more entry or row would replace them.
            return new SparseMatrix(
                    columns,
                    starts.length == rows + 1 ? starts : Arrays.copyOf(starts, rows + 1),
                    indices.length == size ? indices : Arrays.copyOf(indices, size),
                    values.length == size ? values : Arrays.copyOf(values, size));
        }

        private Builder addRows(SparseMatrix source) {
            for (int row = 0; row < source.rows(); row++) {
                addRow(source, row, 0, 1).endRow();
            }
            return this;
        }

        private Builder addRow(SparseMatrix source, int row, int shift, double factor) {
            for (int e = source.starts[row]; e < source.starts[row + 1]; e++) {
                add(source.indices[e] + shift, factor * source.values[e]);
            }
            return this;
        }
    }
}
