package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.Optional;
import org.chibar.core.numerics.Numerics;

/** Two items' table, among the cases that answer both: their covariance, and the largest that its margins allow. */
final class PairTable {
    final double cases;
    final double covariance;
    final double maximum;

    /** The variance of the covariance if the items are independent. */
    final double nullVariance;

    /** About how far {@link #maximum} falls short, as the smaller of two shares does when they are nearly equal. */
    final double shortfall;

    final double[][] cells;
    private final double perCase;
    private final Side rows;
    private final Side columns;

    /** What one case's answer to one of the items does to the two covariances. */
    private static final class Side {
        final double[] popularities;
        final double[] deviations;
        final double[] onMaximum;
        final double mean;
        final double variance;

        Side(double[] margin) {
            this.popularities = Margins.popularities(margin);
            this.mean = Margins.mean(margin);
            this.variance = Margins.variance(margin);
            this.deviations = new double[margin.length];
            this.onMaximum = new double[margin.length];
            Arrays.setAll(deviations, score -> score - mean);
        }

        /** The maximum is Σ min(p, q) − pq over the pairs of steps. A tie gives each side half of the minimum. */
        void face(Side other) {
            double centre = 0;
            for (int step = 0; step < popularities.length; step++) {
                double slope = -other.mean;
                for (double q : other.popularities) {
                    slope += (1 + Math.signum(q - popularities[step])) / 2;
                }
                onMaximum[step + 1] = onMaximum[step] + slope;
                centre += slope * popularities[step];
            }
            for (int score = 0; score < onMaximum.length; score++) {
                onMaximum[score] -= centre;
            }
        }
    }

    /** Takes a table with some cases. */
    PairTable(double[][] cells) {
        this.cells = cells;
        double[] down = new double[cells.length];
        double[] across = new double[cells[0].length];
        for (int x = 0; x < down.length; x++) {
            for (int y = 0; y < across.length; y++) {
                down[x] += cells[x][y];
                across[y] += cells[x][y];
            }
        }
        this.cases = Numerics.sum(down);
        this.perCase = 1 / cases;
        this.rows = new Side(down);
        this.columns = new Side(across);
        rows.face(columns);
        columns.face(rows);
        double[][] both = bothPassed();
        double sum = 0;
        double largest = 0;
        double lost = 0;
        for (int s = 0; s < both.length; s++) {
            for (int t = 0; t < both[s].length; t++) {
                double p = rows.popularities[s];
                double q = columns.popularities[t];
                double most = Math.min(p, q) * (1 - Math.max(p, q));
                if (most > 0) {
                    sum += both[s][t] - p * q;
                    largest += most;
                    lost += Normal.excess(Math.abs(p - q), Math.sqrt(Math.max(0, p + q - 2 * both[s][t]) / cases));
                }
            }
        }
        this.maximum = largest;
        this.covariance = Math.min(sum, largest);
        this.shortfall = lost;
        this.nullVariance = largest > 0 ? rows.variance * columns.variance / Math.max(1, cases - 1) : 0;
    }

    /** Empty unless both items vary among the cases that answer both. */
    static Optional<PairTable> of(Item first, Item second, double[] counts) {
        int width = second.margin.length;
        double[] flat = new double[first.margin.length * width];
        byte[] down = first.answers;
        byte[] across = second.answers;
        for (int p = 0; p < counts.length; p++) {
            if ((down[p] | across[p]) >= 0) {
                flat[down[p] * width + across[p]] += counts[p];
            }
        }
        double[][] cells = new double[first.margin.length][];
        Arrays.setAll(cells, x -> Arrays.copyOfRange(flat, x * width, (x + 1) * width));
        return Numerics.sum(flat) > 0
                ? Optional.of(new PairTable(cells)).filter(pair -> pair.maximum > 0)
                : Optional.empty();
    }

    double h() {
        return covariance / maximum;
    }

    /** What a case with these answers adds to the estimate of the covariance. */
    double onCovariance(int x, int y) {
        return (rows.deviations[x] * columns.deviations[y] - covariance) * perCase;
    }

    /** The same for the maximum. */
    double onMaximum(int x, int y) {
        return (rows.onMaximum[x] + columns.onMaximum[y]) * perCase;
    }

    /** The covariance of passing each step of the first item and each of the second. */
    double[][] stepCovariances() {
        double[][] both = bothPassed();
        for (int s = 0; s < both.length; s++) {
            for (int t = 0; t < both[s].length; t++) {
                both[s][t] -= rows.popularities[s] * columns.popularities[t];
            }
        }
        return both;
    }

    private double[][] bothPassed() {
        int width = cells[0].length - 1;
        double[][] both = new double[cells.length - 1][width];
        for (int s = both.length - 1; s >= 0; s--) {
            double inRow = 0;
            for (int t = width - 1; t >= 0; t--) {
                inRow += cells[s + 1][t + 1] / cases;
                both[s][t] = inRow + (s + 1 < both.length ? both[s + 1][t] : 0);
            }
        }
        return both;
    }
}
