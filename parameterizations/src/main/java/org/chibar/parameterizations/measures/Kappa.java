package org.chibar.parameterizations.measures;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.functions.EachVariable;

/** Cohen's kappa: one less the disagreement of two raters, over what it would be if they were independent. */
public final class Kappa extends Measure {
    /** A disagreement counts as the distance between the categories to this power. */
    private static final Map<String, Integer> POWERS = new TreeMap<>(Map.of("none", 0, "linear", 1, "quadratic", 2));

    public Kappa() {
        super("kappa", "Cohen's kappa of two raters, with weights=none, linear or quadratic", "weights");
    }

    @Override
    public Term ofOneSample(Options options) {
        String weights = options.asMap().getOrDefault("weights", "none");
        Integer power = POWERS.get(weights);
        if (power == null) {
            throw InputException.unknown("kind of weights", weights, List.copyOf(POWERS.keySet()));
        }
        return Smooth.term(power == 0 ? "kappa" : weights + " kappa", sample -> {
            List<Variable> raters = variables(sample, false);
            EachVariable.requireSameCategories(raters);
            List<String> first = raters.get(0).levels();
            List<String> second = raters.get(1).levels();
            // The raters agree on a category by its name, even if the table lists them in different orders.
            IntUnaryOperator place = level -> first.containsAll(second) ? first.indexOf(second.get(level)) : level;
            ToDoubleBiFunction<Integer, Integer> loss =
                    (a, b) -> a == place.applyAsInt(b) ? 0 : Math.pow(Math.abs(a - place.applyAsInt(b)), power);
            Smooth byChance = Smooth.sum(IntStream.range(0, first.size())
                    .mapToObj(a -> sample.probability(0, level -> level == a)
                            .times(sample.mean(1, b -> loss.applyAsDouble(a, b))))
                    .toList());
            return Smooth.constant(1)
                    .minus(sample.mean(List.of(0, 1), at -> loss.applyAsDouble(at[0], at[1]))
                            .over(byChance));
        });
    }
}
