package org.chibar.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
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
    private static final int STARTS = 4;
    private static final int THOROUGH_STARTS = 24;
    private static final int THOROUGH_CELLS = 64;

    /** Two starts disagree if their deviances differ by more than this. */
    private static final double OTHER_MAXIMUM = 1e-4;

    /** Newton's method goes on to this share of the tolerance, so that its pseudo-counts do not show. */
    private static final double POLISH = 1e-2;

    /** Further starts, for as long as none has converged. */
    private static final int RESCUING_STARTS = 12;

    /** A later start must lower the deviance by this much to replace an earlier one. */
    private static final double BETTER_DEVIANCE = 1e-7;

    /** The share of a flat table that keeps every cell of a warm start open. */
    private static final double WARM_START_SHARE = 1e-4;

    private final Table table;
    private final Hypothesis hypothesis;
    private final Context context;
    private final double tolerance;
    private final boolean thorough;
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
        this.thorough = request.replicateOf().isEmpty() && layout.size() <= THOROUGH_CELLS;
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

    /**
     * The starts that are tried if a problem may have local maxima. These are common with three or more variables, so a small
     * table of that kind gets more, and more again once two starts disagree.
     */
    public int starts(boolean disagree) {
        return context.options()
                .get(OptionKey.STARTS)
                .orElse(
                        !thorough
                                ? STARTS
                                : disagree
                                        ? 3 * THOROUGH_STARTS
                                        : table.layout().responses().size() > 2 ? THOROUGH_STARTS : STARTS);
    }

    /** The best fit over all starts. It is unconverged only if every attempt was. */
    public ConstrainedFit fit(double[] counts) {
        if (constraints.parameters().isComposed()) {
            constraints.parameters().requireDefinedAt(constraints.layout().logProportions(placed(counts)));
        }
        ConstrainedFit best = fit(counts, null);
        int starts = starts(false);
        for (int start = 1;
                (start < starts || (start < starts + RESCUING_STARTS && !best.isConverged()))
                        && !best.problem().isConvex()
                        && !(best.isConverged() && best.deviance() == 0);
                start++) {
            ConstrainedFit next = fit(counts, start(counts, start));
            if (next.isConverged() && best.isConverged() && disagree(next.deviance(), best.deviance())) {
                starts = starts(true);
            }
            if (next.isConverged() && (!best.isConverged() || next.deviance() < best.deviance() - BETTER_DEVIANCE)) {
                best = next;
            }
        }

        return best;
    }

    /** Whether two certified fits with these deviances are at different maxima. */
    public boolean disagree(double one, double other) {
        return Math.abs(one - other) > OTHER_MAXIMUM + 10 * tolerance * table.total();
    }

    /** The fit from one start, or from the solver's own if that is null. */
    public ConstrainedFit fit(double[] counts, double @Nullable [] start) {
        return generating(start == null ? null : placed(start), from -> {
            LikelihoodProblem problem = problem(placed(counts));
            return solve(placed(counts), from.map(problem::startingFrom).orElse(problem));
        });
    }

    /**
     * The fit to groups of cases that each lie in one of several cells, as incomplete cases do, by {@link CentralPath}. It is
     * certified as the fit to the counts that it fills in, which makes it a fixed point of EM.
     *
     * @param covers a row for each group, which marks its cells
     * @param earlier an M step, whose solver the provenance will name
     */
    public ConstrainedFit fitGroups(
            SparseMatrix covers, double[] counts, double[] start, boolean isChosen, ConstrainedFit earlier) {
        SparseMatrix solved = covers.times(SparseMatrix.identity(places.length).selectRows(places));
        return generating(placed(start), from -> {
            List<ConstrainedFit> found = new ArrayList<>();
            CentralPath.multinomial(constraints.conditioned(), solved, counts)
                    .follow(
                            from.orElseThrow(),
                            isChosen,
                            POLISH * tolerance,
                            context.execution(),
                            (logs, multipliers, steps) -> {
                                double[] p = Arrays.stream(logs).map(Math::exp).toArray();
                                double[] masses = solved.times(p);
                                double[] filled = solved.transposeTimes(IntStream.range(0, counts.length)
                                        .mapToDouble(group -> counts[group] / masses[group])
                                        .toArray());
                                Arrays.setAll(filled, i -> Double.isFinite(filled[i] * p[i]) ? filled[i] * p[i] : 1);
                                LikelihoodProblem problem = problem(filled);
                                found.add(earlier.replaced(
                                        constraints,
                                        filled,
                                        problem,
                                        problem.certify(logs, Arrays.copyOf(multipliers, constraints.size()), steps)));
                                return found.get(found.size() - 1).isConverged();
                            });
            return found.get(found.size() - 1);
        });
    }

    private LikelihoodProblem problem(double[] placedCounts) {
        return LikelihoodProblem.of(EmptyStrata.padded(constraints.layout(), placedCounts), constraints.conditioned())
                .withTolerance(tolerance);
    }

    /** Solves again and again, each time with the unlisted constraints that the last fit broke. */
    private ConstrainedFit generating(double @Nullable [] start, Function<Optional<double[]>, ConstrainedFit> solve) {
        double[] from = start;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            ConstrainedFit fit = solve.apply(Optional.ofNullable(from));
            Optional<Constraints> more = fit.isConverged()
                    ? constraints.extendedAt(fit.solution().point(), 2 * tolerance)
                    : Optional.empty();
            if (more.isEmpty()) {
                return fit;
            }
            constraints = more.get();
            from = Arrays.stream(fit.solution().point())
                    .map(log -> Math.exp(log) + WARM_START_SHARE / places.length)
                    .toArray();
        }
        throw ConvergenceException.of(
                "not-converged",
                "New constraints were still being broken after {rounds} rounds.",
                "Use fewer variables.",
                MAX_ROUNDS);
    }

    private ConstrainedFit solve(double[] counts, LikelihoodProblem problem) {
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
        return new ConstrainedFit(constraints, counts, problem, answer.solution(), answer, places);
    }

    /** Start 1 is the uniform table, which most orders admit. Later ones are the counts with seeded noise. */
    public double[] start(double[] counts, int index) {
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
