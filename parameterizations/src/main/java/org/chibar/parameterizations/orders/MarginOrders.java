package org.chibar.parameterizations.orders;

import java.util.List;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Options;
import org.chibar.parameterizations.Expression;
import org.chibar.parameterizations.Terms;
import org.chibar.parameterizations.functions.DistributionFunctions;

/** Provides {@code cdf} with the orders of margins. */
public final class MarginOrders extends DistributionFunctions {
    @Override
    public List<Hypothesis> orders(Options options) {
        Expression steps = NamedOrders.fromOneToTheNext(Terms.cdf());
        return List.of(
                steps.equalTo(0).named("marginal-homogeneity", "All variables have the same distribution."),
                steps.atMost(0)
                        .named(
                                "ordered-margins",
                                "Each variable is stochastically at least as large as the one before it.")
                        .withEqualityDescription("all variables have the same distribution"));
    }
}
