package org.chibar.core.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.chibar.core.InputException;

/**
 * One test's statistic and p-values.
 *
 * @param type which test this is
 * @param statistic the likelihood ratio statistic, or with no fit the preferred method's own; never negative
 * @param statisticError its Monte Carlo standard error; 0 if the fits needed no simulation
 * @param pValues the p-values by the id of their method, the preferred one first
 * @since 1
 */
public record TestResult(TestType type, double statistic, double statisticError, Map<String, PValue> pValues) {
    /** Keeps the order of the p-values. */
    public TestResult {
        pValues = Collections.unmodifiableMap(new LinkedHashMap<>(pValues));
    }

    /**
     * The preferred p-value; if that is an interval, its upper end.
     *
     * @throws InputException if no null distribution applied
     */
    public double pValue() {
        return preferred()
                .orElseThrow(() -> InputException.of(
                        "no-such-result",
                        "No null distribution applied to the type {type} test.",
                        "The result's warnings say why.",
                        type))
                .value();
    }

    /**
     * The p-value that the verdict follows, unless it has a {@linkplain PValue#doubt doubt}; empty if there is none.
     *
     * @since 2
     */
    public Optional<PValue> preferred() {
        return pValues.values().stream().findFirst();
    }

    /** The p-value from the null distribution with this id. */
    public PValue pValue(String id) {
        PValue found = pValues.get(id);
        if (found == null) {
            throw InputException.unknown("p-value", id, pValues.keySet());
        }
        return found;
    }
}
