package org.chibar.core.result;

/**
 * A one-sided 95% confidence bound on the worst violation of a statement's inequalities. It can affirm an order, which a
 * test that does not reject cannot. Immutable.
 *
 * @since 3
 */
public final class ViolationBound {
    private final String statement;
    private final String constraint;
    private final double bound;

    /** Takes the statement, the constraint that the data are least sure of, and the bound. */
    public ViolationBound(String statement, String constraint, double bound) {
        this.statement = statement;
        this.constraint = constraint;
        this.bound = bound;
    }

    /** The statement's text. */
    public String statement() {
        return statement;
    }

    /** The constraint that could be broken most. */
    public String constraint() {
        return constraint;
    }

    /** The most that any constraint is broken by, in its term's units. It may be infinite, and is negative if all have room to spare. */
    public double bound() {
        return bound;
    }

    /** Whether the data show that every constraint holds. */
    public boolean showsThatItHolds() {
        return bound < 0;
    }

    @Override
    public String toString() {
        return statement + " is broken by at most " + bound;
    }
}
