package org.chibar.core.plugin;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;

/**
 * Says which functions of the cell probabilities an order is about. Its id is a function in hypothesis text.
 *
 * @since 1
 */
public interface Parameterization extends Provider {
    /**
     * The labelled parameters of one sample. Margins, conditioning and strata are handled for it: the layout has just
     * the variables that the user named, in that order.
     *
     * @throws InputException if they are not defined for that layout
     */
    Parameters parameters(ParameterRequest request);

    /** The names of the arguments that it takes in hypothesis text, besides its {@link #options()}. */
    default Set<String> arguments() {
        return Set.of();
    }

    /**
     * Whether the first variable after the bar is one that it compares across, as in {@code somers(y | x)}. That then
     * comes first in its layout, and only the others are conditioned on.
     *
     * @since 3
     */
    default boolean takesPredictor() {
        return false;
    }

    /**
     * What it means that every parameter is at least 0, if that is exactly a dependence. The order then has the exact
     * tests, in a table of any size.
     *
     * @since 2
     */
    default Optional<Dependence> dependence(ParameterRequest request) {
        return Optional.empty();
    }

    /** The parameters of all responses, in each stratum, as a term to build hypotheses from. */
    default Term term(Options options) {
        return ofOneSample(options)
                .withDependence(layout -> dependence(new ParameterRequest(layout, options)))
                .of(List.of(), List.of());
    }

    /**
     * {@link #parameters} as a term. Override it to say that they depend on {@linkplain Term#margins margins} of the
     * variables alone, so that many variables need no joint table.
     *
     * @since 2
     */
    default Term ofOneSample(Options options) {
        return layout -> parameters(new ParameterRequest(layout, options));
    }

    /** The named orders that it offers. By default there is one, named by the id: every parameter is at least 0. */
    default List<Hypothesis> orders(Options options) {
        return List.of(Hypothesis.of(term(options), Relation.AT_LEAST, 0).named(id(), description()));
    }
}
