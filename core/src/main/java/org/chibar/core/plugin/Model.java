package org.chibar.core.plugin;

import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Table;

/**
 * Says how the data arose: how to fit a hypothesis to them, and how to simulate from a fit.
 *
 * @since 1
 */
public interface Model extends Provider {
    /** Whether it can fit this hypothesis to these data. */
    Applicability supports(FitRequest request);

    /**
     * Whether these options ask for this model by themselves, as a number of classes does. Like a model that is named, it then
     * needs no hypothesis. {@link #supports} should answer such a request with {@link Tier#REQUESTED}.
     *
     * @since 3
     */
    default boolean isSelectedBy(Options options) {
        return false;
    }

    /**
     * The maximum likelihood fit.
     *
     * @throws ConvergenceException if no solver could prove an answer
     */
    Fit fit(FitRequest request);

    /**
     * Checks, before any long work, that its fit would have estimates of a term. A model with unobserved variables may know more terms than the table does.
     *
     * @throws InputException if not
     * @since 2
     */
    default void requireDefined(Term term, FitRequest request) {
        term.on(request.table().layout());
    }

    /** New data from one of this model's fits, with the sampling design of the original. */
    Table simulate(Fit fit, UniformRandomProvider random, Context context);

    /**
     * The constraints of {@code hypothesis}, linearized around a fit, in coordinates where the unconstrained estimate is
     * standard normal. Asymptotic null distributions take their law from this, and their statistic from the fits'
     * discrepancies, so the two must agree: a model that scales its covariance must scale its deviance too. Around the
     * ordered fit, the squared distance from 0 to where every constraint binds is then about the type A statistic.
     *
     * @return empty if the model has no such approximation at this fit
     */
    default Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis, Context context) {
        return Optional.empty();
    }

    /**
     * What generic methods should know about one of its fits. By default, what it set with {@link Fit.Builder#traits}.
     *
     * @since 2
     */
    default Set<Trait> traits(Fit fit) {
        return fit.traits();
    }

    /**
     * Whether a fit is of complete cases in plain multinomial samples, with the deviance as its statistic. Null
     * distributions that were derived for that case ask this.
     */
    default boolean isMultinomial(Fit fit) {
        return false;
    }

    /**
     * Whether the cases of each stratum are independent draws from a distribution that meets the hypothesis, with no
     * margin held fixed. Direct tests that were derived for that case ask this.
     *
     * @since 2
     */
    default boolean hasIndependentCases() {
        return false;
    }

    /**
     * The fit that the type B bootstrap should simulate from: the ordered fit itself, unless part of it is only noise.
     * Tables drawn from noise look more ordered than the data, and the test then rejects too often.
     */
    default Fit withoutNoise(Fit ordered, Context context) {
        return ordered;
    }
}
