package org.chibar.plugins.latentclass.isotonic;

import java.util.Arrays;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;

/** Isotonic regression, for a binary response whose chance is ordered across the strata. */
public final class IsotonicSolver extends NamedProvider implements ConstraintSolver {

    public IsotonicSolver() {
        super(
                "isotonic",
                "Isotonic regression, for a binary response whose chance is ordered across groups or classes");
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        return problem instanceof LikelihoodProblem likelihood
                        && Isotonic.of(likelihood.constraints()).isPresent()
                ? Tier.SPECIALIZED.yes()
                : Applicability.no("it needs a binary response, and inequalities between the groups' probabilities");
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        Applicability.require(this, context.plugins().all(ConstraintSolver.class), s -> s.supports(problem, context));
        LikelihoodProblem likelihood = (LikelihoodProblem) problem;
        Isotonic isotonic = Isotonic.of(likelihood.constraints()).orElseThrow();
        double[] forces = new double[likelihood.constraints().size()];
        double[] fitted = isotonic.fit(likelihood.counts(), forces, context);
        return problem.certify(
                Arrays.stream(fitted)
                        .map(p -> Math.max(Math.log(p), LikelihoodProblem.LOG_ZERO))
                        .toArray(),
                isotonic.multipliers(fitted, forces),
                1);
    }
}
