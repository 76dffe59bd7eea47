package org.chibar.core.constraint;

import org.chibar.core.table.Layout;

/**
 * Parameters stated without a table, such as "the local log odds ratios".
 *
 * <p>A model chooses the layout that they apply to: the observed table, or one with a latent variable. For raw
 * matrices, write {@code layout -> Parameters.logLinear(matrix)}.
 */
@FunctionalInterface
public interface Term {
    /** The parameters for a table with this layout. */
    Parameters on(Layout layout);
}
