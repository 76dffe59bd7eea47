package org.chibar.core.plugin;

import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;

/** Reads hypotheses from text. */
public interface HypothesisLanguage extends Provider {
    /**
     * The hypothesis that the text states, with the installed parameterizations and orders as its words.
     *
     * @throws InputException that points at the fault
     */
    Hypothesis parse(String text, Plugins plugins, Options options);
}
