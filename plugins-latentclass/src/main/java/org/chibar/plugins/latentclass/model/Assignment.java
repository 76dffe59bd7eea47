package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.errors.Covariance;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.saved.Classifier;
import org.chibar.plugins.latentclass.shape.Shape;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The second of the three steps: each case's likeliest class, and how often that is wrong. */
final class Assignment {
    /** The most directions in which the first step's error is followed. With more parameters they are random ones. */
    private static final int DIRECTIONS = 60;

    /** The share of a standard error by which a parameter is moved to find a derivative. */
    static final double DIFFERENCE_STEP = 0.01;

    /** The assignments tell the classes apart if the table of errors has at least this determinant per class. */
    private static final double INFORMATIVE = 1e-3;

    /** The modal class of each pattern. */
    final int[] assigned;

    /** The chance of each assigned class, given the true one. */
    final double[][] errors;

    /** The same, with the classes perturbed along directions whose outer products sum to their covariance. */
    final List<double[][]> perturbed;

    private final Classes classes;
    private final Table items;

    Assignment(Classes classes, StandardErrors standardErrors) {
        this.classes = classes;
        this.items = classes.sample.cases.items;
        this.assigned = IntStream.range(0, items.patternCount())
                .map(p -> Classifier.modal(posterior(classes.probabilities, p)))
                .toArray();
        this.errors = errors(classes.probabilities);
        if (!(Math.abs(CommonOps_DDRM.det(new DMatrixRMaj(errors))) > Math.pow(INFORMATIVE, classes.count() - 1))) {
            throw InputException.of(
                    "not-identified",
                    "Some class is nobody's likeliest, or cannot be told from another, so the three-step estimator is undefined.",
                    "Use fewer `classes`, or fit the covariates in one step.");
        }
        List<double[]> shifts =
                standardErrors.covariance.map(Covariance::shifts).orElse(List.of());
        this.perturbed = classes.model
                .context
                .execution()
                .replicate("first-step errors", Math.min(DIRECTIONS, shifts.size()), (index, random) -> {
                    double[] shift = shifts.size() <= DIRECTIONS ? shifts.get(index) : mixed(shifts, random);
                    double[] probabilities = standardErrors.logits.shifted(shift, DIFFERENCE_STEP);
                    double[] coefficients = classes.coefficients.clone();
                    Arrays.setAll(
                            coefficients,
                            k -> coefficients[k] + DIFFERENCE_STEP * shift[standardErrors.logits.size() + k]);
                    System.arraycopy(classes.membership.shares(coefficients, 0), 0, probabilities, 0, classes.count());
                    return errors(probabilities);
                });
    }

    private static double[] mixed(List<double[]> shifts, UniformRandomProvider random) {
        double[] sum = new double[shifts.size()];
        for (double[] shift : shifts) {
            double factor = (random.nextBoolean() ? 1 : -1) / Math.sqrt(DIRECTIONS);
            Arrays.setAll(sum, k -> sum[k] + factor * shift[k]);
        }
        return sum;
    }

    private double[][] errors(double[] probabilities) {
        double[][] table = new double[classes.count()][classes.count()];
        for (int p = 0; p < assigned.length; p++) {
            double[] posterior = posterior(probabilities, p);
            for (int w = 0; w < posterior.length && classes.sample.cases.answersSome(p); w++) {
                table[w][assigned[p]] += items.count(p) * posterior[w];
            }
        }
        Stream.of(table).forEach(row -> Shape.normalize(row, 0, row.length));
        return table;
    }

    private double[] posterior(double[] probabilities, int pattern) {
        return Membership.posterior(probabilities, classes.likelihoods(probabilities, pattern));
    }
}
