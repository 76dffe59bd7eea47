package org.chibar.parameterizations.orders;

import java.util.List;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Options;
import org.chibar.parameterizations.Terms;
import org.chibar.parameterizations.functions.LogProbabilities;

/** Provides {@code logprob} with the hypothesis of symmetry. */
public final class SymmetryOrder extends LogProbabilities {
    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of(NamedOrders.square((a, b) -> Terms.logprob(a, b))
                .named("symmetry", "Cell (i, j) is as likely as cell (j, i)."));
    }
}
