package org.chibar.core.fit;

import org.chibar.core.Message;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/**
 * The rules of a Monte Carlo p-value: ties and failures count against the data, and so do the data themselves.
 *
 * @since 2
 */
public final class SimulatedPValues {
    /** Statistics this close, relative to their size, differ only by the solvers' last digits. */
    private static final double TIE = 1e-6;

    private SimulatedPValues() {}

    /** Whether a replicate's statistic is at least as extreme as the data's. */
    public static boolean isAtLeast(double statistic, double observed) {
        return isAtLeast(statistic, observed, TIE * (1 + observed));
    }

    /** The same for statistics that are known only to within {@code tie}. */
    public static boolean isAtLeast(double statistic, double observed, double tie) {
        return statistic >= observed - tie;
    }

    /** The p-value when so many of the draws were at least as extreme, or failed. */
    public static PValue of(long hits, int draws, String basis) {
        double p = (1.0 + hits) / (1 + draws);
        return PValue.simulated(p, Math.sqrt(p * (1 - p) / draws), draws, basis);
    }

    /** Adds the number of failed replicates to a p-value, with a warning if there were any. */
    public static PValue withFailures(PValue pValue, String method, TestType type, long failed, long draws) {
        PValue counted = pValue.withDetail("failed", failed);
        return failed == 0
                ? counted
                : counted.withMessage(Message.of(
                        "failed-replicates",
                        "{failed} of {draws} type {type} {method} replicates could not be fitted. They count as at least as extreme as the data, which can only raise the p-value.",
                        failed,
                        draws,
                        type,
                        method));
    }
}
