package org.chibar.inference.nulls;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.Message;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/** What the methods that simulate tables and fit them again have in common. */
public final class Resampling {

    static final Applicability NOT_WHOLE = Applicability.no("it needs whole counts, to draw samples of the same size");

    private static final int ROUGH_CELLS = 64;
    private static final double ROUGH_TOLERANCE = 1e-3;

    private Resampling() {}

    /** The count depends on the size alone, never on the clock. */
    static int defaultDraws(NullRequest request, int usual) {
        Fit fit = request.orderedFit();
        int constraints = fit.constraints().size();
        return fit.latentClasses().isPresent() || constraints > 20_000 ? 200 : constraints > 2000 ? 500 : usual;
    }

    /** Cochran's rule: more than a fifth of the expected counts are below 5. */
    public static boolean isSparse(Fit fit) {
        return fit.hasFitted() && 5 * smallCells(fit) > expectedCounts(fit).count();
    }

    /** The number of cells that expect fewer than 5 cases. */
    public static long smallCells(Fit fit) {
        return expectedCounts(fit).filter(count -> count < 5 - 1e-6).count();
    }

    /** The fitted counts of the cells that can hold cases. */
    public static DoubleStream expectedCounts(Fit fit) {
        double[] fitted = fit.fitted();
        return IntStream.range(0, fitted.length)
                .filter(cell -> !fit.table().layout().isStructuralZero(cell))
                .mapToDouble(cell -> fitted[cell]);
    }

    static Function<UniformRandomProvider, Table> sampler(NullRequest request, Fit source) {
        Context inner = request.context().forReplicate();
        return random -> request.model().simulate(source, random, inner);
    }

    /** The fit that a test's null hypothesis is simulated from. */
    static Fit nullFit(NullRequest request, TestType type) {
        return type == TestType.A ? request.equalityFit().orElseThrow() : request.orderedFit();
    }

    static String basis(NullRequest request, TestType type) {
        return "simulated from the "
                + (type == TestType.A
                        ? "equality fit"
                        : request.orderedFit().hypothesis().hasInequalities() ? "ordered fit" : "fit");
    }

    /** One test's fits to a table drawn under its null; empty if they failed. */
    static Optional<NullRequest> replicate(NullRequest request, TestType type, UniformRandomProvider random) {
        Fit source = nullFit(request, type);
        return fits(
                request,
                type,
                source,
                sampler(request, source).apply(random),
                request.context().forReplicate());
    }

    /** The same for a table drawn from any fit. A large table is solved only until it is clearly on one side of the data's statistic. */
    static Optional<NullRequest> replicate(NullRequest request, Set<TestType> types, Fit source, Table drawn) {
        TestType type = types.contains(TestType.A) ? TestType.A : TestType.B;
        Context context = request.context().forReplicate();

        Function<Context, Optional<NullRequest>> fit = within -> fits(request, type, source, drawn, within);
        Fit ordered = request.orderedFit();
        if (ordered.certificate().dualityGap().isPresent()
                && request.model().isMultinomial(ordered)
                && ordered.table().layout().cellCount() >= ROUGH_CELLS
                && request.unorderedFit().discrepancy() == 0) {
            Optional<NullRequest> rough = fit.apply(context.with(OptionKey.TOLERANCE, ROUGH_TOLERANCE))
                    .filter(fits -> types.stream()
                            .allMatch(each -> Math.abs(fits.statistic(each) - request.statistic(each))
                                    > error(fits.orderedFit())
                                            + fits.equalityFit()
                                                    .map(Resampling::error)
                                                    .orElse(0.0)));
            if (rough.isPresent()) {
                return rough;
            }
        }
        return fit.apply(context);
    }

    private static Optional<NullRequest> fits(
            NullRequest request, TestType type, Fit source, Table drawn, Context context) {
        try {
            return Optional.of(NullRequest.fit(
                            request.model(),
                            new FitRequest(drawn, request.orderedFit().hypothesis(), context).asReplicateOf(source),
                            type))
                    .filter(fits -> fits.tests().contains(type));
        } catch (ChibarException e) {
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

    /** Ties count. */
    static boolean isAtLeast(double statistic, double observed) {
        return statistic >= observed - 1e-6 * (1 + observed);
    }

    /** The Monte Carlo p-value, which counts the data as one more draw. */
    public static PValue share(long hits, int draws, String basis) {
        double p = (1.0 + hits) / (1 + draws);
        return PValue.simulated(p, Math.sqrt(p * (1 - p) / draws), draws, basis);
    }

    /** Adds the number of failed replicates to a p-value, with a warning if there were any. */
    public static PValue reportFailures(PValue pValue, String method, TestType type, long failed, long of) {
        PValue counted = pValue.withDetail("failed", failed);
        return failed == 0
                ? counted
                : counted.withMessage(Message.of(
                        "failed-replicates",
                        "{failed} of {draws} type {type} {method} replicates could not be fitted. They count as at least as extreme as the data, which can only raise the p-value.",
                        failed,
                        of,
                        type,
                        method));
    }
}
