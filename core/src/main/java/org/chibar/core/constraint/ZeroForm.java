package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.Objects;

/** A matrix of zeros, which takes no memory however many rows it has. */
record ZeroForm(int rows, int columns) implements MatrixForm {
    @Override
    public int entries() {
        return 0;
    }

    @Override
    public int start(int row) {
        Objects.checkIndex(row, rows + 1);
        return 0;
    }

    @Override
    public int column(int entry) {
        throw new ArrayIndexOutOfBoundsException(entry);
    }

    @Override
    public double value(int entry) {
        throw new ArrayIndexOutOfBoundsException(entry);
    }

    @Override
    public double dot(int row, double[] x) {
        return 0;
    }

    @Override
    public void addRowTo(int row, double factor, double[] target) {}

    @Override
    public int times(double[] x, int from, double[] block) {
        Arrays.fill(block, 0);
        return Math.min(block.length, rows - from);
    }
}
