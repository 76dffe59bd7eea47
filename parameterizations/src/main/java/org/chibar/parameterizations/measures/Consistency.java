package org.chibar.parameterizations.measures;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Moments;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.functions.Scores;

/** The moments of a set of items, which need only their pairs' tables. The scores are those of {@code mean}. */
final class Consistency {
    private Consistency() {}

    /** Each item's scores, from 0. */
    static List<double[]> scores(List<Variable> items) {
        return items.stream()
                .map(Scores::of)
                .map(own -> Arrays.stream(own).map(score -> score - own[0]).toArray())
                .toList();
    }

    static List<Smooth> means(Moments sample, List<double[]> scores) {
        return IntStream.range(0, scores.size())
                .mapToObj(i -> sample.mean(i, level -> scores.get(i)[level]))
                .toList();
    }

    /** The sum over the pairs of the mean of a product, less the product of the means. */
    static Smooth covariances(List<Smooth> means, BiFunction<Integer, Integer, Smooth> product) {
        return Smooth.sum(IntStream.range(0, means.size())
                .boxed()
                .flatMap(j -> IntStream.range(0, j)
                        .mapToObj(i -> product.apply(i, j).minus(means.get(i).times(means.get(j)))))
                .toList());
    }

    static Smooth covariances(Moments sample, List<double[]> scores, List<Smooth> means) {
        return covariances(
                means, (i, j) -> sample.mean(List.of(i, j), at -> scores.get(i)[at[0]] * scores.get(j)[at[1]]));
    }
}
