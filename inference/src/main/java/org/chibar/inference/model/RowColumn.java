package org.chibar.inference.model;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Goodman's RC association model, {@code log m = row + column + φ·μ(row)·ν(column)}, with free or ordered scores. */
public final class RowColumn implements Model {
    /** For {@link ServiceLoader}. */
    public RowColumn() {}

    @Override
    public String id() {
        return "rc";
    }

    @Override
    public String description() {
        return "Row-column association of two variables: free scores under the order none, ordered scores under tp2";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.STARTS);
    }

    @Override
    public Applicability supports(FitRequest request) {
        Layout layout = request.table().layout();
        if (layout.variables().size() != 2
                || !layout.strata().isEmpty()
                || layout.hasStructuralZeros()
                || request.table().incompleteTotal() > 0) {
            return Applicability.no("it needs one complete two-way table, with no strata or structural zeros");
        }
        return Applicability.onRequest("it assumes a form of association");
    }

    @Override
    public Fit fit(FitRequest request) {
        Table table = request.table();
        Context context = request.context();
        boolean ordered = request.hypothesis().hasInequalities();
        Constraints constraints = request.hypothesis().on(table.layout());
        // The equality model of a test comes with the ordered fit that it belongs to.
        if (constraints.size() > 0 && request.start().isEmpty() && !LocalAssociation.isOrderOf(constraints)) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "rc cannot be used with this hypothesis.",
                    "It takes `order=none` or `order=tp2`.");
        }
        if (!ordered && constraints.size() > 0) {
            // With every score equal, this is independence.
            return new Multinomial().fit(request);
        }
        DataWarnings.refuseEmptyCategories(table);
        int columns = table.layout().variables().get(1).size();
        if (columns < 2 || table.layout().variables().get(0).size() < 2) {
            throw InputException.of("constant-variable", "A variable has one category.", "Choose two that vary.");
        }
        ScoreFit best = IntStream.range(
                        0, context.options().get(OptionKey.STARTS).orElse(12))
                .mapToObj(start ->
                        new ScoreFit(table, ordered, startingSteps(start, columns - 1, ordered, context), context))
                .reduce((a, b) -> b.isBetterThan(a) ? b : a)
                .orElseThrow();
        if (!best.certificate().converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The RC scores did not settle ({certificate}); with empty cells the maximum may need infinite scores.",
                    "Merge sparse categories, or fit tp2 without `model=rc`.",
                    best.certificate());
        }
        Fit.Builder fit =
                Fit.builder(table, request.hypothesis(), best.certificate(), context.provenance(this, best.solver()));
        best.describe(fit);
        DataWarnings.of(table, best.fitted()).forEach(fit::message);
        return fit.build();
    }

    @Override
    public boolean hasIndependentCases() {
        return true;
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        return MultinomialSamples.draw(fit, random);
    }

    /** Equal steps between the column scores, then each single step in turn, then seeded ones. */
    private static double[] startingSteps(int start, int steps, boolean ordered, Context context) {
        UniformRandomProvider random = context.execution().random("rc starts", start);
        return IntStream.range(0, steps)
                .mapToDouble(k -> start == 0
                        ? 1
                        : start <= steps
                                ? (k == start - 1 ? 1 : 0)
                                : ordered ? Math.pow(random.nextDouble(), 3) : random.nextDouble(-1, 1))
                .toArray();
    }
}
