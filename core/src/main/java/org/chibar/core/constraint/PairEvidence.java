package org.chibar.core.constraint;

import org.chibar.core.table.Layout;

/** Adds up the evidence against positive association, pair by pair. */
final class PairEvidence {
    private PairEvidence() {}

    static double[][] of(Layout layout, double[] counts) {
        layout.stratumTotals(counts);
        int variables = layout.variables().size();
        double[][] evidence = new double[variables][variables];
        for (int first = layout.strata().size(); first < variables; first++) {
            for (int second = first + 1; second < variables; second++) {
                evidence[first][second] = ofPair(layout, counts, first, second);
                evidence[second][first] = evidence[first][second];
            }
        }
        return evidence;
    }

    private static double ofPair(Layout layout, double[] counts, int first, int second) {
        int down = layout.stride(first);
        int across = layout.stride(second);
        int rows = layout.variables().get(first).size();
        int columns = layout.variables().get(second).size();
        double sum = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            if (cell / down % rows < rows - 1 && cell / across % columns < columns - 1) {
                sum += deviance(counts[cell], counts[cell + across], counts[cell + down], counts[cell + down + across]);
            }
        }
        return sum;
    }

    /** G² for independence in a 2×2 table whose association is negative, and otherwise 0. */
    private static double deviance(double a, double b, double c, double d) {
        return a * d >= b * c
                ? 0
                : Math.max(
                        0,
                        2
                                * (xLogX(a)
                                        + xLogX(b)
                                        + xLogX(c)
                                        + xLogX(d)
                                        + xLogX(a + b + c + d)
                                        - xLogX(a + b)
                                        - xLogX(c + d)
                                        - xLogX(a + c)
                                        - xLogX(b + d)));
    }

    private static double xLogX(double x) {
        return x > 0 ? x * Math.log(x) : 0;
    }
}
