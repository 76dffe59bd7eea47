package org.chibar.core.constraint;

import java.util.List;

/**
 * A stored Kronecker product that multiplies a vector in two sparser stages, by {@code L ⊗ R = (L ⊗ I)·(I ⊗ R)}. So the
 * sums over rectangles that global logits need are taken along the rows of a table, and then down its columns.
 */
final class StagedForm extends StoredForm {
    /** A product with no more entries than this is quick as it is. */
    private static final int FEW_ENTRIES = 20_000;

    private final SparseMatrix first;
    private final SparseMatrix second;

    StagedForm(StoredForm product, SparseMatrix left, SparseMatrix right) {
        super(product.columns(), product.starts, product.indices, product.values);
        this.first = SparseMatrix.kronecker(List.of(SparseMatrix.identity(left.columns()), right));
        this.second = SparseMatrix.kronecker(List.of(left, SparseMatrix.identity(right.rows())));
    }

    /** Whether the stages would save at least half of the work. */
    static boolean pays(SparseMatrix left, SparseMatrix right) {
        long atOnce = (long) left.entries() * right.entries();
        long inStages = (long) left.columns() * right.entries() + (long) left.entries() * right.rows();
        return atOnce > FEW_ENTRIES && 2 * inStages < atOnce;
    }

    double[] times(double[] x) {
        return second.times(first.times(x));
    }
}
