package org.chibar.parameterizations.measures;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;

/** Loevinger's H. It has a corner wherever two steps are equally popular. */
public final class Loevinger extends Measure {
    /** Two chances this close are tied, and share the derivative of their minimum. */
    private static final double TIED = 1e-12;

    public Loevinger() {
        super("loevinger", "Loevinger's H of two or more items");
    }

    @Override
    public Term ofOneSample(Options options) {
        return Smooth.term("H", sample -> {
            List<double[]> scores = Consistency.scores(variables(sample, true));
            List<Smooth> means = Consistency.means(sample, scores);
            List<List<Smooth>> passing = IntStream.range(0, scores.size())
                    .mapToObj(i -> IntStream.range(1, scores.get(i).length)
                            .mapToObj(step -> sample.probability(i, level -> level >= step))
                            .toList())
                    .toList();
            return Consistency.covariances(sample, scores, means)
                    .over(Consistency.covariances(
                            means,
                            (i, j) -> Smooth.of(
                                    Stream.concat(passing.get(i).stream(), passing.get(j).stream())
                                            .toList(),
                                    (chances, slopes) ->
                                            largestProduct(scores.get(i), scores.get(j), chances, slopes))));
        });
    }

    /** The mean product is largest if whoever passes the harder of two steps also passes the easier. */
    private static double largestProduct(double[] first, double[] second, double[] chances, double[] slopes) {
        double sum = 0;
        for (int s = 1; s < first.length; s++) {
            for (int t = 1; t < second.length; t++) {
                double heights = (first[s] - first[s - 1]) * (second[t] - second[t - 1]);
                int other = first.length + t - 2;
                double gap = chances[s - 1] - chances[other];
                double share = Math.abs(gap) < TIED ? 0.5 : gap < 0 ? 1 : 0;
                sum += heights * Math.min(chances[s - 1], chances[other]);
                slopes[s - 1] += heights * share;
                slopes[other] += heights * (1 - share);
            }
        }
        return sum;
    }
}
