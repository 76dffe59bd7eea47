package org.chibar.parameterizations.orders;

import java.util.List;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Options;
import org.chibar.parameterizations.Expression;
import org.chibar.parameterizations.Terms;
import org.chibar.parameterizations.functions.Means;

/** Provides {@code mean} with the orders of means. */
public final class MeanOrders extends Means {
    @Override
    public List<Hypothesis> orders(Options options) {
        Expression steps = NamedOrders.fromOneToTheNext(Terms.mean());
        return List.of(
                steps.equalTo(0).named("equal-means", "All variables have the same mean."),
                steps.atLeast(0)
                        .named("ordered-means", "Each variable's mean is at least that of the one before it.")
                        .withEqualityDescription("all variables have the same mean"));
    }
}
