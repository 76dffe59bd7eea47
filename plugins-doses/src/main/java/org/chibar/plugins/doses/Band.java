package org.chibar.plugins.doses;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.SamplingDesign;

/**
 * Simultaneous limits for each dose's chance of exceeding each cut of the response. With strata that is the chance in a
 * population with the whole sample's mix of them. Every limit is then passed on to the doses that the order puts beyond it.
 */
final class Band {
    private static final int HALVINGS = 50;

    /** Weights that differ by less than this share are equal. */
    private static final double EQUAL = 1e-9;

    /** By dose and cut. */
    final double[][] observed;

    final double[][] lower;
    final double[][] upper;

    /** False if no curve in the order fits within the limits, which are then left as they are. */
    final boolean isNarrowed;

    /** The strata that lack some dose, and so take no part. */
    final int strataLeftOut;

    private final Trial trial;
    private final double[][][] counts;

    /** Each stratum's share of the population. */
    private final double[] shares;

    Band(Trial trial, DoseOrder order, double alpha) {
        this.trial = trial;
        this.counts = trial.counts();
        this.shares = Stream.of(counts)
                .mapToDouble(block -> Stream.of(block).allMatch(own -> Numerics.sum(own) > 0)
                        ? Stream.of(block).mapToDouble(Numerics::sum).sum()
                        : 0)
                .toArray();
        this.strataLeftOut =
                (int) Arrays.stream(shares).filter(share -> share == 0).count();
        if (strataLeftOut == shares.length) {
            throw InputException.of(
                    "not-applicable",
                    "No stratum has cases at every dose, so the doses have no population in common.",
                    "Use fewer strata, or test the order within them with the analysis test.");
        }
        double total = Numerics.sum(shares);
        Arrays.setAll(shares, block -> shares[block] / total);
        int doses = trial.dose.size();
        int cuts = trial.response.size() - 1;
        this.observed = new double[doses][cuts];
        IntStream.range(0, doses)
                .forEach(dose -> Arrays.setAll(
                        observed[dose],
                        cut -> Math.min(
                                1,
                                IntStream.range(0, shares.length)
                                        .filter(block -> shares[block] > 0)
                                        .mapToDouble(block -> shares[block] * rate(block, dose, cut))
                                        .sum())));
        // Independent groups allow Sidak's rule, and groups that may share clusters need Bonferroni's.
        boolean hasDesign = trial.table.hasComplexDesign();
        double tail = (hasDesign ? alpha / doses : -Math.expm1(Math.log1p(-alpha) / doses)) / cuts / 2;
        this.lower = new double[doses][cuts];
        this.upper = new double[doses][cuts];
        for (int cut = 0; cut < cuts; cut++) {
            double[] effective = hasDesign ? effectiveCases(cut, tail) : new double[0];
            for (int dose = 0; dose < doses; dose++) {
                double cases =
                        hasDesign ? effective[dose] : 1 / caseWeights(dose).getMax();
                boolean isBinomial = hasDesign || caseWeights(dose).getMin() * cases > 1 - EQUAL;
                lower[dose][cut] = lowerLimit(observed[dose][cut], cases, tail, isBinomial);
                upper[dose][cut] = 1 - lowerLimit(1 - observed[dose][cut], cases, tail, isBinomial);
            }
        }
        this.isNarrowed = narrow(order);
    }

    private double rate(int block, int dose, int cut) {
        double[] own = counts[block][dose];
        return Arrays.stream(own, cut + 1, own.length).sum() / Numerics.sum(own);
    }

    /** What one case of each stratum counts for in a dose's estimate. */
    private DoubleSummaryStatistics caseWeights(int dose) {
        return IntStream.range(0, shares.length)
                .filter(block -> shares[block] > 0)
                .mapToDouble(block -> shares[block] / Numerics.sum(counts[block][dose]))
                .summaryStatistics();
    }

