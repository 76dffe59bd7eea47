package org.chibar.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Fits complete counts under one hypothesis: tries the solvers in turn, tries several starts if the problem is not
 * convex, and generates any constraints that are not listed. A model may use it for its whole fit or for an M step.
 * Not thread-safe.
 *
 * @since 2
 */
public final class ConstrainedFitter {

    private static final int MAX_ROUNDS = 300;

    /** A later start must lower the deviance by this much to replace an earlier one. */
    private static final double BETTER_DEVIANCE = 1e-7;

    /** The share of a flat table that keeps every cell of a warm start open. */
    private static final double WARM_START_SHARE = 1e-4;

    private final Table table;
    private final Hypothesis hypothesis;
    private final Context context;
    private final double tolerance;
    /** Where each of the table's cells lies in the layout that is solved. */
    private final int[] places;

    private Constraints constraints;

    /** A fitter for counts in the layout of the request's table. It reads the options {@code tolerance} and {@code starts}. */
    public ConstrainedFitter(FitRequest request) {
        this.table = request.table();
        this.hypothesis = request.hypothesis();
        this.context = request.context();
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

    /** The bound in the certificates. */
    public double tolerance() {
        return tolerance;
    }

    /** The best fit over all starts. It is unconverged only if every attempt was. */
    public ConstrainedFit fit(double[] counts) {
        ConstrainedFit best = fit(counts, null);
        int starts = context.options().get(OptionKey.STARTS).orElse(4);
        for (int start = 1;
                start < starts && !best.problem().isConvex() && !(best.isConverged() && best.deviance() == 0);
                start++) {
            ConstrainedFit next = fit(counts, start(counts, start));
            if (next.isConverged() && (!best.isConverged() || next.deviance() < best.deviance() - BETTER_DEVIANCE)) {
                best = next;
            }
        }
        if (!best.isConverged()) {
            DataWarnings.refuseEmptyCategories(table);
        }
        return best;
    }

    /** The fit from one start, or from the solver's own if that is null. */
    public ConstrainedFit fit(double[] counts, double @Nullable [] start) {
        double[] from = start == null ? null : placed(start);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            LikelihoodProblem problem =
                    LikelihoodProblem.of(placed(counts), constraints).withTolerance(tolerance);
            ConstrainedFit fit = solve(from == null ? problem : problem.startingFrom(from));
            Optional<Constraints> more = fit.isConverged()
                    ? constraints.extendedAt(fit.solution().point(), 2 * tolerance)
                    : Optional.empty();
            if (more.isEmpty()) {
                return fit;
            }
            constraints = more.get();
            from = Arrays.stream(fit.solution().point())
                    .map(log -> Math.exp(log) + WARM_START_SHARE / counts.length)
                    .toArray();
        }
        throw ConvergenceException.of(
                "not-converged",
                "New constraints were still being broken after {rounds} rounds.",
                "Use fewer variables.",
                MAX_ROUNDS);
    }

    private ConstrainedFit solve(LikelihoodProblem problem) {
        Solvers solvers = Solvers.toFit(problem, context);
        Solvers.Answer answer;
        try {
            answer = solvers.solve(problem, () -> {
                if (problem.start().isEmpty()) {
                    Conflicts.refuse(hypothesis, constraints.layout(), context);
                }
            });
        } catch (InputException e) {
            if (e.isInfeasible() && !e.message().parts().containsKey("statements")) {
                Conflicts.refuse(hypothesis, constraints.layout(), context);
            }
            throw e;
        }
        return new ConstrainedFit(problem, answer, places);
    }

    /** The uniform table, which most orders admit, and then the data with seeded noise. */
    private double[] start(double[] counts, int index) {
        UniformRandomProvider random = context.execution().random("starts", index);
        double mean = Arrays.stream(counts).average().orElseThrow();
        return Arrays.stream(counts)
                .map(count -> index == 1 ? 1 : (count + mean / 2) * Math.exp(random.nextDouble(-1.5, 1.5)))
                .toArray();
    }

    private double[] placed(double[] values) {
        return ConstrainedFit.placed(values, places);
    }
}
