package org.chibar.plugins.latentclass.regression;

import java.util.Locale;
import org.chibar.core.numerics.Numerics;
import org.chibar.plugins.latentclass.shape.Shape;

/** How K − 1 linear predictors give the shares of K classes. */
public enum Link {
    /** Predictor j is the log odds of class j + 2 against class 1, counting classes from 1. */
    MULTINOMIAL {
        @Override
        public void shares(double[] predictors, double[] shares) {
            double top = 0;
            for (double predictor : predictors) {
                top = Math.max(top, predictor);
            }
            for (int w = 0; w < shares.length; w++) {
                shares[w] = Math.max(LEAST_SHARE, Math.exp((w == 0 ? 0 : predictors[w - 1]) - top));
            }
            Shape.normalize(shares, 0, shares.length);
        }

        @Override
        void derivatives(double[] shares, double[] weights, double[] slopes, double[][] curvature) {
            double total = Numerics.sum(weights);
            for (int j = 0; j < slopes.length; j++) {
                slopes[j] = weights[j + 1] - total * shares[j + 1];
                for (int l = 0; l <= j; l++) {
                    curvature[j][l] = total * shares[j + 1] * ((j == l ? 1 : 0) - shares[l + 1]);
                }
            }
        }
    },

    /** Predictor j is the log odds of a class above j + 1. They fall, and share their slopes. */
    ORDINAL {
        @Override
        public void shares(double[] predictors, double[] shares) {
            double above = 1;
            for (int w = 0; w < predictors.length; w++) {
                double odds = Math.exp(Math.max(-FAR, Math.min(FAR, predictors[w])));
                // As a product, the difference of two chances keeps its digits where both are near 1.
                double gap = w == 0 ? 1 : -Math.expm1(predictors[w] - predictors[w - 1]);
                shares[w] = Math.max(LEAST_SHARE, above * gap / (1 + odds));
                above = odds / (1 + odds);
            }
            shares[predictors.length] = Math.max(LEAST_SHARE, above);
        }

        @Override
        void derivatives(double[] shares, double[] weights, double[] slopes, double[][] curvature) {
            double below = 0;
            double before = 0;
            for (int j = 0; j < slopes.length; j++) {
                below += shares[j];
                double above = 0;
                for (int w = j + 1; w < shares.length; w++) {
                    above += shares[w];
                }
                double lower = above * below / shares[j];
                double upper = above * below / shares[j + 1];
                slopes[j] = weights[j + 1] * upper - weights[j] * lower;
                curvature[j][j] =
                        weights[j + 1] * upper * upper + weights[j] * lower * lower - (below - above) * slopes[j];
                if (j > 0) {
                    curvature[j][j - 1] = -weights[j] * lower * before;
                }
                before = upper;
            }
        }
    };

    /** Keeps every class possible, and its square within a double's range. */
    private static final double LEAST_SHARE = 1e-100;

    private static final double FAR = 230;

    /** Fills in the shares. */
    public abstract void shares(double[] predictors, double[] shares);

    /** Fills in the gradient of Σ weight · log share in the predictors, and the lower triangle of minus its Hessian. */
    abstract void derivatives(double[] shares, double[] weights, double[] slopes, double[][] curvature);

    /** Such as {@code ordinal}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
