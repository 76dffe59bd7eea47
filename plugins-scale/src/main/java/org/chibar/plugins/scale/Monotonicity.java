package org.chibar.plugins.scale;

import java.util.List;
import java.util.stream.IntStream;

/** Manifest monotonicity: each item is stochastically larger in each higher rest-score group. */
record Monotonicity(List<Curve> curves, List<Check> checks) {
    static Monotonicity of(Items items, Study study) {
        RestScores rests = new RestScores(items);
        List<Curve> curves = study.execution.replicate(
                "curves", items.size(), (i, unused) -> new Curve(items, i, rests, study, true));
        return new Monotonicity(
                curves, Check.adjusted(curves.stream().map(curve -> curve.check).toList()));
    }

    /** The items whose curves fall significantly. */
    List<Integer> falling(double alpha) {
        return IntStream.range(0, checks.size())
                .filter(i -> checks.get(i).rejects(alpha))
                .boxed()
                .toList();
    }
}
