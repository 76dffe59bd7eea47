package org.chibar.inference.nulls;

import java.util.Optional;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.TestType;

/** Chi-bar-squared with the covariance of the ordered fit, and every inequality taken to be on its bound. */
public class ChiBarFitted extends ChiBar {
    public ChiBarFitted() {
        super(
                "chi-bar-fitted",
                "Type B chi-bar-squared with the ordered fit's covariance and every inequality on its bound");
    }

    ChiBarFitted(String id, String description) {
        super(id, description);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        if (type == TestType.A) {
            return Applicability.no("type A's null is the equality model, not the ordered fit");
        }
        return Cone.refusal(request, cone(request)).orElse(Applicability.onRequest("it is a local approximation"));
    }

    @Override
    Optional<Cone> cone(NullRequest request) {
        // Opposed inequalities cannot both be put on their bounds.
        return Cone.through(request, request.equalityFit().map(unused -> request.orderedFit()));
    }

    @Override
    String basis(NullRequest request) {
        return "large-sample, with the ordered fit's covariance and all inequalities binding";
    }
}
