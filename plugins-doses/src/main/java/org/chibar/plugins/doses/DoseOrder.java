package org.chibar.plugins.doses;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Layout;

/** Which doses an order puts above which, found by raising each dose's response a little and seeing what gives. */
final class DoseOrder {
    private static final double NUDGE = 0.01;
    private static final double ZERO = 1e-9;

    record Step(int low, int high) {}

    final Hypothesis hypothesis;

    /** The steps of each alternative. */
    final List<Set<Step>> alternatives;

    /** The dose that the others are compared with. */
    final int control;

    /** Whether an effect is a higher response. */
    final boolean rises;

    private final int doses;

    DoseOrder(Hypothesis hypothesis, Trial trial) {
        Layout layout = Layout.stratified(List.of(trial.dose), List.of(trial.response));
        this.hypothesis = hypothesis;
        this.doses = trial.dose.size();
        this.alternatives = hypothesis.alternatives(layout).stream()
                .map(branch -> steps(branch.on(layout)))
                .toList();
        Set<Step> first = alternatives.get(0);
        OptionalInt root = IntStream.range(0, doses)
                .filter(dose -> first.stream().allMatch(step -> step.low == dose))
                .findFirst();
        this.rises = !(alternatives.size() == 1
                && first.stream().allMatch(step -> step.high < step.low)
                && (isChain() || first.stream().allMatch(step -> step.high == 0)));
        this.control = alternatives.size() == 1 && rises ? root.orElse(0) : 0;
    }

    private Set<Step> steps(Constraints constraints) {
        Layout layout = constraints.layout();
        List<double[]> slacks = IntStream.range(0, doses)
                .mapToObj(raised -> constraints.slacks(layout.logProportions(IntStream.range(0, layout.cellCount())
                        .mapToObj(layout::levels)
                        .mapToDouble(at -> Math.exp(at[0] == raised ? NUDGE * at[1] : 0))
                        .toArray())))
                .toList();
        Set<Step> steps = new LinkedHashSet<>();
        for (int row = 0; row < constraints.size(); row++) {
            int own = row;
            int[] high = IntStream.range(0, doses)
                    .filter(dose -> slacks.get(dose)[own] > ZERO)
                    .toArray();
            int[] low = IntStream.range(0, doses)
                    .filter(dose -> slacks.get(dose)[own] < -ZERO)
                    .toArray();
            if (constraints.isEquality(row) || high.length != 1 || low.length != 1) {
                throw unsuitable();
            }
            steps.add(new Step(low[0], high[0]));
        }
        // One constraint for each cut: an order of the means alone says nothing of any one cut.
        if (steps.size() != doses - 1
                || constraints.size()
                        != steps.size() * (layout.responses().get(0).size() - 1)) {
            throw unsuitable();
        }
        return steps;
    }

    private static InputException unsuitable() {
        return InputException.of(
                "unsupported-hypothesis",
                "A dose-response analysis needs a stochastic order that links all the doses.",
                "Use `order=rising`, `order=falling`, `order=tree` or `order=umbrella`.");
    }

    /** Whether the response moves one way from each dose to the next. */
    boolean isChain() {
        Set<Step> first = alternatives.get(0);
        return alternatives.size() == 1
                && (first.stream().allMatch(step -> step.high == step.low + 1)
                        || first.stream().allMatch(step -> step.high == step.low - 1));
    }
}
