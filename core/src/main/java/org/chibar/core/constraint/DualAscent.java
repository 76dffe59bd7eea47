package org.chibar.core.constraint;

import java.util.List;
import java.util.OptionalDouble;
import org.chibar.core.table.Layout;

/**
 * Bounds on the deviance under non-negative local log odds ratios. Any multipliers λ ≥ 0 that leave
 * {@code m = y + Rᵀλ} non-negative give a lower one, {@code 2·(Σ y log y − Σ m log m)}, and each exact step on a minor
 * raises it. Any table in the order gives an upper one.
 */
final class DualAscent {
    private static final int MAX_SWEEPS = 64;

    /** With more minors the table comes into the order too slowly for an upper bound. */
    private static final int FEW_MINORS = 2000;

    /** Stands in for an empty cell's count in the upper bound. */
    private static final double EMPTY = 1e-9;

    private final Layout layout;
    private final List<int[]> pairs;
    private final Minors minors;
    private final double[] counts;
    private final double[] table;
    private final double[] multipliers;

    DualAscent(Layout layout, List<int[]> pairs, double[] counts) {
        this.layout = layout;
        this.pairs = pairs;
        this.minors = new Minors(layout, pairs);
        this.counts = counts;
        this.table = counts.clone();
        this.multipliers = new double[minors.rows()];
    }

    /** A lower bound that is on the deviance's side of every threshold; empty if a few sweeps give none. */
    OptionalDouble bound(double[] thresholds) {
        double saturated = entropy(counts);
        double lower = 0;
        for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
            int row = 0;
            for (int[] pair : pairs) {
                row = sweep(pair[0], pair[1], row);
            }
            double gain = 2 * (entropy(table) - saturated) - lower;
            lower += gain;
            double next = Double.POSITIVE_INFINITY;
            for (double threshold : thresholds) {
                next = threshold >= lower && threshold < next ? threshold : next;
            }
            // The gains fall about as the square of the sweep's number.
            boolean outOfReach = lower + 2 * sweep * gain < next;
            if (next == Double.POSITIVE_INFINITY
                    || (outOfReach && multipliers.length <= FEW_MINORS && upper() < next)) {
                return OptionalDouble.of(lower);
            }
            if (outOfReach && multipliers.length > FEW_MINORS) {
                break;
            }
        }
        return OptionalDouble.empty();
    }

    /** The deviance of the table once it is tilted into the order. A multiple of the product of two levels raises their log odds ratios alone. */
    private double upper() {
        double[] logs = new double[table.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.log(table[i] > EMPTY ? table[i] : EMPTY);
        }
        double[] logOdds = new double[multipliers.length];
        int row = 0;
        for (int[] pair : pairs) {
            int count = minors.times(logs, row, logOdds);
            row += count;
            double tilt = 0;
            for (int k = 0; k < count; k++) {
                tilt = -logOdds[k] > tilt ? -logOdds[k] : tilt;
            }
            int down = layout.stride(pair[0]);
            int across = layout.stride(pair[1]);
            int height = layout.variables().get(pair[0]).size();
            int width = layout.variables().get(pair[1]).size();
            for (int i = 0; tilt > 0 && i < logs.length; i++) {
                logs[i] += tilt * (i / down % height - (height - 1) / 2.0) * (i / across % width - (width - 1) / 2.0);
            }
        }
        double deviance = 0;
        for (int size = layout.stratumSize(), from = 0; from < logs.length; from += size) {
            double cases = 0;
            double mass = 0;
            for (int i = from; i < from + size; i++) {
                cases += counts[i];
                mass += Math.exp(logs[i]);
                deviance += counts[i] > 0 ? counts[i] * (Math.log(counts[i]) - logs[i]) : 0;
            }
            deviance += cases > 0 ? cases * Math.log(mass / cases) : 0;
        }
        return 2 * deviance;
    }

    /** Steps through one pair's minors, from this row, and returns the next row. */
    private int sweep(int first, int second, int firstRow) {
        int down = layout.stride(first);
        int across = layout.stride(second);
        int block = down * layout.variables().get(first).size();
        int period = across * layout.variables().get(second).size();
        int row = firstRow;
        for (int outer = 0; outer < table.length; outer += block) {
            for (int run = outer; run < outer + block - down; run += period) {
                for (int a = run; a < run + period - across; a++) {
                    step(row++, a, a + across, a + down, a + down + across);
                }
            }
        }
        return row;
    }

    private void step(int row, int a, int b, int c, int d) {
        double excess = table[b] * table[c] - table[a] * table[d];
        if (excess > 0 || (excess < 0 && multipliers[row] > 0)) {
            double step = Math.max(-multipliers[row], excess / (table[a] + table[b] + table[c] + table[d]));
            multipliers[row] += step;
            table[a] += step;
            table[b] -= step;
            table[c] -= step;
            table[d] += step;
        }
    }

    private static double entropy(double[] counts) {
        double sum = 0;
        for (double count : counts) {
            sum -= count > 0 ? count * Math.log(count) : 0;
        }
        return sum;
    }
}
