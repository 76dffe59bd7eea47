package org.chibar.inference.exact;

import java.util.List;

/**
 * What a pair is tested given, and how the level is shared among three ways to use the strata that this makes.
 *
 * @param pooled the weight of all strata together
 * @param halves the weight of those on one side of a cut of one column
 * @param singles the weight of each stratum by itself
 */
record Conditioning(List<ItemColumn> columns, boolean keepsMissing, double pooled, double halves, double singles) {
    static final Conditioning NONE = new Conditioning(List.of(), false, 1, 0, 0);

    /** A single stratum is worth testing if the average one has this many cases. */
    private static final double CASES_PER_SINGLE = 5;

    /** Single strata give up their weight if they are too small, or are just the two halves. */
    static Conditioning of(
            List<ItemColumn> columns,
            boolean keepsMissing,
            double cases,
            double pooled,
            double halves,
            double singles) {
        double cells = cells(columns);

        double ofSingles = cells > 2 && cells * CASES_PER_SINGLE <= cases ? singles : 0;
        double total = pooled + halves + ofSingles;
        return new Conditioning(columns, keepsMissing, pooled / total, halves / total, ofSingles / total);
    }

    static double cells(List<ItemColumn> columns) {
        return columns.stream().mapToDouble(column -> column.size).reduce(1, (a, b) -> a * b);
    }

    double eachHalf() {
        return halves
                / columns.stream().mapToInt(column -> 2 * (column.size - 1)).sum();
    }

    double eachSingle() {
        return singles / cells(columns);
    }
}
