package org.chibar.inference.model;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.jspecify.annotations.Nullable;

/** Fits complete counts under one hypothesis: chooses the solver, tries several starts, and generates constraints. */
final class CellFitter {

    private static final int MAX_ROUNDS = 300;

    private final Table table;
    private final Hypothesis hypothesis;
    private final Context context;
    private final double tolerance;
    /** Where each of the table's cells lies in the layout that is solved. */
    private final int[] places;

    private Constraints constraints;

    CellFitter(Table table, Hypothesis hypothesis, Context context) {
        this.table = table;
        this.hypothesis = hypothesis;
        this.context = context;
        this.tolerance = context.options().get(OptionKey.TOLERANCE).orElse(LikelihoodProblem.DEFAULT_TOLERANCE);
        Layout layout = table.layout();
        this.constraints = hypothesis.on(layout);
        if (constraints.parameters().hasRatios() && !hypothesis.given().isEmpty()) {
            // The given variables' margin is then fitted exactly. As strata, they make conditional probabilities
            // linear.
            Map<Boolean, List<Variable>> split = layout.variables().stream()
                    .collect(Collectors.partitioningBy(v ->
                            layout.strata().contains(v) || hypothesis.given().contains(v.name())));
            Layout stratified =
                    Layout.stratified(split.getOrDefault(true, List.of()), split.getOrDefault(false, List.of()));
            int[] back = stratified.cellsIn(layout);
            this.constraints =
                    hypothesis.on(stratified.withStructuralZeros(cell -> layout.isStructuralZero(back[cell])));
        }
        this.places = layout.cellsIn(constraints.layout());
    }

    double tolerance() {
        return tolerance;
    }

    /** The best fit over all starts. It is unconverged only if every attempt was. */
    CellFit fit(double[] counts) {
        CellFit best = fit(counts, null);
        int starts = context.options().get(OptionKey.STARTS).orElse(4);
        for (int start = 1;
                start < starts && !best.problem().isConvex() && !(best.isConverged() && best.deviance() == 0);
                start++) {
            CellFit next = fit(counts, start(counts, start));
            if (next.isConverged() && (!best.isConverged() || next.deviance() < best.deviance() - 1e-7)) {
                best = next;
            }
        }
        if (!best.isConverged()) {
            DataWarnings.refuseEmptyCategories(table);
        }
        return best;
    }

    /** The fit from one start, or from the solver's own if that is null. */
    CellFit fit(double[] counts, double @Nullable [] start) {
        double[] from = start == null ? null : placed(start);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            LikelihoodProblem problem =
                    LikelihoodProblem.of(placed(counts), constraints).withTolerance(tolerance);
            CellFit fit = solve(from == null ? problem : problem.startingFrom(from));
            Optional<Constraints> more = fit.isConverged()
                    ? constraints.extendedAt(fit.solution().point(), 2 * tolerance)
                    : Optional.empty();
            if (more.isEmpty()) {
                return fit;
            }
            constraints = more.get();
            from = Arrays.stream(fit.solution().point())
                    .map(log -> Math.exp(log) + 1e-4 / counts.length)
                    .toArray();
        }
        throw ConvergenceException.of(
                "not-converged",
                "New constraints were still being broken after {rounds} rounds.",
                "Use fewer variables.",
                MAX_ROUNDS);
    }

    private CellFit solve(LikelihoodProblem problem) {
        Iterator<ConstraintSolver> solvers = context.solversToFit(problem).iterator();
        CellFit first = null;
        while (true) {
            ConstraintSolver solver = solvers.next();
            CellFit fit;
            try {
                fit = new CellFit(problem, solver.solve(problem, context), solver, places);
            } catch (InputException e) {
                Conflicts.refuse(hypothesis, constraints.layout(), context);
                throw e;
            }
            if (fit.isConverged()) {
                return fit;
            }
            if (first == null) {
                first = fit;
                if (problem.start().isEmpty()) {
                    Conflicts.refuse(hypothesis, constraints.layout(), context);
                }
            }
            if (!solvers.hasNext()) {
                return first;
            }
        }
    }

    /** The uniform table, which most orders admit, and then the data with seeded noise. */
    double[] start(double[] counts, int index) {
        UniformRandomProvider random = context.execution().random("starts", index);
        double mean = Arrays.stream(counts).average().orElseThrow();
        return Arrays.stream(counts)
                .map(count -> index == 1 ? 1 : (count + mean / 2) * Math.exp(random.nextDouble(-1.5, 1.5)))
                .toArray();
    }

    private double[] placed(double[] values) {
        return CellFit.placed(values, places);
    }
}
