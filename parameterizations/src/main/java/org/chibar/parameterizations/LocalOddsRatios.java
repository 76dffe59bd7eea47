package org.chibar.parameterizations;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;

/** The local log odds ratios of every pair of variables, given the rest. */
public final class LocalOddsRatios implements Parameterization {
    /** For {@link ServiceLoader}. */
    public LocalOddsRatios() {}

    @Override
    public String id() {
        return "lor";
    }

    @Override
    public String description() {
        return "Local log odds ratios of each pair of variables, given the rest";
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return LocalAssociation.on(request.layout());
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return Stream.of("ll", "tp2")
                .map(name -> Hypothesis.of(term(options), Relation.AT_LEAST, 0)
                        .named(name, "Total positivity of order 2: no local log odds ratio is negative.")
                        .withEqualityDescription("the variables are independent"))
                .toList();
    }
}
