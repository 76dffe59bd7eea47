package org.chibar.core.result;

import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Relation;

/**
 * One constraint at a fit. Models implement it as a view, since there may be millions.
 *
 * @since 1
 */
public interface FittedConstraint {
    /**
     * A constraint on a parameter that has no observed value, such as a score. A fitted value of NaN is undefined.
     *
     * @since 2
     */
    static FittedConstraint unobserved(
            String label,
            Coordinates coordinates,
            double fitted,
            Relation relation,
            double bound,
            double multiplier,
            boolean isActive) {
        return new UnobservedConstraint(
                Estimate.of(label, Double.NaN, fitted), coordinates, relation, bound, multiplier, isActive);
    }

    /** The constrained parameter, observed and fitted. */
    Estimate estimate();

    /**
     * The parameter's place in the table, if it has one.
     *
     * @since 2
     */
    default Coordinates coordinates() {
        return Coordinates.none();
    }

    /** How the parameter must compare with its bound. */
    Relation relation();

    /** The bound. */
    double bound();

    /** The Lagrange multiplier. It is not unique where constraints depend on each other. */
    double multiplier();

    /** Whether this is an inequality that the fit holds at its bound. */
    boolean isActive();

    /** Whether the observed table breaks the constraint. */
    boolean isViolated();

    /**
     * The evidence against this constraint alone, on the scale of χ² with 1 degree of freedom; 0 if it is not
     * violated. It ranks violations and is not adjusted for their number.
     */
    double evidence();
}
