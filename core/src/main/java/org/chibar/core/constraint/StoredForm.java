package org.chibar.core.constraint;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Compressed sparse rows. The arrays are shared between matrices, and never changed. */
sealed class StoredForm implements MatrixForm permits StagedForm {
    private final int columns;
    final int[] starts;
    final int[] indices;
    final double[] values;

    StoredForm(int columns, int[] starts, int[] indices, double[] values) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    @Override
    public int rows() {
        return starts.length - 1;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public int entries() {
        return values.length;
    }

    @Override
    public int start(int row) {
        return starts[row];
    }

    @Override
    public int column(int entry) {
        return indices[entry];
    }

    @Override
    public double value(int entry) {
        return values[entry];
    }

    @Override
    public double dot(int row, double[] x) {
        int at = starts[row];
        // Most rows are 2×2 minors, and a loop costs more than their arithmetic.
        if (starts[row + 1] - at == 4) {
            return (values[at] * x[indices[at]] + values[at + 1] * x[indices[at + 1]])
                    + (values[at + 2] * x[indices[at + 2]] + values[at + 3] * x[indices[at + 3]]);
        }
        double sum = 0;
        for (int e = at, end = starts[row + 1]; e < end; e++) {
            sum += values[e] * x[indices[e]];
        }
        return sum;
    }

    @Override
    public void addRowTo(int row, double factor, double[] target) {
        int at = starts[row];
        if (starts[row + 1] - at == 4) {
            target[indices[at]] += factor * values[at];
            target[indices[at + 1]] += factor * values[at + 1];
            target[indices[at + 2]] += factor * values[at + 2];
            target[indices[at + 3]] += factor * values[at + 3];
            return;
        }
        for (int e = at, end = starts[row + 1]; e < end; e++) {
            target[indices[e]] += factor * values[e];
        }
    }

    @Override
    public int times(double[] x, int from, double[] block) {
        int count = Math.min(block.length, rows() - from);
        for (int k = 0; k < count; k++) {
            block[k] = dot(from + k, x);
        }
        return count;
    }

    /** The same entries, compressed by column. */
    DMatrixSparseCSC byColumns() {
        DMatrixSparseCSC view = new DMatrixSparseCSC(columns, rows(), 0);
        view.col_idx = starts;
        view.nz_rows = indices;
        view.nz_values = values;
        view.nz_length = values.length;
        view.indicesSorted = true;
        return CommonOps_DSCC.transpose(view, null, null);
    }
}
