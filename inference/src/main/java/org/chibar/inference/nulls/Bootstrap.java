package org.chibar.inference.nulls;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.fit.Replicates;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.testing.DefaultRule;

/** The parametric bootstrap: type A from the equality fit, and type B from the ordered fit. */
public final class Bootstrap extends NamedProvider implements NullDistribution {

    public Bootstrap() {
        super("bootstrap", "Parametric bootstrap, from the equality fit for type A and the ordered fit for type B");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        return request.orderedFit().table().hasWholeCounts() ? DefaultRule.bootstrap(request) : Bootstraps.NOT_WHOLE;
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Doubts.ofBootstrap(request, type);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Map<TestType, PValue> pValues = new EnumMap<>(TestType.class);
        for (TestType type : types) {
            Fit fit = request.nullFit(type);
            Fit source = type == TestType.B && fit.hypothesis().hasInequalities()
                    ? request.model().withoutNoise(fit, request.context().forReplicate())
                    : fit;
            String basis =
                    Bootstraps.basis(request, type) + (source.equals(fit) ? "" : ", reduced to what the data support");
            PValue pValue = new Replicates(
                            request,
                            Set.of(type),
                            id(),
                            Bootstraps.defaultDraws(request, 2000),
                            fit,
                            Replicates.sampler(request, source))
                    .pValue(type, basis);
            pValues.put(
                    type,
                    source.equals(fit)
                            ? Doubts.ofBootstrap(pValue, request, type)
                            : Doubts.ofReducedBootstrap(pValue, request));
        }
        return pValues;
    }
}
