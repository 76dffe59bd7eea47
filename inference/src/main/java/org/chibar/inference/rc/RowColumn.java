package org.chibar.inference.rc;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.QuantityKey;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;
import org.chibar.inference.model.MultinomialSamples;

/** Goodman's RC association model, {@code log m = row + column + φ·μ(row)·ν(column)}, with free or ordered scores. */
public final class RowColumn extends NamedProvider implements Model {
    public static final QuantityKey<Double> ASSOCIATION = QuantityKey.number("association");

    public RowColumn() {
        super(
                "rc",
                "Row-column association of two variables: free scores under the order none, ordered scores under tp2");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.STARTS, OptionKey.TOLERANCE);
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
        Table table = request.table().withoutEmptyCategories();
        Context context = request.context();
        if (table.layout().variables().stream().anyMatch(variable -> variable.size() < 2)) {
            throw InputException.of(
                    "constant-variable", "A variable has cases in only one category.", "Choose two that vary.");
        }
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
            return new Multinomial().fit(request.withTable(table));
        }
        ScoreFit best = ScoreSearch.best(table, ordered, context);
        if (!best.certificate().converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The RC scores did not settle ({certificate}).",
                    "Try more `starts`, or fit tp2 without `model=rc`.",
                    best.certificate());
        }
        Fit.Builder fit = Fit.builder(
                        table, request.hypothesis(), best.certificate(), context.provenance(this, best.solver()))
                .iterations(best.rounds());
        new ScoreSummary(table, best.scores(), ordered)
                .describe(fit, request.table().layout());
        if (!table.layout().equals(request.table().layout())) {
            fit.message(Message.of(
                    "empty-categories-left-out", "Rows and columns with no cases have no score, and are left out."));
        }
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
}
