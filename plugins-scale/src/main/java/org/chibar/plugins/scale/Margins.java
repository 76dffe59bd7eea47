package org.chibar.plugins.scale;

import org.chibar.core.numerics.Numerics;

/** Sums over the counts of the scores 0, 1, 2, …, of which one at least is positive. */
final class Margins {
    private Margins() {}

    static double mean(double[] counts) {
        double sum = 0;
        for (int score = 0; score < counts.length; score++) {
            sum += score * counts[score];
        }
        return sum / Numerics.sum(counts);
    }

    static double variance(double[] counts) {
        double mean = mean(counts);
        double sum = 0;
        for (int score = 0; score < counts.length; score++) {
            sum += counts[score] * (score - mean) * (score - mean);
        }
        return sum / Numerics.sum(counts);
    }

    /** The shares above 0, above 1, and so on. One that all cases or none reach is exactly 1 or 0. */
    static double[] popularities(double[] counts) {
        double[] above = new double[counts.length - 1];
        double total = counts[above.length];
        for (int step = above.length - 1; step >= 0; step--) {
            above[step] = total;
            total += counts[step];
        }
        for (int step = 0; step < above.length; step++) {
            above[step] /= total;
        }
        return above;
    }
}
