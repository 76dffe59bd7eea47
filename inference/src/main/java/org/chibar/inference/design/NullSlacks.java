package org.chibar.inference.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.Expansion;
import org.chibar.inference.linearization.OneSided;

/** A hypothesis's constraints, expanded around the fit of a null hypothesis, and the tests of their combinations. */
final class NullSlacks {
    final Expansion expansion;
    final Constraints constraints;

    /** The constraints that have an expansion and vary. */
    final int[] rows;

    /** Of all the constraints, at the fit. */
    final double[] slacks;

    /** The typical weight in each of the fit's patterns, and that times the fitted count. */
    private final double[] weights;

    private final double[] metric;
    private final SparseMatrix jacobian;

    NullSlacks(Fit nullFit, Hypothesis hypothesis) {
        Table table = nullFit.table();
        Layout layout = table.layout();
        this.expansion = new Expansion(
                table,
                Expansion.pointOf(nullFit),
                Expansion.marginsOf(layout, Expansion.variablesOf(hypothesis, layout)));
        this.constraints = expansion.constraints(hypothesis);
        this.jacobian = constraints.jacobian(expansion.logs);
        this.rows = IntStream.range(0, constraints.size())
                .filter(row -> !expansion.takesLogOfZero(jacobian, row)
                        && Arrays.stream(influence(row)).anyMatch(value -> value != 0))
                .toArray();
        this.slacks = constraints.slacks(expansion.logs);
        this.weights = typicalWeights(table, expansion.point);
        this.metric = new double[weights.length];
        Arrays.setAll(metric, p -> expansion.masses[p] * weights[p]);
    }

    /**
     * Σw²/Σw for each pattern, which is what a unit of its count adds to a variance. A pattern with few cases or none
     * leans on the product of its categories' own ratios.
     */
    private static double[] typicalWeights(Table table, Table point) {
        SamplingDesign design = table.design().orElseThrow();
        double overall = design.weightingEffect();
        int variables = table.layout().variables().size();
        double[][] ratios = new double[variables][];
        for (int v = 0; v < variables; v++) {
            double[] sums = table.margin(v);
            double[] squares = new double[sums.length];
            for (int p = 0; p < table.patternCount(); p++) {
                squares[table.level(p, v)] += design.squaredWeights(p);
            }
            ratios[v] = IntStream.range(0, sums.length)
                    .mapToDouble(k -> sums[k] > 0 ? squares[k] / sums[k] / overall : 1)
                    .toArray();
        }
        double largest = IntStream.range(0, table.patternCount())
                .mapToDouble(p -> design.squaredWeights(p) / table.count(p))
                .max()
                .orElseThrow();
        return IntStream.range(0, point.patternCount())
                .mapToDouble(p -> {
                    int[] levels = point.levels(p);
                    double guess = Math.min(
                            largest,
                            IntStream.range(0, variables)
                                    .mapToDouble(v -> ratios[v][levels[v]])
                                    .reduce(overall, (a, b) -> a * b));
                    int own = table.record(levels);
                    return own < 0
                            ? guess
                            : (design.cases(own) * design.squaredWeights(own) / table.count(own) + guess)
                                    / (design.cases(own) + 1);
                })
                .toArray();
    }

    double[] influence(int row) {
        return expansion.influence(jacobian, row);
    }

    /** The variance of the shift along an influence, if the cases were independent. */
    double floor(double[] influence) {
        return Expansion.covariance(influence, influence, metric);
    }

    /** Tests whether the shift along an influence exceeds an allowance. */
    OneSided test(double[] influence, double allowance) {
        double variance = floor(influence);
        double third = 0;
        double steps = 0;
        for (int p = 0; p < influence.length; p++) {
            double cube = metric[p] * weights[p] * Math.pow(influence[p], 3);
            third += cube;
            steps += Math.abs(cube);
        }
        double[] values = expansion.onData(influence);
        return OneSided.of(
                new OneSided.NullLaw(expansion.shift(influence) - allowance, variance, third, steps / variance / 2),
                expansion.design.forTest(values, values));
    }

    /** Some constraints and the data, in coordinates that would be standard normal if the cases were independent. */
    final class Whitened {
        final SparseMatrix matrix;
        final double[] estimate;
        private final List<double[]> basis;

        Whitened(int[] chosen) {
            List<double[]> influences =
                    Arrays.stream(chosen).mapToObj(NullSlacks.this::influence).toList();
            this.basis = Expansion.basis(influences, metric);
            this.matrix = SparseMatrix.of(influences.stream()
                    .map(influence -> basis.stream()
                            .mapToDouble(unit -> Expansion.covariance(influence, unit, metric))
                            .toArray())
                    .toArray(double[][]::new));
            this.estimate = basis.stream().mapToDouble(expansion::shift).toArray();
        }

        /** The influence on the estimate's product with a direction. */
        double[] along(double[] direction) {
            double[] influence = new double[metric.length];
            IntStream.range(0, direction.length)
                    .forEach(k -> Numerics.addScaled(influence, direction[k], basis.get(k)));
            return influence;
        }
    }

    boolean isWorkable() {
        return Expansion.isWorkable(rows.length, metric.length);
    }
}
