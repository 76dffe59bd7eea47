package org.chibar.core.constraint;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chibar.core.table.Layout;

/**
 * Parameters stated without a table, such as "the local log odds ratios".
 *
 * <p>It must give the same parameters each time. A model chooses the layout that they apply to: the observed table, or one with a latent variable. For raw
 * matrices, write {@code layout -> Parameters.logLinear(matrix)}.
 *
 * @since 1
 */
@FunctionalInterface
public interface Term {
    /** The parameters for a table with this layout. */
    Parameters on(Layout layout);

    /**
     * The sets of variables on whose margins the term depends; by default, all together. A term that names fewer must give
     * the same values on a layout without the others, and must override {@link #onMargins}. It must not lay out the table.
     *
     * @since 2
     */
    default List<List<String>> margins(Layout layout) {
        return List.of(layout.names());
    }

    /**
     * The parameters as functions of the cells of some margins, which cover the term's own.
     *
     * @since 2
     */
    default Parameters onMargins(MarginSet margins) {
        return on(margins.layout());
    }

    /** Variables such that the term depends only on the distribution given them. A model may treat them as strata. */
    default Set<String> given() {
        return Set.of();
    }

    /**
     * This term applied to the joint distribution of some variables, summed over the others, at each level of the
     * given variables and of the strata. Those become the last axes. The term itself sees one sample with no strata.
     *
     * @param variables the variables; if empty, every response that is not given
     */
    default Term of(List<String> variables, List<String> given) {
        return new ConditionalTerm(this, List.copyOf(variables), List.copyOf(given));
    }

    /**
     * What it means that every parameter is at least 0, if that is exactly a dependence. It must not lay out the table.
     *
     * @since 2
     */
    default Optional<Dependence> dependence(Layout layout) {
        return Optional.empty();
    }

    /**
     * This term with the given answer to {@link #dependence}.
     *
     * @since 2
     */
    default Term withDependence(Function<Layout, Optional<Dependence>> dependence) {
        return new DependentTerm(this, dependence);
    }
}
