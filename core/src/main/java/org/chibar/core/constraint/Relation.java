package org.chibar.core.constraint;

/**
 * How a parameter compares with its bound.
 *
 * @since 1
 */
public enum Relation {
    /** The parameter equals the bound. */
    EQUAL("=="),
    /** The parameter is at least the bound. */
    AT_LEAST(">="),
    /** The parameter is at most the bound. */
    AT_MOST("<=");

    private final String symbol;

    Relation(String symbol) {
        this.symbol = symbol;
    }

    /** One of {@code ==}, {@code >=} and {@code <=}. */
    public String symbol() {
        return symbol;
    }

    /** The factor, 1 or −1, that turns "parameter − bound" into a slack that must not be negative. */
    public int sign() {
        return this == AT_MOST ? -1 : 1;
    }
}
