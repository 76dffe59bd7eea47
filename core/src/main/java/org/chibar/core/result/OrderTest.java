package org.chibar.core.result;

import java.util.List;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The tests of a hypothesis. Immutable.
 *
 * <p>If it has no inequality, type B is the ordinary test against the saturated model, and there is no type A. Nor is
 * there one if the inequalities cannot all be equalities at once.
 */
public final class OrderTest {
    private final Fit fit;
    private final Fit unorderedFit;
    private final @Nullable TestResult typeA;
    private final TestResult typeB;
    private final List<String> warnings;

    /** Collects the results. */
    public OrderTest(Fit fit, Fit unorderedFit, @Nullable TestResult typeA, TestResult typeB, List<String> warnings) {
        this.fit = fit;
        this.unorderedFit = unorderedFit;
        this.typeA = typeA;
        this.typeB = typeB;
        this.warnings = List.copyOf(warnings);
    }

    /** The fit under the hypothesis. */
    public Fit fit() {
        return fit;
    }

    /** The fit without the inequalities, which both tests take for granted. */
    public Fit unorderedFit() {
        return unorderedFit;
    }

    /** Whether there is a type A test. */
    public boolean hasTypeA() {
        return typeA != null;
    }

    /** The equality model against the order. */
    public TestResult typeA() {
        if (typeA == null) {
            throw new InputException("This hypothesis has no type A test.", "Read its type B test.");
        }
        return typeA;
    }

    /** The order against the model without the inequalities. */
    public TestResult typeB() {
        return typeB;
    }

    /** All that the reader should know, including the fit's own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return fit + (typeA == null ? "" : "; " + typeA) + "; " + typeB;
    }
}
