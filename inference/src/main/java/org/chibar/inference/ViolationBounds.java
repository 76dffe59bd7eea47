package org.chibar.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Relation;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.ViolationBound;
import org.chibar.core.table.Layout;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.TermErrors;
import org.chibar.inference.marginal.SummedOut;
import org.chibar.inference.model.Multinomial;
import org.chibar.inference.testing.Sparseness;

/**
 * Bounds the worst violation of an order by the worst of its constraints' one-sided limits. That needs no allowance for
 * their number: the bound fails only if that of the truly worst constraint does.
 */
final class ViolationBounds {
    private static final double ALPHA = 0.05;
    private static final int DRAWS = 2000;

    /** In a larger table some constraint is nearly always left wide open. */
    private static final int MOST_CELLS = 400;

    private static final int MOST_CONSTRAINTS = 500;

    private final Model model;
    private final Table table;
    private final Context context;

    private ViolationBounds(Model model, Table table, Context context) {
        this.model = model;
        this.table = table;
        this.context = context;
    }

    /** One for each statement, or one for the best of some alternatives. None where the table allows none. */
    static List<ViolationBound> of(Model model, FitRequest request) {
        Table whole = request.table();
        Layout layout = whole.layout();
        Hypothesis hypothesis = request.hypothesis();
        List<Hypothesis> branches = hypothesis.alternatives(layout);
        if (!(model instanceof Multinomial)
                || layout.hasStructuralZeros()
                || branches.stream().anyMatch(branch -> branch.hasEqualities() || !branch.hasInequalities())
                || hypothesis.dependences(layout).stream().anyMatch(Dependence::isGivenAnyFunction)
                || SamplingWeights.doubt(whole).isPresent()) {
            return List.of();
        }
        Table table = SummedOut.margin(whole, branches);
        if (table.layout().size() > MOST_CELLS
                || !Sparseness.isMostlyComplete(table)
                || (table.incompleteTotal() > 0 && whole.skipRules().actsAmong(layout.names()))
                || table.design().flatMap(SamplingDesign::doubt).isPresent()) {
            return List.of();
        }
        ViolationBounds bounds = new ViolationBounds(model, table.completeCases(), request.context());
        try {
            List<Hypothesis> parts =
                    branches.size() > 1 ? branches : branches.get(0).statements();
            if (parts.stream()
                    .map(part -> part.on(table.layout()))
                    .anyMatch(own -> !own.isComplete() || own.size() > MOST_CONSTRAINTS)) {
                return List.of();
            }
            List<ViolationBound> all = parts.stream()
                    .flatMap(part -> bounds.of(part, ALPHA / branches.size()).stream())
                    .toList();
            return branches.size() == 1
                    ? all
                    : all.stream().min(Comparator.comparingDouble(ViolationBound::bound)).stream()
                            .toList();
        } catch (ChibarException e) {
            // Raw matrices, say, fit no other layout than the whole table's.
            return List.of();
        }
    }

    private Optional<ViolationBound> of(Hypothesis statement, double alpha) {
        Constraints constraints = statement.on(table.layout());
        double[] least = table.hasComplexDesign() ? underDesign(constraints, alpha) : leastSlacks(constraints, alpha);
        return IntStream.range(0, least.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> least[k]))
                .map(k -> new ViolationBound(
                        statement.description(),
                        constraints.parameters().label(k) + " "
                                + constraints.relation(k).symbol() + " " + Decimals.brief(constraints.bound(k)),
                        0.0 - least[k]));
    }

    private double[] leastSlacks(Constraints constraints, double alpha) {
        PlausibleTables tables = new PlausibleTables(table);
        double[] least = new double[constraints.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int kind = 0; kind < PlausibleTables.KINDS; kind++) {
            int own = kind;
            List<double[]> slacks = context.execution()
                    .replicate(
                            "violations " + kind,
                            DRAWS,
                            (index, random) ->
                                    constraints.slacks(table.layout().logProportions(tables.draw(own, random))));
            Arrays.setAll(
                    least,
                    k -> Math.min(
                            least[k], PlausibleTables.lowerEnd(slacks.stream().mapToDouble(draw -> draw[k]), alpha)));
        }
        return least;
    }

    private double[] underDesign(Constraints constraints, double alpha) {
        List<Intervals.Interval> intervals = new TermErrors(
                        model,
                        new FitRequest(table, Hypothesis.none(), context),
                        table,
                        unused -> constraints.parameters())
                .intervals(
                        Collections.nCopies(constraints.size(), Estimate.of("", Double.NaN, Double.NaN)),
                        1 - 2 * alpha,
                        Hypothesis.none())
                .intervals();
        return IntStream.range(0, constraints.size())
                .mapToDouble(k -> constraints.relation(k) == Relation.AT_LEAST
                        ? intervals.get(k).lower() - constraints.bound(k)
                        : constraints.bound(k) - intervals.get(k).upper())
                .toArray();
    }
}
