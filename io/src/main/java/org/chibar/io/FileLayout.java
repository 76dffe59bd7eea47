package org.chibar.io;

/**
 * How a file sets out its data.
 *
 * @since 1
 */
public enum FileLayout {
    /** One row per case, and one column per variable. */
    CASES,
    /** One row per pattern, with a column that counts its cases. */
    COUNTS,
    /** A two-way table of counts, with labels in its first row and first column, and perhaps totals. */
    CROSSTAB
}
