package org.chibar.solvers.sweeps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;

/**
 * The steps for 2×2 minors, {@code ad ≥ bc} or {@code ad = bc}, which need no logarithm and cannot empty a cell.
 *
 * <p>Most inequalities rest with a multiplier of 0. The others are packed side by side, so that a sweep reads memory
 * in order.
 */
final class MinorSweeps {
    /** A resting row whose log odds ratio is below this is swept too, since it may bind before the next scan. */
    private static final double NEAR = 1e-3;

    /** A log odds ratio within this of 0 is rounding. */
    private static final double ROUNDING = 1e-14;

    /** Rows near their bounds are swept only while they are at most this many for each cell. Where the fit is flat, all are. */
    private static final double NEAR_ROWS_PER_CELL = 2.5;

    /** So few rows are always worth sweeping. */
    private static final int FEW_ROWS = 5000;

    /** Rows are swept by stretches of 2 to this power cells, which stay in the cache. */
    private static final int STRETCH = 11;

    private final SparseMatrix matrix;
    private final BitSet rows;
    private final boolean equalities;
    private final double[] numerator;
    private final double[] scale;
    private boolean scanned;

    // The working rows: their numbers, four cells each, and their multipliers now and before the last extrapolation.
    private int[] working = {};
    private int[] cells = {};
    private double[] now = {};
    private double[] before = {};

    /** For each working row, the cross ratio {@code bc / ad} of its cells' scales. */
    private double[] odds = {};

    MinorSweeps(SparseMatrix matrix, BitSet rows, boolean equalities, CellRatios ratios) {
        this.matrix = matrix;
        this.rows = rows;
        this.equalities = equalities;
        this.numerator = ratios.numerator;
        this.scale = ratios.scale;
    }

    static boolean isMinor(SparseMatrix matrix, int row) {
        int e = matrix.start(row);
        return matrix.start(row + 1) == e + 4
                && matrix.value(e) == 1
                && matrix.value(e + 1) == -1
                && matrix.value(e + 2) == -1
                && matrix.value(e + 3) == 1;
    }

    int size() {
        return working.length;
    }

    /** Writes the working rows' multipliers at their numbers. */
    void store(double[] multipliers) {
        for (int w = 0; w < working.length; w++) {
            multipliers[working[w]] = now[w];
        }
    }

    /** Chooses the working rows afresh, from the logs of the fit. Returns whether any came. */
    boolean scan(double[] logs) {
        if (equalities) {
            if (working.length == 0) {
                pack(working, rows.stream().toArray());
            }
            return false;
        }
        // Far from convergence only violated rows are added, since those near their bounds change with each scan.
        double near = !scanned || violation() > NEAR ? -NEAR : NEAR;
        scanned = true;
        BitSet found = new BitSet();
        matrix.times(logs, (from, count, logOdds) -> {
            for (int k = 0; k < count; k++) {
                if (logOdds[k] < near) {
                    found.set(from + k);
                }
            }
        });
        found.and(rows);
        boolean few = found.cardinality() <= Math.max(NEAR_ROWS_PER_CELL * logs.length, FEW_ROWS);
        int[] staying = IntStream.range(0, working.length)
                .filter(w -> now[w] != 0 || before[w] != 0 || (few && found.get(working[w])))
                .toArray();
        Arrays.stream(staying).forEach(w -> found.clear(working[w]));
        int[] coming = (few ? found : worst(found, logs)).stream().toArray();
        if (coming.length > 0 || staying.length < working.length) {
            pack(staying, coming);
        }
        return coming.length > 0;
    }

    /** For each cell, the most violated of the rows that would raise it. Mending those mends most others, and keeps every cell from sinking. */
    private BitSet worst(BitSet found, double[] logs) {
        double[] lowest = new double[logs.length];
        int[] chosen = new int[logs.length];
        matrix.times(logs, (from, count, logOdds) -> {
            for (int k = 0; k < count; k++) {
                if (logOdds[k] < -ROUNDING && found.get(from + k)) {
                    for (int e = matrix.start(from + k), last = e + 3; e <= last; e += 3) {
                        int cell = matrix.column(e);
                        if (logOdds[k] < lowest[cell]) {
                            lowest[cell] = logOdds[k];
                            chosen[cell] = from + k;
                        }
                    }
                }
            }
        });
        BitSet worst = new BitSet();
        IntStream.range(0, logs.length).filter(cell -> lowest[cell] < 0).forEach(cell -> worst.set(chosen[cell]));
        return worst;
    }

