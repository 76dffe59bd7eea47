package org.chibar.parameterizations.measures;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;

/** Cronbach's alpha. */
public final class CronbachAlpha extends Measure {
    public CronbachAlpha() {
        super("alpha", "Cronbach's alpha of two or more items");
    }

    @Override
    public Term ofOneSample(Options options) {
        return Smooth.term("alpha", sample -> {
            List<double[]> scores = Consistency.scores(variables(sample, true));
            List<Smooth> means = Consistency.means(sample, scores);
            Smooth between = Consistency.covariances(sample, scores, means).times(2);
            Smooth own = Smooth.sum(IntStream.range(0, scores.size())
                    .mapToObj(i -> sample.mean(i, level -> Math.pow(scores.get(i)[level], 2))
                            .minus(means.get(i).pow(2)))
                    .toList());
            return between.over(between.plus(own)).times(scores.size() / (scores.size() - 1.0));
        });
    }
}
