package org.chibar.parameterizations.measures;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Variable;

/** The chance that a case of each group is above one of the group before, with a tie as a half. */
public final class Superiority extends Measure {
    public Superiority() {
        super(
                "superiority",
                "The chance that each group beats the one before, with ties as a half: superiority(y | group)");
    }

    @Override
    public boolean takesPredictor() {
        return true;
    }

    @Override
    public Term ofOneSample(Options options) {
        return Smooth.array("step", sample -> {
            List<Variable> both = variables(sample, false);
            Variable group = both.get(0);
            Map<String, Smooth> steps = new LinkedHashMap<>();
            IntStream.range(1, group.size())
                    .forEach(g -> steps.put(
                            "chance that " + group.name() + "="
                                    + group.levels().get(g) + " beats " + group.name() + "="
                                    + group.levels().get(g - 1) + " on "
                                    + both.get(1).name(),
                            Smooth.sum(IntStream.range(0, both.get(1).size())
                                            .mapToObj(own -> sample.probability(
                                                            List.of(0, 1), at -> at[0] == g - 1 && at[1] == own)
                                                    .times(sample.mean(
                                                            List.of(0, 1),
                                                            at -> at[0] == g
                                                                    ? (1 + Integer.signum(at[1] - own)) / 2.0
                                                                    : 0)))
                                            .toList())
                                    .over(sample.probability(0, level -> level == g - 1)
                                            .times(sample.probability(0, level -> level == g)))));
            return steps;
        });
    }
}
