package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Records;
import org.chibar.plugins.latentclass.ClassEstimate;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.errors.Covariance;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Each outcome's mean in each class, by the method of Bolck, Croon and Hagenaars: a case counts in every class, with
 * weights that undo the assignments' errors. It assumes nothing of the outcome's distribution.
 */
final class Outcomes {
    final List<ClassEstimate> estimates = new ArrayList<>();
    final List<ClassTest> tests = new ArrayList<>();

    private final Assignment assignment;
    private final Records records;
    private final double[] counts;
    private final int classes;

    Outcomes(Sample sample, Assignment assignment) {
        this.assignment = assignment;
        this.records = sample.cases.items.records();
        this.counts = sample.design.counts;
        this.classes = assignment.errors.length;
        List<Covariate> all = sample.cases.covariates;
        IntStream.range(0, all.size()).filter(c -> all.get(c).isOutcome()).forEach(c -> add(all.get(c), c + 1));
    }

    private void add(Covariate outcome, int place) {
        int[] used = IntStream.range(0, counts.length)
                .filter(r -> counts[r] > 0 && !Double.isNaN(records.values(r)[place]))
                .toArray();
        double[] seen = DesignMatrix.distinctValues(counts, r -> records.values(r)[place]);
        if (seen.length < 2) {
            throw InputException.of(
                    "constant-variable",
                    "The outcome '{variable}' does not vary.",
                    "Take it out of `outcomes`.",
                    outcome.name());
        }
        int width = outcome.isNumeric() ? 1 : seen.length;
        IntFunction<double[]> values = r -> outcome.isNumeric()
                ? new double[] {records.values(r)[place]}
                : Arrays.stream(seen)
                        .map(level -> records.values(r)[place] == level ? 1 : 0)
                        .toArray();
        // By assigned class: the cases, and then the sums.
        double[][] sums = new double[classes][1 + width];
        for (int r : used) {
            double[] own = values.apply(r);
            double[] sum = sums[assignment.assigned[records.pattern(r)]];
            Arrays.setAll(sum, k -> sum[k] + counts[r] * (k == 0 ? 1 : own[k - 1]));
        }
        double[][] weights = weights(assignment.errors, sums, outcome);
        double[] means = means(weights, sums);
        double[][] sandwich = new double[means.length][means.length];
        for (int r : used) {
            double[] own = values.apply(r);
            double[] weight = weights[assignment.assigned[records.pattern(r)]];
            double[] influence = IntStream.range(0, means.length)
                    .mapToDouble(k -> weight[k / width] * (own[k % width] - means[k]))
                    .toArray();
            for (int a = 0; a < means.length; a++) {
                Numerics.addScaled(sandwich[a], counts[r] * influence[a], influence);
            }
        }
        Optional<Covariance> covariance = Optional.of(Covariance.of(sandwich))
                .filter(unused -> !assignment.perturbed.isEmpty())
                .map(own -> own.plus(assignment.perturbed.stream()
                        .map(errors -> means(weights(errors, sums, outcome), sums))
                        .map(moved -> IntStream.range(0, means.length)
                                .mapToDouble(k -> (moved[k] - means[k]) / Assignment.DIFFERENCE_STEP)
                                .toArray())
                        .toList()));
        for (int k = 0; k < means.length; k++) {
            double[] unit = Covariance.contrast(means.length, k, -1);
            estimates.add(ClassEstimate.of(
                    "class " + (k / width + 1),
                    outcome.isNumeric()
                            ? "mean of " + outcome.name()
                            : StandardErrors.chanceName(
                                    outcome.name(), outcome.levels().get((int) seen[k % width])),
                    means[k],
                    covariance.stream().mapToDouble(known -> known.error(unit)).findFirst(),
                    !outcome.isNumeric() && (means[k] <= 0 || means[k] >= 1)));
        }
        List<double[]> contrasts = IntStream.range(width, means.length)
                .filter(k -> outcome.isNumeric() || k % width > 0)
                .mapToObj(k -> Covariance.contrast(means.length, k, k % width))
                .toList();
        covariance
                .flatMap(known -> known.wald(contrasts, means, outcome.name()))
                .ifPresent(tests::add);
    }

    /** By assigned and true class, scaled so that each true class's sum to 1 over the cases. */
    private double[][] weights(double[][] errors, double[][] sums, Covariate outcome) {
        DMatrixRMaj inverse = new DMatrixRMaj(errors);
        CommonOps_DDRM.invert(inverse);
        double[][] weights = inverse.get2DData();
        for (int w = 0; w < classes; w++) {
            int own = w;
            double total = IntStream.range(0, classes)
                    .mapToDouble(s -> weights[s][own] * sums[s][0])
                    .sum();
            if (!(total > 0)) {
                throw InputException.of(
                        "not-identified",
                        "Too few cases of class {class} have the outcome '{variable}'.",
                        "Use fewer `classes`, or another outcome.",
                        w + 1,
                        outcome.name());
            }
            Stream.of(weights).forEach(row -> row[own] /= total);
        }
        return weights;
    }

    private double[] means(double[][] weights, double[][] sums) {
        int width = sums[0].length - 1;
        return IntStream.range(0, classes * width)
                .mapToDouble(k -> IntStream.range(0, classes)
                        .mapToDouble(s -> weights[s][k / width] * sums[s][1 + k % width])
                        .sum())
                .toArray();
    }
}
