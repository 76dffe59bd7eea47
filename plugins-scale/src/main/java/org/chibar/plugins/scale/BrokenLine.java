package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;

/** Weighted least squares on a line with evenly spaced corners. */
final class BrokenLine {
    /** Keeps a corner with no cases near it from making the equations singular. */
    private static final double RIDGE = 1e-9;

    private final int[] used;
    private final double[] weights;

    /** For each used row: the corner on its left, and how far it is toward the next. */
    private final int[] left;

    private final double[] along;

    /** The tridiagonal normal equations, as L·D·Lᵀ. */
    private final double[] diagonal;

    private final double[] below;

    /** Takes the rows to use, and every row's place and weight. */
    BrokenLine(int[] used, double[] places, double[] weights, int corners) {
        this.used = used;
        this.weights = weights;
        this.left = new int[used.length];
        this.along = new double[used.length];
        this.diagonal = new double[corners];
        this.below = new double[corners];
        Arrays.fill(diagonal, RIDGE);
        DoubleSummaryStatistics range =
                Arrays.stream(used).mapToDouble(row -> places[row]).summaryStatistics();
        double step = Math.max(Double.MIN_NORMAL, (range.getMax() - range.getMin()) / (corners - 1));
        for (int k = 0; k < used.length; k++) {
            double place = (places[used[k]] - range.getMin()) / step;
            left[k] = Math.min(corners - 2, (int) place);
            along[k] = place - left[k];
            double weight = weights[used[k]];
            diagonal[left[k]] += weight * (1 - along[k]) * (1 - along[k]);
            diagonal[left[k] + 1] += weight * along[k] * along[k];
            below[left[k] + 1] += weight * along[k] * (1 - along[k]);
        }
        for (int corner = 1; corner < corners; corner++) {
            double shared = below[corner];
            below[corner] /= diagonal[corner - 1];
            diagonal[corner] = Math.max(RIDGE, diagonal[corner] - shared * below[corner]);
        }
    }

    /** Each row's value less the line's; 0 for the rows that are not used. */
    double[] residuals(IntToDoubleFunction value) {
        double[] heights = new double[diagonal.length];
        for (int k = 0; k < used.length; k++) {
            double weighted = weights[used[k]] * value.applyAsDouble(used[k]);
            heights[left[k]] += weighted * (1 - along[k]);
            heights[left[k] + 1] += weighted * along[k];
        }
        for (int corner = 1; corner < heights.length; corner++) {
            heights[corner] -= below[corner] * heights[corner - 1];
        }
        for (int corner = heights.length - 1; corner >= 0; corner--) {
            heights[corner] = heights[corner] / diagonal[corner]
                    - (corner + 1 < heights.length ? below[corner + 1] * heights[corner + 1] : 0);
        }
        double[] residuals = new double[weights.length];
        for (int k = 0; k < used.length; k++) {
            residuals[used[k]] =
                    value.applyAsDouble(used[k]) - heights[left[k]] * (1 - along[k]) - heights[left[k] + 1] * along[k];
        }
        return residuals;
    }
}
