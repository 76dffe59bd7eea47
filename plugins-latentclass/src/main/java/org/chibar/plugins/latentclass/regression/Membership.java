package org.chibar.plugins.latentclass.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.plugins.latentclass.shape.Shape;

/**
 * The regression of class on a design. Its coefficients lie in one array: each group's intercepts, and then the slopes
 * of each predictor, or of all at once if they share them. Immutable.
 */
public final class Membership {
    public final DesignMatrix design;
    public final Link link;
    public final int classes;

    public Membership(DesignMatrix design, Link link, int classes) {
        this.design = design;
        // With no slope the two links are one model, and this one has no order to keep.
        this.link = design.columns.isEmpty() ? Link.MULTINOMIAL : link;
        this.classes = classes;
    }

    public int size() {
        return intercepts() + slopeSets() * design.columns.size();
    }

    public int intercepts() {
        return design.groups * (classes - 1);
    }

    public int slopeSets() {
        return link == Link.ORDINAL ? Math.min(1, classes - 1) : classes - 1;
    }

    /** The coefficient of a regressor, of which the first is the intercept, in a predictor. */
    public int at(int group, int predictor, int regressor) {
        return regressor == 0
                ? group * (classes - 1) + predictor
                : intercepts() + (link == Link.ORDINAL ? 0 : predictor * design.columns.size()) + regressor - 1;
    }

    /** The coefficients that give every record these shares, which are positive. */
    public double[] flat(double[] sizes) {
        double[] shares = Arrays.copyOf(sizes, classes);
        double[] coefficients = new double[size()];
        for (int k = 0; k < intercepts(); k++) {
            int j = k % (classes - 1);
            coefficients[k] = link == Link.ORDINAL
                    ? Math.log(Arrays.stream(shares, j + 1, classes).sum()
                            / Arrays.stream(shares, 0, j + 1).sum())
                    : Math.log(shares[j + 1] / shares[0]);
        }
        return coefficients;
    }

    public double[] shares(double[] coefficients, int record) {
        return shares(coefficients, design.groupOf[record], design.regressors[record]);
    }

    public double[] shares(double[] coefficients, int group, double[] regressors) {
        double[] shares = new double[classes];
        shares(coefficients, group, regressors, new double[classes - 1], shares);
        return shares;
    }

    void shares(double[] coefficients, int group, double[] regressors, double[] predictors, double[] shares) {
        for (int j = 0; j < predictors.length; j++) {
            double predictor = coefficients[at(group, j, 0)];
            for (int k = 1, slope = at(group, j, 1); k < regressors.length; k++) {
                predictor += regressors[k] * coefficients[slope++];
            }
            predictors[j] = predictor;
        }
        link.shares(predictors, shares);
    }

    /** Bayes's rule: replaces a pattern's likelihood in each class by the posterior, and returns that array. */
    public static double[] posterior(double[] shares, double[] likelihoods) {
        Arrays.setAll(likelihoods, w -> shares[w] * likelihoods[w]);
        Shape.normalize(likelihoods, 0, likelihoods.length);
        return likelihoods;
    }

    /** The gradient of the log of each class's share in one record. */
    public double[][] scores(double[] shares, int record) {
        double[][] scores = new double[classes][size()];
        double[] slopes = new double[classes - 1];
        double[][] unused = new double[classes - 1][classes - 1];
        double[] regressors = design.regressors[record];
        for (int w = 0; w < classes; w++) {
            double[] certain = new double[classes];
            certain[w] = 1;
            link.derivatives(shares, certain, slopes, unused);
            for (int j = 0; j < slopes.length; j++) {
                for (int k = 0; k < regressors.length; k++) {
                    scores[w][at(design.groupOf[record], j, k)] += slopes[j] * regressors[k];
                }
            }
        }
        return scores;
    }

    /** Whether the classes can be put in this order. An ordinal link can only be turned round. */
    public boolean allows(int[] order) {
        return link == Link.MULTINOMIAL
                || IntStream.range(0, classes).allMatch(w -> order[w] == w)
                || IntStream.range(0, classes).allMatch(w -> order[w] == classes - 1 - w);
    }

    /** The coefficients with which class w is these ones' class {@code order[w]}. */
    public double[] permuted(double[] coefficients, int[] order) {
        double[] moved = new double[size()];
        for (int group = 0; group < design.groups; group++) {
            for (int j = 0; j < classes - 1; j++) {
                for (int k = 0; k <= design.columns.size(); k++) {
                    moved[at(group, j, k)] = link == Link.MULTINOMIAL
                            ? (order[j + 1] == 0 ? 0 : coefficients[at(group, order[j + 1] - 1, k)])
                                    - (order[0] == 0 ? 0 : coefficients[at(group, order[0] - 1, k)])
                            : order[0] == 0
                                    ? coefficients[at(group, j, k)]
                                    : -coefficients[at(group, classes - 2 - j, k)];
                }
            }
        }
        return moved;
    }
}
