package org.chibar.core.result;

/**
 * The two tests of an order.
 *
 * @since 1
 */
public enum TestType {
    /** The equality model against the order. A small p-value is evidence of a departure in the order's direction. */
    A,
    /** The order against the model without the inequalities. A small p-value rejects the order. */
    B
}
