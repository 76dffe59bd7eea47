package org.chibar.core.constraint;

import java.util.Arrays;

/** The product of two sparse matrices, a row at a time (Gustavson). EJML's leaves its rows unsorted, and sorting full rows costs more than making them. */
final class Products {
    /** A row with at least one entry in so many columns is read off in order, not sorted. */
    private static final int FULL = 16;

    private Products() {}

    static SparseMatrix of(SparseMatrix left, SparseMatrix right, SparseMatrix.Builder product) {
        double[] sums = new double[right.columns()];
        int[] touched = new int[sums.length / FULL + 1];
        for (int row = 0; row < left.rows(); row++) {
            long terms = terms(left, right, row);
            int count = 0;
            for (int e = left.start(row), end = left.start(row + 1); e < end; e++) {
                int inner = left.column(e);
                right.addRowTo(inner, left.value(e), sums);
                for (int f = right.start(inner); terms <= touched.length && f < right.start(inner + 1); f++) {
                    touched[count++] = right.column(f);
                }
            }
            if (terms > touched.length) {
                product.moveFrom(sums);
            } else {
                Arrays.sort(touched, 0, count);
                for (int k = 0; k < count; k++) {
                    product.add(touched[k], sums[touched[k]]);
                    sums[touched[k]] = 0;
                }
            }
            product.endRow();
        }
        return product.build();
    }

    /** The most entries that the product can have. */
    static long mostEntries(SparseMatrix left, SparseMatrix right) {
        long most = 0;
        for (int row = 0; row < left.rows(); row++) {
            most += Math.min(terms(left, right, row), right.columns());
        }
        return most;
    }

    private static long terms(SparseMatrix left, SparseMatrix right, int row) {
        long terms = 0;
        for (int e = left.start(row), end = left.start(row + 1); e < end; e++) {
            terms += right.start(left.column(e) + 1) - right.start(left.column(e));
        }
        return terms;
    }
}
