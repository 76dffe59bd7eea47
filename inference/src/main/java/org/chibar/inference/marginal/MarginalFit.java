package org.chibar.inference.marginal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.fit.FittedConstraints;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** The multinomial fit of a hypothesis about margins, at the cost of those margins and of the observed patterns. */
public final class MarginalFit extends MarginTables {
    /** A table up to this size is fitted in full, where several solvers and starts are at hand. */
    private static final int SMALL_CELLS = 1100;

    /** The most cells of the margins. */
    private static final int MAX_CELLS = 100_000;

    /** The full table takes incomplete cases up to this size. */
    static final int INCOMPLETE_CELLS = 10_000;

    /** The same under linear constraints. */
    private static final int INCOMPLETE_LINEAR_CELLS = 1 << 18;

    /** The fitted patterns give each parameter to about this, so a constraint with no more slack is at its bound. */
    private static final double ON_BOUND = 1e-6;

    /** The cases that each constraint must rest on for a large-sample p-value. */
    private static final double LEAST_EFFECTIVE = 20;

    /** Less than this many fitted cases on unobserved patterns get no warning. */
    private static final double WORTH_A_NOTE = 1e-4;

    private MarginalFit(MarginSet margins, Table observed, Table fitted) {
        super(margins, observed, fitted);
    }

