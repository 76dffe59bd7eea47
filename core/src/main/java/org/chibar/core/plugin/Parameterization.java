package org.chibar.core.plugin;

import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;

/** Says which functions of the cell probabilities an order is about. */
public interface Parameterization extends Provider {
    /**
     * The labelled parameters for a layout.
     *
     * @throws InputException if they are not defined for it
     */
    Parameters parameters(ParameterRequest request);

    /** The parameters as a term, to build hypotheses from. */
    default Term term(Options options) {
        return layout -> parameters(new ParameterRequest(layout, options));
    }

    /** The named orders that it offers. By default there is one, named by the id: every parameter is at least 0. */
    default List<Hypothesis> orders(Options options) {
        return List.of(Hypothesis.of(term(options), Relation.AT_LEAST, 0).named(id(), description()));
    }
}
