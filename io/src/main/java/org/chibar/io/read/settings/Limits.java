package org.chibar.io.read.settings;

import org.chibar.core.InputException;

/** The sizes past which input is refused. Each is checked as soon as it can be passed. */
public final class Limits {
    /** Must stay below 256, since a category is held in a byte. */
    public static final int CATEGORIES = 200;

    public static final int VARIABLES = 10_000;
    public static final int COLUMNS = 16_384;
    public static final int LINE_CHARACTERS = 1 << 22;
    public static final long WORKBOOK_BYTES = 100_000_000;
    public static final long UNPACKED_BYTES = 2_000_000_000;
    public static final int DATA_SETS = 1_000;

    /** A file's names and labels are held in memory. */
    private static final long LABEL_BYTES = 1 << 26;

    private static final int PATTERNS = 5_000_000;
    private static final long PATTERN_CELLS = 250_000_000;
    private static final long KEPT_ROWS = 100_000_000;
    private static final long KEPT_CELLS = 2_000_000_000;

    private Limits() {}

    public static void requirePatterns(long patterns, int variables) {
        require(
                patterns,
                Math.min(PATTERNS, PATTERN_CELLS / Math.max(1, variables)),
                "different patterns",
                "Choose fewer variables with `vars`, or merge categories.");
    }

    public static void requireKeptRows(long rows, int variables) {
        require(
                rows,
                Math.min(KEPT_ROWS, KEPT_CELLS / Math.max(1, variables)),
                "rows to keep for results by row",
                "Give patterns with counts instead.");
    }

    public static void requireLongCases(long cases, int items) {
        require(
                cases,
                Math.min(KEPT_ROWS, KEPT_CELLS / items),
                "cases in long format",
                "Give one row per case instead.");
    }

    public static void requireLabelBytes(long bytes) {
        require(bytes, LABEL_BYTES, "bytes of names and labels", "Save fewer variables.");
    }

    public static void require(long size, long limit, String things, String fix) {
        if (size > limit) {
            throw InputException.of(
                    "limit-exceeded",
                    "The data have more than {limit:,d} {things}, which is the limit.",
                    fix,
                    limit,
                    things);
        }
    }
}
