package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.result.PValue;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.errors.Covariance;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Membership;

/** The tests of the covariates and the groups under a sampling design, where a likelihood ratio has no χ² law. */
final class WaldTests {
    /** With fewer left, the covariance that is inverted is too noisy. */
    private static final int FEWEST_DEGREES = 8;

    private WaldTests() {}

    /** None if there are no standard errors. */
    static List<ClassTest> of(Classes classes, StandardErrors errors, Effects effects) {
        Membership membership = classes.membership;
        DesignMatrix design = membership.design;
        int offset = errors.logits.size();
        int size = offset + classes.coefficients.length;
        double[] estimate = new double[size];
        System.arraycopy(classes.coefficients, 0, estimate, offset, classes.coefficients.length);
        Map<String, List<double[]>> contrasts = new LinkedHashMap<>();
        for (int place : effects.places()) {
            contrasts.put(
                    classes.sample.cases.covariates.get(place).name(),
                    IntStream.range(0, design.columns.size())
                            .filter(c -> design.columns.get(c).covariate() == place)
                            .flatMap(
                                    c -> IntStream.range(0, classes.count() - 1).map(j -> membership.at(0, j, c + 1)))
                            .distinct()
                            .mapToObj(k -> Covariance.contrast(size, offset + k, -1))
                            .toList());
        }
        double[] sizes = design.groupSizes();
        int[] groups =
                IntStream.range(0, sizes.length).filter(g -> sizes[g] > 0).toArray();
        contrasts.put(
                "equal sizes in the groups",
                Arrays.stream(groups)
                        .skip(1)
                        .boxed()
                        .flatMap(g -> IntStream.range(0, classes.count() - 1)
                                .mapToObj(j -> Covariance.contrast(
                                        size,
                                        offset + membership.at(g, j, 0),
                                        offset + membership.at(groups[0], j, 0))))
                        .toList());
        double degrees = (double) classes.sample.table.design().orElseThrow().degreesOfFreedom();
        boolean separated = !effects.separated().isEmpty();
        return contrasts.entrySet().stream()
                .flatMap(test ->
                        errors
                                .covariance
                                .flatMap(known -> known.wald(test.getValue(), estimate, test.getKey()))
                                .stream())
                .filter(wald -> wald.degreesOfFreedom() <= degrees)
                .map(wald -> adjusted(wald, degrees, separated))
                .toList();
    }

    /** Korn and Graubard's adjusted F, which allows for the noise in the covariance. */
    private static ClassTest adjusted(ClassTest wald, double degrees, boolean separated) {
        int dimension = wald.degreesOfFreedom();
        double left = degrees - dimension + 1;
        PValue p = PValue.of(
                Distributions.fSurvival(wald.statistic() * left / degrees / dimension, dimension, left),
                "design-based Wald F");
        return new ClassTest(
                wald.name(),
                wald.statistic(),
                dimension,
                separated
                        ? p.withDoubt("some coefficient is infinite")
                        : left < FEWEST_DEGREES
                                ? p.withDoubt("the design has too few clusters for so many coefficients")
                                : p);
    }
}
