package org.chibar.core.result;

import java.util.List;

/**
 * Both tests of an order.
 *
 * @param fit the fit under the order
 * @param equalityFit the fit with every inequality made an equality
 * @param typeA the equality model against the order
 * @param typeB the order against the model without the inequalities
 * @param warnings all that the reader should know, including the fit's own warnings
 */
public record OrderTest(Fit fit, Fit equalityFit, TestResult typeA, TestResult typeB, List<String> warnings) {
    /** Copies the warnings. */
    public OrderTest {
        warnings = List.copyOf(warnings);
    }
}
