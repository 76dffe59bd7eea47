package org.chibar.core.result;

import java.util.List;
import java.util.OptionalDouble;
import org.chibar.core.Message;

/**
 * Standard errors and intervals for a term's fitted values, from the bootstrap or from a sampling design.
 *
 * @param confidence the nominal coverage, such as 0.95
 * @param draws the number of bootstrap replicates, which is 0 under a design
 * @param failed how many of them could not be fitted
 * @param intervals one per parameter
 * @param warnings what the reader should know
 * @since 1
 */
public record Intervals(double confidence, int draws, int failed, List<Interval> intervals, List<String> warnings) {
    /** Copies the lists. */
    public Intervals {
        intervals = List.copyOf(intervals);
        warnings = Message.texts(Message.behind(warnings));
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return Message.behind(warnings);
    }

    /**
     * One parameter. A replicate in which it is undefined, or which failed, widens the interval on both sides.
     *
     * @param estimate its observed and fitted value
     * @param standardError empty if some replicate's value was infinite or undefined
     * @param lower the lower end, perhaps −∞
     * @param upper the upper end, perhaps ∞
     * @param onBoundary whether the estimate is infinite or held at a bound, where the bootstrap is unreliable
     */
    public record Interval(
            Estimate estimate, OptionalDouble standardError, double lower, double upper, boolean onBoundary) {}
}
