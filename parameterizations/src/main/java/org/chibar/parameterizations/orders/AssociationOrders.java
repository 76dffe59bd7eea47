package org.chibar.parameterizations.orders;

import java.util.List;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Options;
import org.chibar.parameterizations.functions.LogOddsRatios;

/** Provides {@code lor} with the orders of association. */
public final class AssociationOrders extends LogOddsRatios {
    @Override
    public List<Hypothesis> orders(Options options) {
        return NamedOrders.ofAssociation();
    }
}
