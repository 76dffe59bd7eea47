package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Execution;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.shape.Shape;

/** Bivariate residuals: each pair's table against the one that the classes imply. */
final class Residuals {
    /** A cell that expects fewer cases is taken to expect this many, so that one stray case is no finding. */
    private static final double LEAST_EXPECTED = 1;

    private Residuals() {}

    /** Fitting brings the statistics below their chi-squared law, so the p-values are too large. */
    static List<ClassTest> of(Classes classes) {
        Table items = classes.sample.cases.items;
        Shape shape = classes.shape;
        int count = shape.items.size();
        int patterns = items.patternCount();
        short[][] levels = new short[count][patterns];
        for (int p = 0; p < patterns; p++) {
            for (int item = 0; item < count; item++) {
                levels[item][p] = (short) items.level(p, item);
            }
        }
        double[] counts = IntStream.range(0, patterns).mapToDouble(items::count).toArray();
        long[] used = IntStream.range(0, count)
                .mapToLong(item -> Arrays.stream(items.margin(item))
                        .filter(cases -> cases > 0)
                        .count())
                .toArray();
        Execution execution = classes.model.context.execution();
        List<List<ClassTest>> byItem = execution.replicate("bivariate residuals", count, (j, unused) -> {
            List<ClassTest> tests = new ArrayList<>();
            for (int i = 0; i < j; i++) {
                if (used[i] > 1 && used[j] > 1) {
                    double[] observed = tabulate(levels[i], levels[j], counts, shape.levels(i), shape.levels(j));
                    tests.add(test(classes, i, j, observed, (int) ((used[i] - 1) * (used[j] - 1))));
                }
            }
            return tests;
        });
        Comparator<ClassTest> strongestFirst = Comparator.comparingDouble(
                        (ClassTest test) -> test.pValue().value())
                .thenComparingDouble(test -> -test.statistic() / test.degreesOfFreedom());
        return byItem.stream().flatMap(List::stream).sorted(strongestFirst).toList();
    }

    private static double[] tabulate(short[] down, short[] across, double[] counts, int height, int width) {
        double[] table = new double[height * width];
        for (int p = 0; p < counts.length; p++) {
            if ((down[p] | across[p]) >= 0) {
                table[down[p] * width + across[p]] += counts[p];
            }
        }
        return table;
    }

    private static ClassTest test(Classes classes, int first, int second, double[] observed, int degrees) {
        Shape shape = classes.shape;
        double[] p = classes.probabilities;
        double cases = Arrays.stream(observed).sum();
        double statistic = 0;
        for (int cell = 0; cell < observed.length; cell++) {
            double expected = 0;
            for (int w = 0; w < shape.classes; w++) {
                expected += cases
                        * p[w]
                        * p[shape.at(first, w, cell / shape.levels(second))]
                        * p[shape.at(second, w, cell % shape.levels(second))];
            }
            statistic += Math.pow(observed[cell] - expected, 2) / Math.max(LEAST_EXPECTED, expected);
        }
        double pairs = shape.items.size() * (shape.items.size() - 1) / 2.0;
        String name =
                shape.items.get(first).name() + " x " + shape.items.get(second).name();
        double plain = Distributions.chiSquaredSurvival(statistic, degrees);
        return new ClassTest(
                name, statistic, degrees, PValue.of(Math.min(1, pairs * plain), "chi-squared, adjusted for the pairs"));
    }
}
