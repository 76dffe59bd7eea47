package org.chibar.inference.nulls;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.weights.ChiBarWeights;

/** Chi-bar-squared as if the constrained parameters were uncorrelated. */
public final class BinomialWeights extends NamedProvider implements NullDistribution {
    public BinomialWeights() {
        super("binomial", "Chi-bar-squared with binomial weights, as if the constrained parameters were uncorrelated");
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        return Cone.refusal(request, Cone.through(request, request.equalityFit()))
                .orElse(Applicability.onRequest("it is a rough approximation"));
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Optional.of(Doubts.LIBERAL);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        ChiBarWeights weights = ChiBarWeights.binomial(
                Cone.through(request, request.equalityFit()).orElseThrow().polyhedron());
        String basis = "large-sample, if " + request.orderedFit().hypothesis().equalityDescription()
                + ", ignoring correlations";
        return types.stream()
                .collect(Collectors.toMap(
                        type -> type,
                        type -> Doubts.canBeLiberal(weights.pValue(type, request.statistic(type), basis), id())));
    }
}