    /**
     * Clopper and Pearson's limit, which Hoeffding showed to hold even if the cases' chances differ. Cases of unequal
     * weight get Chernoff's bound, as if all were as heavy as the heaviest.
     */
    private static double lowerLimit(double rate, double cases, double tail, boolean isBinomial) {
        if (rate * cases < EQUAL) {
            return 0;
        }
        if (isBinomial) {
            return BetaDistribution.of(rate * cases, (1 - rate) * cases + 1).inverseCumulativeProbability(tail);
        }
        DoubleUnaryOperator divergence =
                p -> rate * Math.log(rate / p) + (rate < 1 ? (1 - rate) * Math.log((1 - rate) / (1 - p)) : 0);
        return Numerics.bisect(0, rate, p -> cases * divergence.applyAsDouble(p) > -Math.log(tail), HALVINGS)
                .low();
    }

    /**
     * Korn and Graubard's effective numbers of cases. A dose with few events shows little of how its clusters differ, so
     * its design effect is taken as at least that of all the doses together.
     */
    private double[] effectiveCases(int cut, double tail) {
        SamplingDesign design = trial.table.design().orElseThrow();
        int doses = observed.length;
        double[] ifIndependent = new double[doses];
        double[] variances = new double[doses];
        double[] spreads = new double[doses];
        double[] degrees = new double[doses];
        for (int dose = 0; dose < doses; dose++) {
            double[] weights = new double[trial.table.patternCount()];
            double[] values = new double[weights.length];
            for (int p = 0; p < weights.length; p++) {
                int block = trial.block(p);
                if (trial.dose(p) == dose && shares[block] > 0) {
                    weights[p] = shares[block] / Numerics.sum(counts[block][dose]);
                    values[p] = weights[p] * ((trial.answer(p) > cut ? 1 : 0) - rate(block, dose, cut));
                    ifIndependent[dose] += design.squaredWeights(p) * weights[p] * weights[p];
                }
            }
            variances[dose] = design.variance(values);
            spreads[dose] = observed[dose][cut] * (1 - observed[dose][cut]) * ifIndependent[dose];
            degrees[dose] = design.degreesOfFreedom(weights);
        }
        double pooled = Math.max(1, Numerics.sum(variances) / Math.max(Double.MIN_NORMAL, Numerics.sum(spreads)));
        return IntStream.range(0, doses)
                .mapToDouble(dose -> Math.pow(
                                Distributions.studentCritical(tail, Double.POSITIVE_INFINITY)
                                        / Distributions.studentCritical(tail, Math.max(1, degrees[dose])),
                                2)
                        / ifIndependent[dose]
                        / Math.max(pooled, spreads[dose] > 0 ? variances[dose] / spreads[dose] : 1))
                .toArray();
    }

    /** With alternatives, the band holds those of all that leave some room. */
    private boolean narrow(DoseOrder order) {
        List<double[][][]> possible = order.alternatives.stream()
                .flatMap(steps -> narrowed(steps).stream())
                .toList();
        for (int dose = 0; dose < lower.length && !possible.isEmpty(); dose++) {
            int own = dose;
            Arrays.setAll(
                    lower[dose],
                    cut -> possible.stream()
                            .mapToDouble(ends -> ends[0][own][cut])
                            .min()
                            .orElseThrow());
            Arrays.setAll(
                    upper[dose],
                    cut -> possible.stream()
                            .mapToDouble(ends -> ends[1][own][cut])
                            .max()
                            .orElseThrow());
        }
        return !possible.isEmpty();
    }

    /** The lower and the upper limits; empty if they cross. */
    private Optional<double[][][]> narrowed(Set<DoseOrder.Step> steps) {
        double[][] from = Stream.of(lower).map(double[]::clone).toArray(double[][]::new);
        double[][] to = Stream.of(upper).map(double[]::clone).toArray(double[][]::new);
        for (int round = 0; round < from.length; round++) {
            for (DoseOrder.Step step : steps) {
                Arrays.setAll(from[step.high()], cut -> Math.max(from[step.high()][cut], from[step.low()][cut]));
                Arrays.setAll(to[step.low()], cut -> Math.min(to[step.low()][cut], to[step.high()][cut]));
            }
        }
        return IntStream.range(0, from.length)
                        .allMatch(dose ->
                                IntStream.range(0, from[dose].length).allMatch(cut -> from[dose][cut] <= to[dose][cut]))
                ? Optional.of(new double[][][] {from, to})
                : Optional.empty();
    }
}
