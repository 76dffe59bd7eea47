package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse matrix, read by rows.
 *
 * <p>The entries of row {@code r} are numbered {@code start(r)} to {@code start(r + 1) − 1}, by rising column. No
 * stored entry is zero.
 *
 * @since 1
 */
public final class SparseMatrix {
    /** The products that are handed over at a time. They stay in the fastest cache. */
    private static final int BLOCK = 2048;

    /** Up to this many minors are stored, which makes single entries quicker to read. */
    private static final int STORED_MINORS = 20_000;

    private static final int STAGED_ENTRIES = 20_000;
    private static final int PRESIZED = 1 << 22;

    private static final int[] NO_INDICES = {};
    private static final double[] NO_VALUES = {};

    /**
     * Takes one value for each of some rows, so that millions of them need no array.
     *
     * @since 2
     */
    @FunctionalInterface
    public interface RowBlocks {
        /** The first {@code count} values belong to the rows from {@code from}. The array is used again, and may be changed. */
        void accept(int from, int count, double[] values);
    }

    private final int rows;
    private final int columns;

    // All three are empty if the matrix is 0, or if its rows are minors.
    private final int[] starts;
    private final int[] indices;
    private final double[] values;
    private final @Nullable Minors minors;

    /** Sparser matrices to apply in turn for the same product with a vector; usually none. */
    private final List<SparseMatrix> stages;

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
        this(columns, starts, indices, values, List.of());
    }

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values, List<SparseMatrix> stages) {
        this.stages = stages;
        this.rows = starts.length - 1;
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
        this.minors = null;
    }

    private SparseMatrix(int rows, int columns, @Nullable Minors minors) {
        this.rows = rows;
        this.columns = columns;
        this.starts = NO_INDICES;
        this.indices = NO_INDICES;
        this.values = NO_VALUES;
        this.minors = minors;
        this.stages = List.of();
    }

    static SparseMatrix ofMinors(Minors minors) {
        SparseMatrix matrix = new SparseMatrix(minors.rows(), minors.cells(), minors);
        return minors.rows() <= STORED_MINORS ? matrix.stored() : matrix;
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
        if (rows < 0) {
            throw new IllegalArgumentException(rows + " rows");
        }
        return new SparseMatrix(rows, columns, null);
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
            builder.copyRows(block);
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
                    for (int e = left.start(i); e < left.start(i + 1); e++) {
                        builder.addRow(right, j, left.column(e) * right.columns, left.value(e));
                    }
                    builder.endRow();
                }
            }
            product = builder.build();
        }
        return factors.size() == 2 ? product.staged(factors.get(0), factors.get(1)) : product;
    }

    /** Sums over rectangles, as global and continuation logits take, are sums along the rows and then down the columns. */
    private SparseMatrix staged(SparseMatrix left, SparseMatrix right) {
        long inStages = (long) left.columns * right.entries() + (long) left.entries() * right.rows;
        return entries() > STAGED_ENTRIES && 2 * inStages < entries()
                ? new SparseMatrix(
                        columns,
                        starts,
                        indices,
                        values,
                        List.of(
                                kronecker(List.of(identity(left.columns), right)),
                                kronecker(List.of(left, identity(right.rows)))))
                : this;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** The number of non-zero entries. */
    public int entries() {
        return minors == null ? values.length : 4 * rows;
    }

    /** The number of a row's first entry. {@code start(rows())} is {@link #entries()}. */
    public int start(int row) {
        return starts.length > 0 ? starts[row] : (minors == null ? 0 : 4) * Objects.checkIndex(row, rows + 1);
    }

    /** The column of an entry. */
    public int column(int entry) {
        return minors == null ? indices[entry] : minors.column(entry);
    }

    /** The value of an entry. */
    public double value(int entry) {
        return minors == null ? values[entry] : Minors.value(entry);
    }

    /** The inner product of one row with {@code x}. */
    public double dot(int row, double[] x) {
        if (starts.length == 0) {
            return minors == null ? 0 : minors.dot(row, x);
        }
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
        if (starts.length == 0) {
            if (minors != null) {
                minors.addRowTo(row, factor, target);
            }
            return;
        }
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
        for (int e = start(row), end = start(row + 1); e < end; e++) {
            sum += value(e) * value(e);
        }
        return Math.sqrt(sum);
    }

    /** This matrix times {@code x}. */
    public double[] times(double[] x) {
        if (!stages.isEmpty()) {
            return stages.get(1).times(stages.get(0).times(x));
        }
        double[] product = new double[rows];
        times(x, (from, count, block) -> System.arraycopy(block, 0, product, from, count));
        return product;
    }

    /**
     * This matrix times {@code x}, a block of rows at a time and in order.
     *
     * @since 2
     */
    public void times(double[] x, RowBlocks products) {
        requireSize(x.length, columns);
        double[] block = new double[Math.min(rows, BLOCK)];
        for (int from = 0; from < rows; ) {
            int count = minors == null ? Math.min(BLOCK, rows - from) : minors.times(x, from, block);
            for (int k = 0; minors == null && k < count; k++) {
                block[k] = dot(from + k, x);
            }
            products.accept(from, count, block);
            from += count;
        }
    }

    /** This matrix times another. */
    public SparseMatrix times(SparseMatrix right) {
        requireSize(right.rows(), columns);
        if (entries() == 0 || right.entries() == 0) {
            return zero(rows(), right.columns);
        }
        // Terms that coincide make the bound loose, so beyond a point the builder grows as it must.
        return Products.of(
                this, right, new Builder(right.columns, rows, Math.min(PRESIZED, Products.mostEntries(this, right))));
    }

    /** The transpose of this matrix times {@code y}. */
    public double[] transposeTimes(double[] y) {
        requireSize(y.length, rows());
        double[] product = new double[columns];
        if (entries() == 0) {
            return product;
        }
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
        if (starts.length == 0) {
            return minors == null ? this : stored().scaled(rowFactor, columnFactor);
        }
        double[] scaled = new double[values.length];
        boolean samePattern = true;
        for (int row = 0; row < rows; row++) {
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

    /** The wanted rows with each entry multiplied by a factor for its row and column, and 0 in the other rows. */
    SparseMatrix mapped(IntPredicate isWanted, IntFunction<IntToDoubleFunction> factors) {
        Builder builder = new Builder(
                columns,
                rows,
                IntStream.range(0, rows)
                        .filter(isWanted)
                        .mapToLong(row -> start(row + 1) - start(row))
                        .sum());
        for (int row = 0; row < rows; row++) {
            if (isWanted.test(row)) {
                IntToDoubleFunction factor = factors.apply(row);
                for (int e = start(row), end = start(row + 1); e < end; e++) {
                    builder.add(column(e), value(e) * factor.applyAsDouble(column(e)));
                }
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** The given rows, in the given order. */
    public SparseMatrix selectRows(int... rows) {
        long entries = 0;
        boolean all = rows.length == rows();
        for (int k = 0; k < rows.length; k++) {
            entries += start(rows[k] + 1) - start(rows[k]);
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

    private SparseMatrix stored() {
        return starts.length > 0
                ? this
                : new Builder(columns, rows, entries()).addRows(this).build();
    }

    private DMatrixSparseCSC transposeView() {
        if (starts.length == 0) {
            return stored().transposeView();
        }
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
        if (!(other instanceof SparseMatrix that)
                || rows != that.rows
                || columns != that.columns
                || entries() != that.entries()) {
            return false;
        }
        if (entries() == 0 || (minors != null && that.minors != null && minors.isSameAs(that.minors))) {
            return true;
        }
        for (int row = 0; row < rows; row++) {
            if (start(row) != that.start(row)) {
                return false;
            }
        }
        for (int e = 0; e < entries(); e++) {
            if (column(e) != that.column(e) || value(e) != that.value(e)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = Objects.hash(rows, columns, entries());
        for (int e = 0; e < Math.min(BLOCK, entries()); e++) {
            hash = 31 * (31 * hash + column(e)) + Double.hashCode(value(e));
        }
        return hash;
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
            requireFinite(value);
            int at = size;
            while (at > starts[rows] && indices[at - 1] > column) {
                at--;
            }
            if (at > starts[rows] && indices[at - 1] == column) {
                values[at - 1] += value;
                return this;
            }
            reserve(1);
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

        /** Makes the open row, which must be empty, of a dense one, and clears that. */
        void moveFrom(double[] dense) {
            reserve(dense.length);
            int at = size;
            for (int column = 0; column < dense.length; column++) {
                if (dense[column] != 0) {
                    requireFinite(dense[column]);
                    indices[at] = column;
                    values[at++] = dense[column];
                }
            }
            size = at;
            Arrays.fill(dense, 0);
        }

        private void requireFinite(double value) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("entry " + value + " in row " + rows);
            }
        }

        private void reserve(int more) {
            if (size + more > values.length) {
                indices = Arrays.copyOf(indices, 2 * size + more);
                values = Arrays.copyOf(values, 2 * size + more);
            }
        }

        /** For a builder that was made with room for them. */
        private void copyRows(SparseMatrix source) {
            if (source.starts.length == 0) {
                addRows(source);
                return;
            }
            System.arraycopy(source.indices, 0, indices, size, source.entries());
            System.arraycopy(source.values, 0, values, size, source.entries());
            for (int row = 1; row <= source.rows; row++) {
                starts[++rows] = size + source.starts[row];
            }
            size += source.entries();
        }

        private Builder addRows(SparseMatrix source) {
            for (int row = 0; row < source.rows(); row++) {
                addRow(source, row, 0, 1).endRow();
            }
            return this;
        }

        private Builder addRow(SparseMatrix source, int row, int shift, double factor) {
            for (int e = source.start(row), end = source.start(row + 1); e < end; e++) {
                add(source.column(e) + shift, factor * source.value(e));
            }
            return this;
        }
    }
}
