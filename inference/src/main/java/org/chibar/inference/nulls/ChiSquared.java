package org.chibar.inference.nulls;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.testing.DefaultRule;

/** The ordinary chi-squared test, for a hypothesis with no inequality. */
public final class ChiSquared extends NamedProvider implements NullDistribution {
    public ChiSquared() {
        super("chi-squared", "The ordinary chi-squared test, for a hypothesis with equalities only");
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        if (request.orderedFit().hypothesis().hasInequalities()) {
            return Applicability.no("it needs a hypothesis with no inequality");
        }
        return request.orderedFit().degreesOfFreedom().isPresent()
                ? DefaultRule.CHI_SQUARED_FOR_EQUALITIES.answer()
                : Applicability.no("the table is too large to find the degrees of freedom");
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Doubts.ifSparse(request, type);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        return Map.of(
                TestType.B,
                pValue(
                        request.statistic(TestType.B),
                        request.orderedFit().degreesOfFreedom().orElseThrow(),
                        "large-sample"));
    }

    static PValue pValue(double statistic, int degrees, String basis) {

        return PValue.of(
                        degrees == 0 ? 1 : Distributions.chiSquaredSurvival(statistic, degrees),
                        basis + ", with " + degrees + (degrees == 1 ? " degree" : " degrees") + " of freedom")
                .withDetail("degreesOfFreedom", degrees)
                .withDistribution(ChiBarSquared.of(1).plusChiSquared(degrees));
    }
}
