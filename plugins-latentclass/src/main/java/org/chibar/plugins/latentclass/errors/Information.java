package org.chibar.plugins.latentclass.errors;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.regression.NewtonSteps;
import org.chibar.plugins.latentclass.regression.Sweep;
import org.chibar.plugins.latentclass.shape.Shape;

/**
 * The observed information, by Louis's identity: the complete-data information, less the posterior variance of the
 * complete-data score. The profiles' parameters come first, and then the membership's coefficients.
 */
public final class Information {
    /** A class with a posterior probability below this is left out of the variance. */
    private static final double NEGLIGIBLE = 1e-7;

    /** The patterns are shared among so many sums, whatever the number of threads. */
    private static final int PARTS = 4;

    private Information() {}

    /** For the coefficients alone, where the likelihoods are taken as known. */
    public static double[][] ofCoefficients(
            Membership membership,
            double[] coefficients,
            Table items,
            IntFunction<double[]> likelihoods,
            Execution execution) {
        Shape none = new Shape(List.of(), membership.classes);
        ProfileLogits logits = new ProfileLogits(none, new double[none.length()], place -> false);
        return of(membership, coefficients, items, likelihoods, logits, execution);
    }

    /** {@code likelihoods} gives a pattern's likelihood in each class, up to a factor. */
    public static double[][] of(
            Membership membership,
            double[] coefficients,
            Table items,
            IntFunction<double[]> likelihoods,
            ProfileLogits logits,
            Execution execution) {
        Shape shape = logits.shape;
        int offset = logits.size();
        int size = offset + coefficients.length;
        double[][] information = new double[size][size];
        double[] expected = new double[shape.length()];
        Sweep sweep = new Sweep(membership, coefficients);
        for (int p = 0; p < items.patternCount(); p++) {
            double[] cases = likelihoods.apply(p);
            sweep.add(p, cases);
            for (int item = 0; item < shape.items.size(); item++) {
                for (int w = 0; w < cases.length && items.level(p, item) != Table.MISSING; w++) {
                    expected[shape.at(item, w, items.level(p, item))] += cases[w];
                }
            }
        }
        logits.addInformation(expected, information);
        double[][] seen = sweep.information();
        double ridge = NewtonSteps.RIDGE * items.total();
        for (int a = 0; a < seen.length; a++) {
            System.arraycopy(seen[a], 0, information[offset + a], offset, seen.length);
            information[offset + a][offset + a] += ridge;
        }
        for (double[][] lost : execution.replicate("standard errors", PARTS, (part, unused) -> {
            double[][] sum = new double[size][size];
            double[] ofProfiles = new double[size];
            for (int p = part; p < items.patternCount(); p += PARTS) {
                int[] levels = items.levels(p);
                IntStream.range(0, shape.classes).forEach(w -> logits.score(levels, w, ofProfiles));
                addVariance(membership, coefficients, p, likelihoods.apply(p), logits, ofProfiles, sum);
            }
            return sum;
        })) {
            for (int a = 0; a < size; a++) {
                for (int b = 0; b <= a; b++) {
                    information[a][b] -= lost[a][b];
                    information[b][a] = information[a][b];
                }
            }
        }
        return information;
    }

    /** The gradient of the log-likelihood of one case of a record, which is the posterior mean of the complete-data score. */
    public static double[] score(
            Membership membership,
            double[] coefficients,
            int record,
            int[] levels,
            double[] likelihoods,
            ProfileLogits logits) {
        double[] score = new double[logits.size() + coefficients.length];
        double[] shares = membership.shares(coefficients, record);
        double[] posterior = Membership.posterior(shares, likelihoods.clone());
        double[][] ofShares = membership.scores(shares, record);
        for (int w = 0; w < posterior.length; w++) {
            logits.score(levels, w, score);
            for (int k = logits.start(w); k < logits.start(w + 1); k++) {
                score[k] *= posterior[w];
            }
            add(score, logits.size(), posterior[w], ofShares[w], 0, coefficients.length);
        }
        return score;
    }

    /** Σ (w δ − w wᵀ) s sᵀ over the classes, in the lower triangle. The profiles' part of s is the same for a pattern's records. */
    private static void addVariance(
            Membership membership,
            double[] coefficients,
            int pattern,
            double[] likelihoods,
            ProfileLogits logits,
            double[] ofProfiles,
            double[][] sum) {
        DesignMatrix design = membership.design;
        int classes = likelihoods.length;
        int offset = logits.size();
        double[][] spread = new double[classes][classes];
        double[][] mixed = new double[classes][coefficients.length];
        for (int r = design.firstRecord(pattern); r < design.firstRecord(pattern + 1); r++) {
            double[] shares = membership.shares(coefficients, r);
            double[] posterior = Membership.posterior(shares, likelihoods.clone());
            double[][] scores = membership.scores(shares, r);
            double[] mean = new double[coefficients.length];
            IntStream.range(0, classes).forEach(w -> add(mean, 0, posterior[w], scores[w], 0, mean.length));
            for (int w = 0; w < classes; w++) {
                double cases = design.counts[r] * posterior[w];
                add(scores[w], 0, -1, mean, 0, mean.length);
                add(mixed[w], 0, cases, scores[w], 0, mean.length);
                for (int a = 0; a < mean.length; a++) {
                    add(sum[offset + a], offset, cases * scores[w][a], scores[w], 0, a + 1);
                }
                for (int v = 0; v <= w && posterior[w] > NEGLIGIBLE; v++) {
                    spread[w][v] += posterior[v] > NEGLIGIBLE ? cases * ((v == w ? 1 : 0) - posterior[v]) : 0;
                }
            }
        }
        for (int w = 0; w < classes; w++) {
            int from = logits.start(w);
            int length = logits.start(w + 1) - from;
            for (int a = 0; a < coefficients.length && spread[w][w] > 0; a++) {
                add(sum[offset + a], from, mixed[w][a], ofProfiles, from, length);
            }
            for (int v = 0; v <= w; v++) {
                for (int a = from; a < from + length && spread[w][v] != 0; a++) {
                    int start = logits.start(v);
                    addInPlace(
                            sum[a],
                            spread[w][v] * ofProfiles[a],
                            ofProfiles,
                            start,
                            v == w ? a + 1 : logits.start(v + 1));
                }
            }
        }
    }

    private static void add(double[] target, int at, double factor, double[] values, int from, int length) {
        for (int k = 0; k < length; k++) {
            target[at + k] += factor * values[from + k];
        }
    }

    /** With one index for both arrays, which the compiler can vectorize. */
    private static void addInPlace(double[] target, double factor, double[] values, int from, int to) {
        for (int k = from; k < to; k++) {
            target[k] += factor * values[k];
        }
    }
}
