package org.chibar.core.constraint;

/** How a {@link SparseMatrix} holds its entries. A method means what the matrix's of the same name does. */
sealed interface MatrixForm permits StoredForm, ZeroForm, Minors {
    int rows();

    int columns();

    int entries();

    int start(int row);

    int column(int entry);

    double value(int entry);

    double dot(int row, double[] x);

    void addRowTo(int row, double factor, double[] target);

    /** Puts the products of x with one or more rows, starting at {@code from}, into the block. Returns their number. */
    int times(double[] x, int from, double[] block);
}
