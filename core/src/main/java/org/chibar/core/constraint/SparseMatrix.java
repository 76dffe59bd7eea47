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

    /** The most entries that a product has room for at the start. */
    private static final int PRESIZED = 1 << 22;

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

    // The readers of rows and entries test for the stored form first. The JIT compiler inlines a call only if it
    // meets at most two classes there, and these calls are in every solver's inner loops.
    private final MatrixForm form;

    SparseMatrix(MatrixForm form) {
        this.rows = form.rows();
        this.columns = form.columns();
        this.form = form;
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
        return new SparseMatrix(new ZeroForm(rows, columns));
    }

    /** One row of ones. */
    public static SparseMatrix ones(int columns) {
        return of(DoubleStream.generate(() -> 1).limit(columns).toArray());
    }

    /** The identity matrix. */
    public static SparseMatrix identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new SparseMatrix(new StoredForm(
                size,
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray(),
                ones));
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
        return factors.size() == 2 && StagedForm.pays(factors.get(0), factors.get(1))
                ? new SparseMatrix(new StagedForm(product.stored(), factors.get(0), factors.get(1)))
                : product;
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
        return form.entries();
    }

    /** The number of a row's first entry. {@code start(rows())} is {@link #entries()}. */
    public int start(int row) {
        return form instanceof StoredForm stored ? stored.start(row) : form.start(row);
    }

    /** The column of an entry. */
    public int column(int entry) {
        return form instanceof StoredForm stored ? stored.column(entry) : form.column(entry);
    }

    /** The value of an entry. */
    public double value(int entry) {
        return form instanceof StoredForm stored ? stored.value(entry) : form.value(entry);
    }

    /** The inner product of one row with {@code x}. */
    public double dot(int row, double[] x) {
        return form instanceof StoredForm stored ? stored.dot(row, x) : form.dot(row, x);
    }

    /** Adds a multiple of one row to {@code target}. */
    public void addRowTo(int row, double factor, double[] target) {
        if (form instanceof StoredForm stored) {
            stored.addRowTo(row, factor, target);
        } else {
            form.addRowTo(row, factor, target);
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
        if (form instanceof StagedForm staged) {
            return staged.times(x);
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
            int count = form.times(x, from, block);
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
        if (entries() == 0) {
            return zero(columns, rows());
        }
        DMatrixSparseCSC matrix = stored().byColumns();
        Builder builder = new Builder(rows(), columns(), entries());
        for (int column = 0; column < matrix.numCols; column++) {
            for (int e = matrix.col_idx[column]; e < matrix.col_idx[column + 1]; e++) {
                builder.add(matrix.nz_rows[e], matrix.nz_values[e]);
            }
            builder.endRow();
        }
        return builder.build();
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
        if (form instanceof ZeroForm) {
            return this;
        }
        StoredForm stored = stored();
        double[] scaled = new double[entries()];
        boolean samePattern = true;
        for (int row = 0; row < stored.rows(); row++) {
            double factor = rowFactor.applyAsDouble(row);
            for (int e = stored.start(row), end = stored.start(row + 1); e < end; e++) {
                scaled[e] = factor * stored.value(e) * columnFactor.applyAsDouble(stored.column(e));
                samePattern &= scaled[e] != 0 && Double.isFinite(scaled[e]);
            }
        }
        SparseMatrix matrix = new SparseMatrix(new StoredForm(columns, stored.starts, stored.indices, scaled));
        // The builder drops zeros and refuses what is not finite.
        return samePattern ? matrix : matrix.writtenOut();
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

    /** A copy that stores each entry. */
    SparseMatrix writtenOut() {
        return new Builder(columns, rows, entries()).addRows(this).build();
    }

    private StoredForm stored() {
        return form instanceof StoredForm stored ? stored : writtenOut().stored();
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
        if (entries() == 0 || (form instanceof Minors minors && minors.isSameAs(that.form))) {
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
            return new SparseMatrix(new StoredForm(
                    columns,
                    starts.length == rows + 1 ? starts : Arrays.copyOf(starts, rows + 1),
                    indices.length == size ? indices : Arrays.copyOf(indices, size),
                    values.length == size ? values : Arrays.copyOf(values, size)));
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
            if (!(source.form instanceof StoredForm stored)) {
                addRows(source);
                return;
            }
            System.arraycopy(stored.indices, 0, indices, size, stored.entries());
            System.arraycopy(stored.values, 0, values, size, stored.entries());
            for (int row = 1; row <= stored.rows(); row++) {
                starts[++rows] = size + stored.start(row);
            }
            size += stored.entries();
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
