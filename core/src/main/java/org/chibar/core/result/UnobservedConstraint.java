package org.chibar.core.result;

import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Relation;

/** A constraint on a parameter that has no observed value, such as a score, so that the data never violate it. */
record UnobservedConstraint(
        Estimate estimate,
        Coordinates coordinates,
        Relation relation,
        double bound,
        double multiplier,
        boolean isActive)
        implements FittedConstraint {
    @Override
    public boolean isViolated() {
        return false;
    }

    @Override
    public double evidence() {
        return 0;
    }
}
