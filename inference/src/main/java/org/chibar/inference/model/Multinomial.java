package org.chibar.inference.model;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Term;
import org.chibar.core.fit.ConstrainedFitter;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Fit;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.marginal.MarginalFit;
import org.chibar.inference.marginal.SummedOut;

/** Independent cases: one multinomial sample, or one for each stratum. Responses may be missing at random. */
public final class Multinomial extends NamedProvider implements Model {
    public Multinomial() {
        super(
                "multinomial",
                "Independent cases: one multinomial sample, or one per stratum; responses may be missing at random");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.TOLERANCE, OptionKey.STARTS);
    }

    /** It then maximizes the pseudo-likelihood, which is the likelihood of the weighted counts. */
    @Override
    public boolean usesDesign() {
        return true;
    }

    @Override
    public Applicability supports(FitRequest request) {
        return Tier.ORDINARY.yes();
    }

    @Override
    public Fit fit(FitRequest request) {
        if (request.table().hasComplexDesign() && request.table().incompleteTotal() > 0) {
            return fit(request.withTable(Domain.of(request.table(), request.hypothesis())));
        }
        Optional<SummedOut> fewer = SummedOut.of(request);
        if (fewer.isPresent()) {
            return fewer.get().expand(fit(fewer.get().request()));
        }
        if (MarginalFit.suits(request)) {
            return MarginalFit.of(this, request);
        }
        Table table = request.table();
        return (table.incompleteTotal() > 0
                        ? new IncompleteFit(request).toBuilder(this)
                        : new ConstrainedFitter(request).fit(table.cellCounts()).toBuilder(this, request))
                .build();
    }

    @Override
    public void requireDefined(Term term, FitRequest request) {
        Layout layout = request.table().layout();
        term.onMargins(MarginSet.of(layout, term.margins(layout)));
    }

    @Override
    public boolean isMultinomial(Fit fit) {
        return fit.table().incompleteTotal() == 0
                && !fit.table().hasComplexDesign()
                && fit.details(MarginalFit.class).isEmpty();
    }

    @Override
    public boolean hasIndependentCases() {
        return true;
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        SamplingWeights.refuseDesign(fit.table(), "simulation");
        return fit.details(MarginalFit.class)
                .map(marginal -> MultinomialSamples.draw(marginal.patterns(), random))
                .orElseGet(() -> MultinomialSamples.draw(fit, random));
    }

    @Override
    public Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis, Context context) {
        if (at.table().hasComplexDesign()) {
            return Optional.empty();
        }
        Optional<MarginalFit> marginal = at.details(MarginalFit.class);
        if (marginal.isPresent()) {
            return marginal.get().localCone(hypothesis);
        }
        return isMultinomial(at)
                ? LocalCones.multinomial(at, hypothesis)
                : LocalCones.multinomial(
                        at, hypothesis, rows -> new IncompleteData(at.table()).whiten(rows, at.fitted()));
    }
}
