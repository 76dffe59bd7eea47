package org.chibar.core.result;

import java.util.OptionalDouble;
import org.chibar.core.report.Numbers;

/**
 * One coefficient of a model formula, at a fit. Immutable.
 *
 * @since 2
 */
public final class FormulaCoefficient {
    private final String formula;
    private final String name;
    private final OptionalDouble value;
    private final OptionalDouble standardError;
    private final OptionalDouble pValue;

    /** Takes the formula's text, the coefficient's name, and its figures where they are defined. */
    public FormulaCoefficient(String formula, String name, OptionalDouble value, OptionalDouble standardError) {
        this(formula, name, value, standardError, OptionalDouble.empty());
    }

    /**
     * The same with the p-value of its being 0.
     *
     * @since 3
     */
    public FormulaCoefficient(
            String formula, String name, OptionalDouble value, OptionalDouble standardError, OptionalDouble pValue) {
        this.pValue = pValue;
        this.formula = formula;
        this.name = name;
        this.value = value;
        this.standardError = standardError;
    }

    /** The statement that it belongs to. */
    public String formula() {
        return formula;
    }

    /** Such as {@code intercept} or {@code age=2}. */
    public String name() {
        return name;
    }

    /** The estimate, which may be infinite; empty for 0/0. */
    public OptionalDouble value() {
        return value;
    }

    /** Its large-sample standard error under the hypothesis's equalities; empty if the fit has none. */
    public OptionalDouble standardError() {
        return standardError;
    }

    /**
     * Wald's two-sided p-value for its being 0; empty if it has no standard error, or the hypothesis has inequalities.
     *
     * @since 3
     */
    public OptionalDouble pValue() {
        return pValue;
    }

    @Override
    public String toString() {
        return name + " = " + Numbers.decimal(value) + " (SE " + Numbers.decimal(standardError) + ")";
    }
}
