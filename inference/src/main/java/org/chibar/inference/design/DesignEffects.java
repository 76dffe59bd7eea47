package org.chibar.inference.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.Fit;
import org.chibar.core.table.DesignVariance;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.Expansion;

/**
 * Pearson's X² of some equalities over the sum of their generalized design effects, which are the eigenvalues of the
 * constraints' covariance over that of a simple random sample. It has about an F law (Rao and Scott 1984).
 *
 * @param numerator the degrees of freedom, which are fewer the more the effects differ
 */
record DesignEffects(double statistic, double meanEffect, double numerator, double denominator) {
    /** As the survey packages have it: the effects at the data, unless a cell is empty, and the design's degrees of freedom. */
    static Optional<DesignEffects> usual(Fit fit) {
        Table table = fit.table();
        MarginSet margins =
                Expansion.marginsOf(table.layout(), Expansion.variablesOf(fit.hypothesis(), table.layout()));
        Expansion atData = new Expansion(table, table, margins);
        Expansion expansion = atData.hasEmptyCells() ? new Expansion(table, Expansion.pointOf(fit), margins) : atData;
        List<double[]> basis = expansion.basis(expansion.constraints(fit.hypothesis()));
        double[][] effects = effects(expansion, basis);
        double[] everywhere = new double[table.patternCount()];
        Arrays.fill(everywhere, 1);
        return of(fit, effects, trace(effects), expansion.design.degreesOfFreedom(everywhere));
    }

    /** With the effects at the fit, none below that of the weights alone, and degrees of freedom that allow for unequal clusters. */
    static Optional<DesignEffects> cautious(Fit fit) {
        NullSlacks slacks = new NullSlacks(fit, fit.hypothesis());
        Expansion expansion = slacks.expansion;
        List<double[]> basis = expansion.basis(slacks.constraints);
        double sum = 0;
        double inverseDegrees = 0;
        for (double[] unit : basis) {
            double[] values = expansion.onData(unit);
            DesignVariance variance = expansion.design.forTest(values, values);
            double effect = variance.atLeast(slacks.floor(unit));
            sum += effect;
            inverseDegrees += effect / variance.degreesOfFreedom();
        }
        return of(fit, effects(expansion, basis), sum, sum / inverseDegrees);
    }

    private static double[][] effects(Expansion expansion, List<double[]> basis) {
        List<double[]> values = basis.stream().map(expansion::onData).toList();
        return expansion.design.covariance(
                values.size(),
                record -> values.stream().mapToDouble(unit -> unit[record]).toArray());
    }

    private static double trace(double[][] matrix) {
        return IntStream.range(0, matrix.length).mapToDouble(k -> matrix[k][k]).sum();
    }

    /** Empty if the clusters show no variance at all. */
    private static Optional<DesignEffects> of(Fit fit, double[][] effects, double sum, double degrees) {
        double squares =
                Stream.of(effects).mapToDouble(row -> Numerics.dot(row, row)).sum();
        double numerator = squares > 0 && effects.length > 1 ? Math.pow(trace(effects), 2) / squares : effects.length;
        return sum > 0 && degrees >= 1
                ? Optional.of(
                        new DesignEffects(fit.pearson() / sum, sum / effects.length, numerator, numerator * degrees))
                : Optional.empty();
    }

    double pValue() {
        return Distributions.fSurvival(statistic, numerator, denominator);
    }
}
