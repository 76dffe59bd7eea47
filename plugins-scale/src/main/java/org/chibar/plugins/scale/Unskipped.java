package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;

/**
 * H as if nobody had skipped an item. Those who are asked are more alike than all the cases, which lowers H. What the
 * others would have answered can only come from a model, so each blank is filled from a {@link PartialCredit} fit.
 */
record Unskipped(double whole, List<Double> ofItems) {
    /** Empty if the fit does not converge. */
    static Optional<Unskipped> of(Items items, Execution execution) {
        return PartialCredit.of(items, execution).map(model -> filled(items, model));
    }

    private static Unskipped filled(Items items, PartialCredit model) {
        int size = items.size();
        double total = Numerics.sum(items.counts);
        double[][] curves = Stream.of(model.chances)
                .map(item -> Stream.of(item).mapToDouble(Margins::mean).toArray())
                .toArray(double[][]::new);
        double[][] margins =
                items.list.stream().map(item -> new double[item.margin.length]).toArray(double[][]::new);
        // For each item, the mean of its product with the sum of the others.
        double[] products = new double[size];
        double[] expected = new double[size];
        for (int p = 0; p < items.counts.length; p++) {
            double[] posterior = model.posterior(p);
            for (int node = 0; node < posterior.length; node++) {
                double share = posterior[node] * items.counts[p] / total;
                for (int i = 0; i < size; i++) {
                    int answer = items.list.get(i).answers[p];
                    expected[i] = answer < 0 ? curves[i][node] : answer;
                    if (answer < 0) {
                        Numerics.addScaled(margins[i], share, model.chances[i][node]);
                    } else {
                        margins[i][answer] += share;
                    }
                }
                double sum = Numerics.sum(expected);
                for (int i = 0; i < size; i++) {
                    products[i] += share * expected[i] * (sum - expected[i]);
                }
            }
        }
        double[] means = Stream.of(margins).mapToDouble(Margins::mean).toArray();
        double[][] popularities = Stream.of(margins).map(Margins::popularities).toArray(double[][]::new);
        double[] covariances = new double[size];
        double[] maxima = new double[size];
        for (int i = 0; i < size; i++) {
            covariances[i] = products[i] - means[i] * (Numerics.sum(means) - means[i]);
            for (int j = 0; j < size; j++) {
                maxima[i] += i == j ? 0 : maximum(popularities[i], popularities[j]);
            }
        }
        return new Unskipped(
                Numerics.sum(covariances) / Numerics.sum(maxima),
                IntStream.range(0, size)
                        .mapToObj(i -> covariances[i] / maxima[i])
                        .toList());
    }

    /** The largest covariance that the shares which pass two items' steps allow. */
    private static double maximum(double[] first, double[] second) {
        return Arrays.stream(first)
                .flatMap(p -> Arrays.stream(second).map(q -> Math.min(p, q) * (1 - Math.max(p, q))))
                .sum();
    }
}
