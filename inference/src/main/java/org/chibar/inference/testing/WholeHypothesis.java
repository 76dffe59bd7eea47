package org.chibar.inference.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;

/**
 * The test of equalities and inequalities together. Type B alone takes the equalities for granted.
 *
 * @param ofEqualities the default test of the equalities alone, which is run only if needed
 */
record WholeHypothesis(NullRequest fits, Supplier<TestResult> ofEqualities) {
    /** The type B result, in which the verdict's p-value, and any with a known distribution, carries its test of fit. */
    TestResult addedTo(TestResult typeB) {
        Hypothesis hypothesis = fits.orderedFit().hypothesis();
        if (!hypothesis.hasInequalities() || !hypothesis.hasEqualities() || fits.has(Trait.IRREGULAR)) {
            return typeB;
        }
        Map<String, PValue> pValues = new LinkedHashMap<>();
        typeB.pValues().forEach((method, p) -> {
            Optional<PValue> whole = p.goodnessOfFit()
                    .map(own -> PValues.doubted(own, p.doubt()))
                    .or(() -> bySum(p))
                    .or(() -> pValues.isEmpty() ? byBonferroni(p) : Optional.empty());
            pValues.put(method, whole.map(p::withGoodnessOfFit).orElse(p));
        });
        return new TestResult(typeB.type(), typeB.statistic(), typeB.statisticError(), pValues);
    }

    /** In a large sample the two statistics are independent, and the equalities' is χ². */
    private Optional<PValue> bySum(PValue p) {
        OptionalInt degrees = fits.unorderedFit().degreesOfFreedom();
        return p.distribution()
                .filter(known -> degrees.isPresent() && p.lower().isEmpty())
                .map(known -> {
                    ChiBarSquared sum = known.plusChiSquared(degrees.getAsInt());
                    double statistic = fits.unorderedFit().discrepancy() + fits.statistic(TestType.B);
                    return PValues.doubted(
                            PValue.of(
                                            statistic > 0 ? sum.survival(statistic) : 1,
                                            "large-sample, with " + degrees.getAsInt()
                                                    + " df more than type B for the equalities")
                                    .withDistribution(sum),
                            p.doubt());
                });
    }

    private Optional<PValue> byBonferroni(PValue p) {
        if (fits.unorderedFit().degreesOfFreedom().equals(OptionalInt.of(0))) {
            return Optional.of(PValues.doubted(PValue.of(p.value(), p.basis()), p.doubt()));
        }
        TestResult equalities = ofEqualities.get();
        return equalities.preferred().map(other -> {
            PValue least = other.value() < p.value() ? other : p;

            String basis = "twice the smaller of this method's p-value for the inequalities, and that of "
                    + equalities.pValues().keySet().iterator().next() + " for the equalities";
            PValue whole = PValues.bonferroni(least, 2, basis);
            // A trusted rejection stands whatever the other part says.
            return PValues.doubted(
                    whole,
                    whole.value() <= PValues.LEVEL ? least.doubt() : p.doubt().or(other::doubt));
        });
    }
}
