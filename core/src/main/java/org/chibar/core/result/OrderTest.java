package org.chibar.core.result;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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

    private OrderTest(Fit fit, Fit unorderedFit, @Nullable TestResult typeA, TestResult typeB, List<String> warnings) {
        this.fit = fit;
        this.unorderedFit = unorderedFit;
        this.typeA = typeA;
        this.typeB = typeB;
        this.warnings = List.copyOf(warnings);
    }

    /** Collects the results, which must include type B's. */
    public static OrderTest of(Fit fit, Fit unorderedFit, Collection<TestResult> results, List<String> warnings) {
        Function<TestType, Optional<TestResult>> ofType =
                type -> results.stream().filter(result -> result.type() == type).findFirst();
        return new OrderTest(
                fit,
                unorderedFit,
                ofType.apply(TestType.A).orElse(null),
                ofType.apply(TestType.B).orElseThrow(),
                warnings);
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

    /**
     * The ordered fit against the saturated model. It is there if it differs from the type B test, as with latent classes,
     * and a null distribution gave it.
     */
    public Optional<TestResult> goodnessOfFit() {
        Map<String, PValue> pValues = new LinkedHashMap<>();
        typeB.pValues().forEach((id, p) -> p.goodnessOfFit().ifPresent(ofFit -> pValues.put(id, ofFit)));
        return pValues.isEmpty()
                ? Optional.empty()
                : Optional.of(new TestResult(TestType.B, fit.discrepancy(), fit.discrepancyError(), pValues));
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
