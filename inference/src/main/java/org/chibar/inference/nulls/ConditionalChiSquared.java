package org.chibar.inference.nulls;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.inference.testing.DefaultRule;

/** The type B statistic against χ² with the rank of the active constraints as its degrees of freedom. */
public final class ConditionalChiSquared extends NamedProvider implements NullDistribution {
    public ConditionalChiSquared() {
        super(
                "conditional-chi-squared",
                "Type B chi-squared with the rank of the active constraints as its degrees of freedom");
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        if (type == TestType.A || !request.orderedFit().hypothesis().hasInequalities()) {
            return Applicability.no("it is for the type B test of inequalities");
        }
        Fit fit = request.orderedFit();
        if (request.has(Trait.IRREGULAR)) {
            return Applicability.no("this model has no such large-sample theory");
        }
        // The rank is costly, and a multinomial fit of this size always has one.
        boolean surelyKnown =
                request.model().isMultinomial(fit) && fit.table().layout().cellCount() <= 1024;
        if (!surelyKnown && fit.activeRank().isEmpty()) {
            return Applicability.no("the rank of the active constraints is not known for this fit");
        }
        return DefaultRule.conditionalChiSquared(request);
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Doubts.unlessLarge(request, type);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        return Map.of(
                TestType.B,
                ChiSquared.pValue(
                        request.statistic(TestType.B),
                        request.orderedFit()
                                .activeRank()
                                .orElseThrow(() -> InputException.of(
                                        "not-applicable",
                                        "The model gives no rank of the active constraints.",
                                        "Name another method with `null`.")),
                        "large-sample, given the active constraints"));
    }
}