    /** To be called whenever the cells' scales have changed. */
    void rescale() {
        for (int w = 0; w < odds.length; w++) {
            odds[w] =
                    scale[cells[4 * w + 1]] * scale[cells[4 * w + 2]] / (scale[cells[4 * w]] * scale[cells[4 * w + 3]]);
        }
    }

    /** The largest violation among the working rows. */
    double violation() {

        double largest = 0;
        for (int w = 0; w < odds.length; w++) {
            double agree = numerator[cells[4 * w]] * numerator[cells[4 * w + 3]];
            double excess = odds[w] * numerator[cells[4 * w + 1]] * numerator[cells[4 * w + 2]] / agree - 1;
            excess = equalities ? Math.abs(excess) : excess;
            largest = excess > largest ? excess : largest;
        }
        return Math.log1p(largest);
    }

    void extrapolate(double carry) {
        for (int w = 0; w < now.length; w++) {
            double multiplier = now[w];
            now[w] = multiplier + carry * (multiplier - before[w]);
            before[w] = multiplier;
        }
    }

    void forward() {
        for (int w = 0; w < now.length; w++) {
            update(w);
        }
    }

    void backward() {
        for (int w = now.length - 1; w >= 0; w--) {
            update(w);
        }
    }

    /** Adds what the multipliers move through each cell, without and with its sign. */
    void addFlows(double[] gross, double[] net) {
        for (int k = 0; k < cells.length; k++) {
            gross[cells[k]] += Math.abs(now[k >> 2]);
            net[cells[k]] += ((k + 1) & 3) < 2 ? now[k >> 2] : -now[k >> 2];
        }
    }

    private void update(int w) {
        int a = cells[4 * w];
        int b = cells[4 * w + 1];
        int c = cells[4 * w + 2];
        int d = cells[4 * w + 3];
        double atA = numerator[a];
        double atB = numerator[b];
        double atC = numerator[c];
        double atD = numerator[d];
        double step = (odds[w] * atB * atC - atA * atD) / (atA + atD + odds[w] * (atB + atC));
        if (step < -now[w] && !equalities) {
            step = -now[w];
        }
        // Raising a multiplier that momentum left negative lowers cells b and c, which must stay positive.
        if (step >= atB || step >= atC) {
            step = 0.9 * Math.min(atB, atC);
        }
        now[w] += step;
        numerator[a] = atA + step;
        numerator[b] = atB - step;
        numerator[c] = atC - step;
        numerator[d] = atD + step;
    }

    /** Merges the working rows at some positions with new rows, by stretch and then by number. Neighbours then share few cells, so their steps overlap. */
    private void pack(int[] staying, int[] coming) {
        long[] keys = new long[coming.length];
        Arrays.setAll(keys, k -> key(matrix.column(matrix.start(coming[k])), coming[k]));
        Arrays.sort(keys);
        int size = staying.length + coming.length;
        int[] numbers = new int[size];
        int[] corners = new int[4 * size];
        double[] multipliers = new double[size];
        double[] last = new double[size];

        for (int to = 0, old = 0, next = 0; to < size; to++) {
            if (next == coming.length
                    || (old < staying.length && key(cells[4 * staying[old]], working[staying[old]]) < keys[next])) {
                int w = staying[old++];
                numbers[to] = working[w];
                System.arraycopy(cells, 4 * w, corners, 4 * to, 4);
                multipliers[to] = now[w];
                last[to] = before[w];
            } else {
                numbers[to] = (int) keys[next++];
                for (int k = 0; k < 4; k++) {
                    corners[4 * to + k] = matrix.column(matrix.start(numbers[to]) + k);
                }
            }
        }
        working = numbers;
        cells = corners;
        now = multipliers;
        before = last;
        odds = new double[size];
        rescale();
    }

    private static long key(int cell, int row) {
        return ((long) (cell >> STRETCH) << Integer.SIZE) | row;
    }
}
