package org.chibar.plugins.latentclass.regression;

import java.util.Arrays;
import org.chibar.core.numerics.Numerics;

/** One pass over the records: their posteriors, and the derivatives of the expected log-likelihood in the coefficients. Not thread-safe. */
public final class Sweep {
    private final Membership membership;
    private final DesignMatrix design;
    private final double[] coefficients;
    private final double[] predictors;
    private final double[] shares;
    private final double[] weights;
    private final double[] likelihoods;
    private final double[] slopes;
    private final double[][] curvature;

    /** A record's products of regressors, in the lower triangle. The first of each row is the regressor itself. */
    private final double[] products;

    /** For each group, those products summed with each slope, and with each entry of the curvature. */
    private final double[][][] ofSlopes;

    private final double[][][] ofCurvature;

    public Sweep(Membership membership, double[] coefficients) {
        int predictorCount = membership.classes - 1;
        int width = membership.design.columns.size() + 1;
        this.membership = membership;
        this.design = membership.design;
        this.coefficients = coefficients;
        this.predictors = new double[predictorCount];
        this.shares = new double[membership.classes];
        this.weights = new double[membership.classes];
        this.likelihoods = new double[membership.classes];
        this.slopes = new double[predictorCount];
        this.curvature = new double[predictorCount][predictorCount];
        this.products = new double[width * (width + 1) / 2];
        this.ofSlopes = new double[design.groups][predictorCount][width];
        this.ofCurvature = new double[design.groups][predictorCount * (predictorCount + 1) / 2][products.length];
    }

    /**
     * Takes a pattern's likelihood in each class, up to a factor, and replaces it by the pattern's cases in each class.
     *
     * @return its cases' mean log-likelihood, less the log of that factor
     */
    public double add(int pattern, double[] classes) {
        System.arraycopy(classes, 0, likelihoods, 0, classes.length);
        Arrays.fill(classes, 0);
        double sum = 0;
        double cases = 0;
        for (int r = design.starts[pattern]; r < design.starts[pattern + 1]; r++) {
            membership.shares(coefficients, design.groupOf[r], design.regressors[r], predictors, shares);
            double total = Numerics.dot(shares, likelihoods);
            for (int w = 0; w < shares.length; w++) {
                weights[w] = design.counts[r] * shares[w] * likelihoods[w] / total;
                classes[w] += weights[w];
            }
            sum += design.counts[r] * Math.log(total);
            cases += design.counts[r];
            membership.link.derivatives(shares, weights, slopes, curvature);
            accumulate(design.groupOf[r], design.regressors[r]);
        }
        return cases > 0 ? sum / cases : 0;
    }

    private void accumulate(int group, double[] regressors) {
        for (int a = 0, at = 0; a < regressors.length; a++) {
            for (int b = 0; b <= a; b++) {
                products[at++] = regressors[a] * regressors[b];
            }
        }
        for (int j = 0, pair = 0; j < slopes.length; j++) {
            Numerics.addScaled(ofSlopes[group][j], slopes[j], regressors);
            for (int l = 0; l <= j; l++, pair++) {
                if (curvature[j][l] != 0) {
                    Numerics.addScaled(ofCurvature[group][pair], curvature[j][l], products);
                }
            }
        }
    }

    public double[] gradient() {
        double[] gradient = new double[coefficients.length];
        for (int group = 0; group < design.groups; group++) {
            for (int j = 0; j < slopes.length; j++) {
                for (int k = 0; k < ofSlopes[group][j].length; k++) {
                    gradient[membership.at(group, j, k)] += ofSlopes[group][j][k];
                }
            }
        }
        return gradient;
    }

    /** The information that the coefficients would have if the classes were seen. */
    public double[][] information() {
        double[][] information = new double[coefficients.length][coefficients.length];
        int width = design.columns.size() + 1;
        for (int group = 0; group < design.groups; group++) {
            for (int entry = 0; entry < slopes.length * slopes.length; entry++) {
                int j = entry / slopes.length;
                int l = entry % slopes.length;
                double[] sums = ofCurvature[group][triangle(j, l)];
                for (int a = 0; a < width; a++) {
                    for (int b = 0; b < width; b++) {
                        information[membership.at(group, j, a)][membership.at(group, l, b)] += sums[triangle(a, b)];
                    }
                }
            }
        }
        return information;
    }

    private static int triangle(int i, int j) {
        return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
    }
}
