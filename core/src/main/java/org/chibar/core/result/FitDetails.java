package org.chibar.core.result;

import java.util.Optional;
import org.chibar.core.report.Document;

/**
 * What a model found beyond the fitted table, in a type of its own. It describes itself for the fit's report.
 *
 * @since 2
 */
public interface FitDetails {
    /**
     * Its part of the report. JSON has the keys within {@code fit}. A table with the key {@code parameters} adds its
     * rows to the CSV of all estimates, by the keys of its columns. The title, unless empty, follows the report's own.
     */
    Document describe(Fit fit);

    /** The two hypotheses of the type B test, if the usual "the order holds" and "it does not" would mislead. */
    default Optional<String> typeBHypotheses() {
        return Optional.empty();
    }

    /** Where the hypothesis applies, if not to the observed table, as a phrase such as "in each group's table". */
    default Optional<String> scope() {
        return Optional.empty();
    }
}
