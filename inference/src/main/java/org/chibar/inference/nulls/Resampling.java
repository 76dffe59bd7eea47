package org.chibar.inference.nulls;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/** What the methods that simulate tables and fit them again have in common. */
public final class Resampling {
    /** The option that every simulation reads. */
    public static final Option DRAWS = new Option(
            "draws",
            "N",
            "Monte Carlo draws. Default: 2,000 for a bootstrap (200 with latent classes); for chi-bar 20,000, falling to 100 for a large table.");

    static final int MAX_DRAWS = 10_000_000;

    private Resampling() {}

    /** The draws that the user asked for. */
    public static OptionalInt draws(Context context) {
        return context.options().integer(DRAWS, 10, MAX_DRAWS);
    }

    /** Whether the counts are numbers of cases, so that a sample like it can be drawn. */
    public static boolean isWhole(Table table) {
        return IntStream.range(0, table.patternCount()).allMatch(p -> table.count(p) == Math.rint(table.count(p)));
    }

    /** The context for work inside a replicate: one thread, and no progress of its own. */
    public static Context inner(Context context) {
        return context.withExecution(context.execution().withThreads(1).withProgress((task, done, total) -> {}));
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
        Context context = inner(request.context());
        Table drawn = request.model().simulate(nullFit(request, type), random, context);
        try {
            return Optional.of(NullRequest.fit(
                            request.model(),
                            new FitRequest(drawn, request.orderedFit().hypothesis(), context)
                                    .asReplicateOf(nullFit(request, type)),
                            type))
                    .filter(fits -> fits.tests().contains(type));
        } catch (ChibarException e) {
            return Optional.empty();
        }
    }

    /** Ties count. So does a failure, which can only raise the p-value. */
    static boolean isHit(Optional<NullRequest> replicate, TestType type, double observed) {
        return replicate.map(fits -> isAtLeast(fits.statistic(type), observed)).orElse(true);
    }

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
                : counted.withWarning(
                        failed + " of " + of + " type " + type + " " + method
                                + " replicates could not be fitted. They count as at least as extreme as the data, which can only raise the p-value.");
    }
}
