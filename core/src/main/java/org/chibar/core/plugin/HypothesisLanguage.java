package org.chibar.core.plugin;

import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;

/**
 * Reads hypotheses from text.
 *
 * @since 1
 */
public interface HypothesisLanguage extends Provider {
    /**
     * The hypothesis that the text states, with the installed parameterizations and orders as its words.
     *
     * @throws InputException that points at the fault
     */
    Hypothesis parse(String text, Plugins plugins, Options options);

    /**
     * The term that the text states, such as {@code cdf(b | a)}.
     *
     * @throws InputException that points at the fault
     */
    Term parseTerm(String text, Plugins plugins, Options options);
}
