package org.chibar.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Table;

/**
 * Three ordered classes or more, whose shares follow covariates. The first two covariates, a normal and a binary one,
 * have the slopes {@link #SLOPES}, and the others have none. An outcome has the mean 0, 0.5, 1, … by class.
 *
 * @param ordinal whether the slopes are those of an ordinal logit, or of each class against the one before it
 * @param spread the log odds between the lowest and the highest class, on each item
 */
public record Regressed(int items, int classes, int covariates, boolean ordinal, double spread) {
    public static final List<Double> SLOPES = List.of(0.6, -0.5);

    public double chance(int item, int latentClass) {
        return logistic(spread * ((double) latentClass / (classes - 1) - 0.5)
                + Math.sin(item)
                + Math.sin(item * item) * (latentClass % 2) / 3);
    }

    public Table sample(int cases, boolean withOutcome, Random random) {
        Table.Builder table = Table.builder(Simulated.items(items))
                .covariates(Stream.concat(
                                IntStream.rangeClosed(1, covariates).mapToObj(c -> Covariate.numeric("z" + c)),
                                withOutcome ? Stream.of(Covariate.numeric("y").asOutcome()) : Stream.empty())
                        .toList());
        for (int i = 0; i < cases; i++) {
            double[] values = random.doubles(covariates + (withOutcome ? 1 : 0))
                    .map(unused -> random.nextGaussian())
                    .toArray();
            values[1] = values[1] > 0 ? 1 : 0;
            int latentClass = pick(SLOPES.get(0) * values[0] + SLOPES.get(1) * values[1], random);
            if (withOutcome) {
                values[covariates] += latentClass / 2.0;
            }
            table.add(
                    IntStream.range(0, items)
                            .map(item -> random.nextDouble() < chance(item, latentClass) ? 1 : 0)
                            .toArray(),
                    values,
                    1);
        }
        return table.build();
    }

    private int pick(double predictor, Random random) {
        if (ordinal) {
            double draw = random.nextDouble();
            return (int) IntStream.range(1, classes)
                    .filter(w -> draw < logistic(predictor + Math.log((double) (classes - w) / w)))
                    .count();
        }
        // The largest of the log odds plus Gumbel noise is a multinomial draw.
        double[] utilities = IntStream.range(0, classes)
                .mapToDouble(w -> w * predictor - Math.log(-Math.log(random.nextDouble())))
                .toArray();
        return IntStream.range(0, classes)
                .reduce((a, b) -> utilities[b] > utilities[a] ? b : a)
                .orElseThrow();
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }
}
