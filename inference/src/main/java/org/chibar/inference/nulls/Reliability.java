package org.chibar.inference.nulls;

import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/** What the calibration study found: when a sample is large, and where a method needs a warning. */
final class Reliability {
    /** Cochran's 5 is too few: G² is still inflated there, and many cells add that up. */
    private static final double LEAST_EXPECTED = 10;

    private static final double WORTH_A_WARNING = 0.1;

    private Reliability() {}

    /** Whether every cell expects enough cases under the null hypothesis for the large-sample methods. */
    static boolean isLarge(NullRequest request) {
        Fit fit = request.equalityFit().orElse(request.orderedFit());
        return fit.hasFitted() && Resampling.expectedCounts(fit).allMatch(count -> count >= LEAST_EXPECTED);
    }

    static PValue ofBootstrap(PValue pValue, NullRequest request, TestType type) {
        if (request.orderedFit().latentClasses().isPresent()) {
            return pValue;
        }
        if (type == TestType.B && request.orderedFit().hypothesis().hasInequalities()) {
            return canBeLiberal(pValue, "type B bootstrap");
        }
        return Resampling.isSparse(Resampling.nullFit(request, type)) && pValue.value() <= WORTH_A_WARNING
                ? pValue.withWarning(
                        "In a table this sparse the bootstrap can reject too often; see the manual's page on calibration.")
                : pValue;
    }

    static PValue ofPermutation(PValue pValue, NullRequest request, TestType type) {
        return type == TestType.B
                        && request.orderedFit().table().layout().responses().size() > 4
                        && request.statistic(type) > 0
                        && pValue.value() > 0.05
                ? pValue.withWarning(
                        "With this many variables the type B permutation test has little power. 'chibar screen' finds violations of MTP2 that it misses.")
                : pValue;
    }

    /** A method that rejects too often misleads only when its p-value is small. */
    static PValue canBeLiberal(PValue pValue, String method) {
        return pValue.value() > WORTH_A_WARNING
                ? pValue
                : pValue.withWarning(
                        "The " + method
                                + " p-value can be too small: in simulations it rejected true null hypotheses well over 5% of the time. See the manual's page on calibration.");
    }

    /** A sparse table has a warning of its own. This is for one between sparse and large. */
    static PValue ofLargeSample(PValue pValue, NullRequest request, String method) {
        Fit fit = request.equalityFit().orElse(request.orderedFit());
        return pValue.value() > WORTH_A_WARNING || pValue.value() < 1e-3 || isLarge(request) || Resampling.isSparse(fit)
                ? pValue
                : pValue.withWarning(
                        "Some cells expect fewer than 10 cases, so the " + method + " p-value can be too small.");
    }
}
