package org.chibar.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;

/** Finds out whether a fit failed because statements contradict each other, and which. */
final class Conflicts {
    /** The search makes many fits, so it is skipped for a larger table. */
    private static final int MAX_CELLS = 1024;

    /** A table that breaks no constraint by more than this shows that they can be met. */
    private static final double NEARLY_FEASIBLE = 1e-7;

    /** A smaller probability is on its way to 0. */
    private static final double LEAST_POSITIVE = 1e-7;

    private Conflicts() {}

    /** Throws if no positive table satisfies the hypothesis, naming statements of which none can be spared. */
    static void refuse(Hypothesis hypothesis, Layout layout, Context context) {
        List<Hypothesis> conflict = new ArrayList<>(hypothesis.statements());
        if (layout.cellCount() > MAX_CELLS || isPossible(conflict, layout, context)) {
            return;
        }
        for (Hypothesis statement : List.copyOf(conflict)) {
            if (!isPossible(
                    conflict.stream().filter(other -> !other.equals(statement)).toList(), layout, context)) {
                conflict.remove(statement);
            }
        }
        String texts = conflict.stream()
                .map(statement -> "'" + statement.description() + "'")
                .collect(Collectors.joining(" and "));
        throw conflict.size() == 1
                ? InputException.of(
                        InputException.INFEASIBLE,
                        "The statement {statements} is contradictory: no table of positive probabilities satisfies it.",
                        "Correct it, or declare impossible cells with `structural-zeros`.",
                        texts)
                : InputException.of(
                        InputException.INFEASIBLE,
                        "The statements {statements} contradict each other.",
                        "Remove or relax one of them.",
                        texts);
    }

    /** Equal counts have no zeros to trouble a solver, so a failure on them lies with the constraints. */
    private static boolean isPossible(List<Hypothesis> statements, Layout layout, Context context) {
        double[] counts = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> layout.isStructuralZero(cell) ? 0 : 1)
                .toArray();
        LikelihoodProblem problem = LikelihoodProblem.of(
                counts,
                statements.stream().reduce(Hypothesis.none(), Hypothesis::and).on(layout));
        for (int start = 0; start < (problem.isConvex() ? 1 : 3); start++) {
            UniformRandomProvider random = context.execution().random("conflicts", start);
            LikelihoodProblem trial = start == 0
                    ? problem
                    : problem.startingFrom(random.doubles(counts.length, 0.1, 1).toArray());

            try {
                Solution solution = context.solve(trial);
                double[] logs = solution.point();
                if (solution.certificate().converged()
                        || (solution.certificate().maxViolation() < NEARLY_FEASIBLE
                                && IntStream.range(0, logs.length)
                                        .allMatch(
                                                cell -> counts[cell] == 0 || logs[cell] > Math.log(LEAST_POSITIVE)))) {
                    return true;
                }
            } catch (InputException e) {
                if (!e.isInfeasible()) {
                    throw e;
                }
                return false;
            }
        }
        return false;
    }
}
