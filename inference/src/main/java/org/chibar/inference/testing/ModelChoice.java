package org.chibar.inference.testing;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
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
        List<Model> ranked = named.isEmpty() ? Applicability.ranked(all, ask) : List.of();
        // With none that suits, the usual model explains why.
        Model chosen = ranked.isEmpty()
                ? Applicability.require(plugins.get(Model.class, named.orElse(USUAL)), all, ask)
                : ranked.get(0);
        requireUse(chosen, request.table());
        return chosen;
    }

    /** Refuses covariates that a model or an analysis would ignore. */
    public static void requireUse(Provider provider, Table table) {
        if (!table.covariates().isEmpty() && !provider.usesCovariates()) {
            throw InputException.of(
                    "not-applicable",
                    "{provider} takes no covariates or outcomes.",
                    "Name a `model` that does, or make them strata with `by`, or leave them out with `exclude`.",
                    provider.id());
        }
    }
}
