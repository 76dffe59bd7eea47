package org.chibar.io;

import org.chibar.core.InputException;

/** The most rows in a list, for a reader and for a program. */
record RowLimit(int text, int json) {
    static final RowLimit DEFAULT = new RowLimit(10, 1000);

    static RowLimit of(int rows) {
        if (rows < 0) {
            throw InputException.of("invalid-setting", "`top` cannot be {value}.", "Give 0 or more.", rows);
        }
        return new RowLimit(rows, rows);
    }
}
