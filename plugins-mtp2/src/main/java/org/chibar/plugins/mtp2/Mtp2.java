package org.chibar.plugins.mtp2;

import java.util.List;
import java.util.Optional;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;

/**
 * Multivariate total positivity of order 2: {@code p(min(x, y))·p(max(x, y)) ≥ p(x)·p(y)} for all cells x and y.
 *
 * <p>For positive tables that is the same as non-negative local log odds ratios given the other variables. Solvers
 * return a limit of positive tables, so a fit with zeros also meets the full definition.
 */
public final class Mtp2 extends NamedProvider implements Parameterization {
    public Mtp2() {
        super("mtp2", "The log odds ratios that MTP2 keeps non-negative, for binary or ordered variables");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return LocalAssociation.on(request.layout());
    }

    @Override
    public Optional<Dependence> dependence(ParameterRequest request) {
        return Optional.of(Dependence.of(request.layout().names(), Dependence.Pooling.NONE, Dependence.Pooling.NONE));
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of(Hypothesis.of(term(options), Relation.AT_LEAST, 0)
                .named(
                        id(),
                        "Multivariate total positivity (MTP2). No two variables are negatively associated, whatever"
                                + " values the others take: every log odds ratio of adjacent categories, given the other variables,"
                                + " is at least 0.")
                .withEqualityDescription("the variables are independent")
                .withCaution(
                        "Not rejecting MTP2 is not evidence of a single dimension: data with several dimensions can"
                                + " satisfy it too. The order ca can tell.")
                .withCaution(
                        "For binary items, rejecting MTP2 is evidence against every model with one latent trait, local"
                                + " independence and rising item curves. An item scored in reverse can be the cause."));
    }
}
