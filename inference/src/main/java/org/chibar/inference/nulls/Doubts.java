package org.chibar.inference.nulls;

import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.inference.marginal.MarginalFit;
import org.chibar.inference.testing.Sparseness;

/** What the calibration study found: where a method is in doubt, and where its p-value needs a warning. */
final class Doubts {
    static final String SPARSE = "the table is too sparse";
    static final String LIBERAL = "true nulls were rejected too often in simulations, even in large samples";

    private static final double LEVEL = 0.05;
    private static final double WORTH_A_WARNING = 0.1;

    private Doubts() {}

    /** The doubt about a method that needs a large sample. */
    static Optional<String> unlessLarge(NullRequest request, TestType type) {
        return Sparseness.suffices(request, type) ? Optional.empty() : Optional.of(SPARSE);
    }

    /** The doubt about a method that needs Cochran's rule to hold at its null fit. */
    static Optional<String> ifSparse(NullRequest request, TestType type) {
        return Sparseness.isSparse(request.nullFit(type))
                        || request.orderedFit().details(MarginalFit.class).isPresent()
                ? unlessLarge(request, type)
                : Optional.empty();
    }

    static Optional<String> ofBootstrap(NullRequest request, TestType type) {
        if (request.has(Trait.IRREGULAR)) {
            return Optional.empty();
        }
        return type == TestType.B && request.orderedFit().hypothesis().hasInequalities()
                ? Optional.of(LIBERAL)
                : ifSparse(request, type);
    }

    static PValue ofBootstrap(PValue pValue, NullRequest request, TestType type) {
        Optional<String> doubt = ofBootstrap(request, type);
        if (doubt.isEmpty() || pValue.value() > WORTH_A_WARNING) {
            return pValue;
        }
        return doubt.get().equals(LIBERAL)
                ? canBeLiberal(pValue, "type B bootstrap")
                : pValue.withMessage(
                        Message.of(
                                "liberal-method",
                                "In a table this sparse the bootstrap can reject too often; see the manual's page on calibration."));
    }

    /** From a fit that had to be reduced, the type B bootstrap is a little liberal, which matters only just below 5%. */
    static PValue ofReducedBootstrap(PValue pValue, NullRequest request) {
        return pValue.value() > LEVEL / 2 && pValue.value() <= LEVEL
                ? pValue.withDoubt(
                        "where the data support less than was fitted, as with a surplus class, a p-value just below 0.05 comes up too often")
                : ofBootstrap(pValue, request, TestType.B);
    }

    /** A method that rejects too often misleads only when its p-value is small. */
    static PValue canBeLiberal(PValue pValue, String method) {
        return pValue.value() > WORTH_A_WARNING
                ? pValue
                : pValue.withMessage(Message.of(
                        "liberal-method",
                        "The {method} p-value can be too small: in simulations it rejected true null hypotheses well over 5% of the time. See the manual's page on calibration.",
                        method));
    }
}
