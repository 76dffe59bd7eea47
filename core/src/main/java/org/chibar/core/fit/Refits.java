package org.chibar.core.fit;

import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/**
 * Fits a simulated table as the data were fitted. A table that cannot be gives an empty result.
 *
 * @since 2
 */
public final class Refits {
    private static final int ROUGH_CELLS = 64;

    private Refits() {}

    /** One test's fits to a table that the model draws under that test's null hypothesis. */
    public static Optional<NullRequest> underNull(NullRequest request, TestType type, UniformRandomProvider random) {
        Fit source = request.nullFit(type);
        Context context = request.context().forReplicate();
        return fits(request, type, source, request.model().simulate(source, random, context), context);
    }

    /**
     * The fits for some tests to a table drawn from {@code source}. Where a duality gap bounds the error, a large table
     * is solved only until it is clearly on one side of the data's statistic.
     */
    static Optional<NullRequest> of(NullRequest request, Set<TestType> types, Fit source, Table drawn) {
        TestType type = types.contains(TestType.A) ? TestType.A : TestType.B;
        Context context = request.context().forReplicate();
        Fit ordered = request.orderedFit();
        if (ordered.certificate().dualityGap().isPresent()
                && request.model().isMultinomial(ordered)
                && ordered.table().layout().cellCount() >= ROUGH_CELLS
                && request.unorderedFit().discrepancy() == 0) {
            Optional<NullRequest> rough = fits(
                            request,
                            type,
                            source,
                            drawn,
                            context.with(OptionKey.TOLERANCE, LikelihoodProblem.MAX_TOLERANCE))
                    .filter(fits -> types.stream()
                            .allMatch(each -> Math.abs(fits.statistic(each) - request.statistic(each))
                                    > error(fits.orderedFit())
                                            + fits.equalityFit()
                                                    .map(Refits::error)
                                                    .orElse(0.0)));
            if (rough.isPresent()) {
                return rough;
            }
        }
        return fits(request, type, source, drawn, context);
    }

    private static Optional<NullRequest> fits(
            NullRequest request, TestType type, Fit source, Table drawn, Context context) {
        try {
            FitRequest replicate =
                    new FitRequest(drawn, request.orderedFit().hypothesis(), context).asReplicateOf(source);
            return Optional.of(NullRequest.fit(request.model(), replicate, type))
                    .filter(fits -> fits.tests().contains(type));
        } catch (ChibarException anyFailure) {
            return Optional.empty();
        }
    }

    /** A generous bound: the gap, and what removing the last violations could cost. */
    private static double error(Fit fit) {
        Certificate certificate = fit.certificate();
        return 4
                * (certificate.dualityGap().orElse(Double.POSITIVE_INFINITY)
                        + certificate.maxViolation() * fit.table().total());
    }
}
