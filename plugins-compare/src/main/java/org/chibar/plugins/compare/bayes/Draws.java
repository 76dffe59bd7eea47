package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.numerics.Numerics;

/** Weighted tables from a posterior, in independent batches. */
public final class Draws {
    /** A posterior mean, and its Monte Carlo error. */
    public record Mean(double value, double error) {}

    /** With the standard deviation, and an interval with equal tails. */
    public record Summary(Mean mean, double deviation, double lower, double upper) {}

    private final List<double[]> tables = new ArrayList<>();
    private final double[] weights;
    private final int[] batches;

    /** Pools the draws of a hypothesis's alternatives. */
    Draws(List<Integral> parts) {
        DoubleStream.Builder logs = DoubleStream.builder();
        IntStream.Builder runs = IntStream.builder();
        for (Integral part : parts) {
            for (int run = 0; run < Integral.RUNS; run++) {
                for (Integral.Draw draw : part.draws().get(run)) {
                    tables.add(draw.logs());
                    logs.add(draw.logWeight());
                    runs.add(run);
                }
            }
        }
        double[] all = logs.build().toArray();
        double top = Arrays.stream(all).max().orElseThrow();
        double total = Arrays.stream(all).map(log -> Math.exp(log - top)).sum();
        this.weights =
                Arrays.stream(all).map(log -> Math.exp(log - top) / total).toArray();
        this.batches = runs.build().toArray();
    }

    int size() {
        return tables.size();
    }

    /** The posterior summary of each parameter. */
    public List<Summary> of(Parameters parameters, double alpha) {
        Memory.require(8.0 * size() * parameters.size(), "The term's posterior draws");
        List<double[]> values = tables.stream().map(parameters::values).toList();
        return IntStream.range(0, parameters.size())
                .mapToObj(
                        k -> summary(values.stream().mapToDouble(all -> all[k]).toArray(), alpha))
                .toList();
    }

    Mean mean(ToDoubleFunction<double[]> function) {
        return mean(tables.stream().mapToDouble(function).toArray());
    }

    private Mean mean(double[] values) {
        double mean = Numerics.dot(weights, values);
        double[] deviations = new double[Integral.RUNS];
        IntStream.range(0, values.length).forEach(k -> deviations[batches[k]] += weights[k] * (values[k] - mean));
        return new Mean(mean, Math.sqrt(Numerics.dot(deviations, deviations) * Integral.RUNS / (Integral.RUNS - 1)));
    }

    private Summary summary(double[] values, double alpha) {
        Mean mean = mean(values);
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(k -> k)
                .toArray();
        return new Summary(
                mean,
                Math.sqrt(Numerics.dot(
                        weights,
                        Arrays.stream(values)
                                .map(value -> Math.pow(value - mean.value, 2))
                                .toArray())),
                values[at(order, alpha / 2)],
                values[at(order, 1 - alpha / 2)]);
    }

    private int at(int[] order, double share) {
        double below = weights[order[0]];
        int rank = 0;
        while (below < share && rank + 1 < order.length) {
            below += weights[order[++rank]];
        }
        return order[rank];
    }
}
