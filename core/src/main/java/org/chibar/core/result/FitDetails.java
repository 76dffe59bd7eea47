package org.chibar.core.result;

import java.util.List;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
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

    /**
     * What the model found, as the short paragraphs that open the report of a fit or a test. They take the place of the
     * sentence on the deviance. A warning of the fit that is among them, or in {@link #describe}, is not shown again.
     *
     * @since 3
     */
    default List<Message> findings(Fit fit) {
        return List.of();
    }

    /**
     * What the hypothesis means under this model, if its own description would mislead.
     *
     * @since 3
     */
    default Optional<String> explain(Hypothesis hypothesis) {
        return Optional.empty();
    }

    /** The two hypotheses of the type B test, if the usual "the order holds" and "it does not" would mislead. */
    default Optional<String> typeBHypotheses() {
        return Optional.empty();
    }

    /** Where the hypothesis applies, if not to the observed table, as a phrase such as "in each group's table". */
    default Optional<String> scope() {
        return Optional.empty();
    }
}
