package org.chibar.inference.testing;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Table;

/** Chooses the model for a request. */
public final class ModelChoice {
    /** By its qualified name, which no plugin can take. */
    public static final String USUAL = "chibar.multinomial";

    private ModelChoice() {}

    /** The model that was named, or else the best that applies. */
    public static Model of(FitRequest request, Optional<String> named) {
        Plugins plugins = request.context().plugins();
        FitRequest first = request.withHypothesis(
                request.hypothesis().alternatives(request.table().layout()).get(0));
        List<Model> all = plugins.all(Model.class);
        Function<Model, Applicability> ask = candidate -> candidate.supports(first);
        // With no constraint, the model that the options select is all that was asked for, and no other may stand in.
        Optional<Model> asked = named.map(id -> plugins.get(Model.class, id))
                .or(() -> request.hypothesis().statements().isEmpty() ? selected(request.context()) : Optional.empty());
        // The design is the real obstacle, where the model would only complain that the counts are not whole.
        asked.filter(unused -> request.table().hasComplexDesign())
                .ifPresent(model -> requireUse(model, request.table()));
        List<Model> ranked = asked.isEmpty() ? Applicability.ranked(all, ask) : List.of();
        // With none that suits, the usual model explains why.
        Model chosen = ranked.isEmpty()
                ? Applicability.require(asked.orElseGet(() -> plugins.get(Model.class, USUAL)), all, ask)
                : ranked.get(0);
        requireUse(chosen, request.table());
        return chosen;
    }

    /** The model that the options ask for by themselves, if there is one. */
    public static Optional<Model> selected(Context context) {
        return context.plugins().all(Model.class).stream()
                .filter(model -> model.isSelectedBy(context.options()))
                .findFirst();
    }

    /** Refuses covariates or a sampling design that a model or an analysis would ignore. */
    public static void requireUse(Provider provider, Table table) {
        if (!provider.usesDesign()) {
            SamplingWeights.refuseDesign(table, "result of " + provider.id());
        }
        if (!table.covariates().isEmpty() && !provider.usesCovariates()) {
            throw InputException.of(
                    "not-applicable",
                    "{provider} takes no covariates or outcomes.",
                    "Name a `model` that does, or make them strata with `by`, or leave them out with `exclude`.",
                    provider.id());
        }
    }
}
