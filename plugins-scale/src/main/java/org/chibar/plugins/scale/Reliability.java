package org.chibar.plugins.scale;

import java.util.List;
import java.util.OptionalDouble;

/** Estimates of the sum score's reliability. All are empty if that does not vary, or some pair has no cases. */
record Reliability(OptionalDouble alpha, OptionalDouble omega, OptionalDouble lambda2, OptionalDouble molenaarSijtsma) {
    static Reliability of(Items items) {
        List<Integer> all = items.indices();
        double between = 2 * items.sum(all, pair -> pair.covariance);
        double own = items.list.stream().mapToDouble(item -> item.variance).sum();
        double total = own + between;
        OptionalDouble alpha = SumScore.alpha(items, all);
        if (alpha.isEmpty() || !items.hasEveryPair()) {
            return new Reliability(
                    OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
        }
        double factor = items.size() / (items.size() - 1.0);
        double squares = 2 * items.sum(all, pair -> pair.covariance * pair.covariance);
        return new Reliability(
                alpha,
                SumScore.omega(items),
                OptionalDouble.of((between + Math.sqrt(factor * squares)) / total),
                OptionalDouble.of((between + new Retest(items).covariance()) / total));
    }
}
