package org.chibar.plugins.scale;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.DesignVariance;
import org.chibar.core.table.SamplingDesign;

/**
 * Whether one of two items has the higher mean score in every rest-score group. Which one is not known beforehand, so
 * the pair crosses only if both orders are rejected.
 */
final class Crossing {
    /** Enough to find the multiplier to the last digit. */
    private static final int HALVINGS = 60;

    /** The groups that run against one of the two orders. */
    private static final class Against {
        int groups;
        double deviance;
        double statistic;
        double largest;

        /** For each group, the multiple of its differences that makes up the statistic; 0 unless it runs against. */
        final double[] slopes;

        Against(int size) {
            this.slopes = new double[size];
        }

        /** The same with the statistic divided by its own design effect, and an F law for the chi-squared. */
        double pValue(Items items, SamplingDesign design, int[] groupOf, IntUnaryOperator difference) {
            double[] values = new double[groupOf.length];
            double simple = 0;
            double weighted = 0;
            for (int p = 0; p < values.length; p++) {
                values[p] = groupOf[p] < 0 ? 0 : slopes[groupOf[p]] * difference.applyAsInt(p);
                simple += items.counts[p] * values[p] * values[p];
                weighted += design.squaredWeights(p) * values[p] * values[p];
            }
            if (groups == 0) {
                return 1;
            }
            DesignVariance variance = design.forTest(values, values);
            return Distributions.fSurvival(
                    statistic * simple / variance.atLeast(weighted) / groups, groups, variance.degreesOfFreedom());
        }

        /** Given which groups bind, the statistic is chi-squared with one degree of freedom for each. */
        double pValue() {
            return groups == 0 ? 1 : Distributions.chiSquaredSurvival(statistic, groups);
        }
    }

    private Crossing() {}

    static Check of(Items items, Item first, Item second, RestScores rests, Study study) {
        List<RestGroup> groups = RestGroup.of(rests.tabulate(first, second), study.groupSize);
        int least = first.lowest - second.lowest - second.steps();
        Against firstHigher = against(groups, k -> least + k);
        Against secondHigher = against(groups, k -> -least - k);
        Against better = firstHigher.deviance <= secondHigher.deviance ? firstHigher : secondHigher;
        DoubleSupplier pValue = () -> items.design()
                .map(design -> {
                    int[] groupOf = rests.groupOf(first, second, groups);
                    IntUnaryOperator difference =
                            p -> first.lowest + first.answers[p] - second.lowest - second.answers[p];
                    return Math.max(
                            firstHigher.pValue(items, design, groupOf, difference),
                            secondHigher.pValue(items, design, groupOf, difference));
                })
                .orElseGet(() -> Math.max(firstHigher.pValue(), secondHigher.pValue()));
        return new Check(
                groups.size(),
                better.deviance,
                better.largest,
                groups.size() > 1 && study.testsCurves()
                        ? OptionalDouble.of(pValue.getAsDouble())
                        : OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    /** Against a mean difference of at least 0 in each group. */
    private static Against against(List<RestGroup> groups, IntUnaryOperator difference) {
        Against against = new Against(groups.size());
        for (RestGroup group : groups) {
            double sum = 0;
            double squares = 0;
            for (int k = 0; k < group.counts.length; k++) {
                int d = difference.applyAsInt(k);
                sum += group.counts[k] * d;
                squares += group.counts[k] * d * d;
            }
            if (sum < 0) {
                double deviance = deviance(group.counts, difference);
                against.groups++;
                against.slopes[groups.indexOf(group)] = sum / squares;
                against.deviance += deviance;
                // G² is too large where few cases differ, and the score statistic where a rare difference is unseen.
                against.statistic += Math.min(deviance, sum * sum / squares);
                against.largest = Math.max(against.largest, -sum / group.cases);
            }
        }
        return against;
    }

    /**
     * G² of the fit with a mean of 0, whose counts are n/(1 − λd). λ stops where the largest possible difference takes
     * the rest of the mass. That is at least 1, since a score that nobody has may still be possible.
     */
    private static double deviance(double[] counts, IntUnaryOperator difference) {
        double most = 1.0 / Math.max(1, Math.max(difference.applyAsInt(0), difference.applyAsInt(counts.length - 1)));
        double low = Numerics.bisect(
                        0,
                        most,
                        multiplier -> {
                            double mean = 0;
                            for (int k = 0; k < counts.length; k++) {
                                int d = difference.applyAsInt(k);
                                mean += counts[k] > 0 ? counts[k] * d / (1 - multiplier * d) : 0;
                            }
                            return mean < 0;
                        },
                        HALVINGS)
                .low();
        double sum = 0;
        for (int k = 0; k < counts.length; k++) {
            sum += counts[k] > 0 ? counts[k] * Math.log1p(-low * difference.applyAsInt(k)) : 0;
        }
        return Math.max(0, 2 * sum);
    }
}