    /**
     * Whether a request is better fitted this way than in full.
     *
     * @throws InputException if it would be but for missing values, and the full table is too large
     */
    public static boolean suits(FitRequest request) {
        Table table = request.table();
        Layout layout = table.layout();
        if (layout.size() <= SMALL_CELLS
                || layout.hasStructuralZeros()
                || request.context().namedSolver().isPresent()) {
            return false;
        }
        MarginSet margins = request.hypothesis().margins(layout);
        if (request.hypothesis().statements().isEmpty()) {
            return table.incompleteTotal() == 0 && layout.size() > SummedOut.KEPT_CELLS;
        }
        if (2 * margins.size() > layout.size() || margins.size() > MAX_CELLS) {
            return false;
        }
        Constraints constraints = request.hypothesis().onMargins(margins);
        if (table.incompleteTotal() > 0
                && layout.size() > (constraints.parameters().isLinear() ? INCOMPLETE_LINEAR_CELLS : INCOMPLETE_CELLS)) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The hypothesis is about margins, but {incomplete:,.0f} cases have missing values, and using those needs the full table of {variables} variables, which is too large.",
                    "Leave those cases out with `drop-incomplete`, or keep only the variables that it names with `vars`.",
                    table.incompleteTotal(),
                    layout.variables().size());
        }
        return table.incompleteTotal() == 0 && constraints.isComplete();
    }

    public static Fit of(Model model, FitRequest request) {
        Table table = request.table();
        Context context = request.context();
        double tolerance = context.options().get(OptionKey.TOLERANCE).orElse(LikelihoodProblem.DEFAULT_TOLERANCE);
        MarginalSearch search = MarginalSearch.of(table, request.hypothesis(), tolerance, context.execution());
        if (!search.certificate.converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The fit to the margins did not converge for {hypothesis} ({certificate}).",
                    "Check that the statements do not contradict each other, or try a larger `tolerance`.",
                    request.hypothesis().name(),
                    search.certificate);
        }
        MarginalFit details = new MarginalFit(request.hypothesis().margins(table.layout()), table, search.fitted);
        Fit.Builder fit = Fit.builder(
                        table,
                        request.hypothesis(),
                        search.certificate,
                        context.provenance(
                                model, context.plugins().get(ConstraintSolver.class, "chibar.interior-point")))
                .iterations(search.steps)
                .details(details)
                .traits(Trait.SLOW_TO_FIT)
                .estimates(term -> estimates(term, table, search.fitted));
        likelihood(fit, table, search.fitted);
        if (table.layout().size() <= SummedOut.KEPT_CELLS) {
            fit.counts(table.cellCounts(), search.fitted.cellCounts());
        }
        if (request.replicateOf().isEmpty()) {
            constraints(fit, request.hypothesis(), table, search, tolerance);
            DataWarnings.ofCategories(table).forEach(fit::message);
        }
        return fit.build();
    }

    /** Both tables keep their patterns in one order, and the fitted one has all of the observed. */
    private static void likelihood(Fit.Builder fit, Table table, Table fitted) {
        MarginSet first = MarginSet.of(table.layout(), List.of());
        SparseMatrix cells = first.cellsOf(table);
        int[] strata = first.strata();
        double[] totals = first.margins().get(0).stratumTotals(first.counts(table));
        double logLikelihood = 0;
        double deviance = 0;
        double pearson = 0;
        double unobserved = 0;
        for (int f = 0, o = 0; f < fitted.patternCount(); f++) {
            double expected = fitted.count(f);
            if (o < table.patternCount() && isSame(table, o, fitted, f)) {
                double count = table.count(o);
                logLikelihood += count * Math.log(expected / totals[strata[cells.column(cells.start(o++))]]);
                deviance += expected - count - count * Math.log(expected / count);
                pearson += Math.pow(count - expected, 2) / expected;
            } else {
                unobserved += expected;
            }
        }
        fit.likelihood(logLikelihood, Math.max(0, 2 * (deviance + unobserved))).pearson(pearson + unobserved);
        if (unobserved > WORTH_A_NOTE) {
            fit.message(Message.of(
                    "unobserved-patterns",
                    "The maximum puts {cases:,.2f} cases on patterns that were not observed. Other patterns could do as well, so only the margins that the hypothesis names are sure to be determined. Large-sample tests tend to be conservative here.",
                    unobserved));
        }
    }

    private static boolean isSame(Table one, int pattern, Table other, int its) {
        return IntStream.range(0, one.layout().variables().size())
                .allMatch(v -> one.level(pattern, v) == other.level(its, v));
    }

    private static void constraints(
            Fit.Builder fit, Hypothesis hypothesis, Table table, MarginalSearch search, double tolerance) {
        MarginSet margins = hypothesis.margins(table.layout());
        Constraints constraints = hypothesis.onMargins(margins);
        Constraints entered = search.hypothesis.onMargins(search.hypothesis.margins(table.layout()));
        Map<String, Double> multipliers = new HashMap<>();
        IntStream.range(0, entered.size())
                .forEach(row -> multipliers.merge(key(entered, row), search.multipliers[row], Double::sum));
        double[] observed = margins.logProportions(margins.counts(table));
        double[] slacks = constraints.slacks(observed);
        Influences atData = new Influences(hypothesis, table);
        Influences atFit = new Influences(hypothesis, search.fitted);
        List<FittedConstraint> rows = FittedConstraints.of(
                constraints,
                observed,
                margins.logProportions(margins.counts(search.fitted)),
                IntStream.range(0, constraints.size())
                        .mapToDouble(row -> multipliers.getOrDefault(key(constraints, row), 0.0))
                        .toArray(),
                Math.max(ON_BOUND, 100 * tolerance),
                table.total(),
                row -> Double.isFinite(slacks[row]) && atData.variance(row) > 0
                        ? slacks[row] * slacks[row] / atData.variance(row)
                        : 0);
        fit.constraints(rows).ranks(() -> atFit.rank(constraints::isEquality), () -> {
            OptionalInt equalities = atFit.rank(constraints::isEquality);
            OptionalInt all = atFit.rank(
                    row -> constraints.isEquality(row) || rows.get(row).isActive());
            return all.isPresent() && equalities.isPresent()
                    ? OptionalInt.of(all.getAsInt() - equalities.getAsInt())
                    : OptionalInt.empty();
        });
    }

    private static String key(Constraints constraints, int row) {
        return constraints.parameters().label(row) + constraints.relation(row) + constraints.bound(row);
    }

    private static List<Estimate> estimates(Term term, Table observed, Table fitted) {
        MarginSet margins = MarginSet.of(observed.layout(), term.margins(observed.layout()));
        Parameters parameters = term.onMargins(margins);
        double[] atData = parameters.values(margins.logProportions(margins.counts(observed)));
        double[] atFit = parameters.values(margins.logProportions(margins.counts(fitted)));
        return IntStream.range(0, parameters.size())
                .mapToObj(k -> Estimate.of(parameters.label(k), atData[k], atFit[k]))
                .toList();
    }

    /** The fitted counts of the patterns that have any. */
    public Table patterns() {
        return fitted;
    }

    /** Whether each of the hypothesis's constraints rests on enough cases for a large-sample p-value. */
    public boolean isLarge(Hypothesis hypothesis) {
        return new Influences(hypothesis, fitted).effectiveCases() >= LEAST_EFFECTIVE;
    }

    /** As {@link Model#localCone}. */
    public Optional<Polyhedron> localCone(Hypothesis hypothesis) {
        Influences influences = new Influences(hypothesis, fitted);
        return influences
                .whitened()
                .map(rows -> LocalCones.of(rows, influences.constraints, influences.logs, ON_BOUND));
    }
}
