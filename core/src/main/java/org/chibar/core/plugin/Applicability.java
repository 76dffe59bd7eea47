package org.chibar.core.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.chibar.core.InputException;

/**
 * A provider's answer to "can you do this?". Immutable.
 *
 * @since 1
 */
public final class Applicability {
    private static final int ON_REQUEST = 0;
    private static final int REFUSED = -1;

    private final int rank;
    private final String reason;

    private final boolean alwaysReported;

    private Applicability(int rank, String reason, boolean alwaysReported) {
        this.alwaysReported = alwaysReported;
        this.rank = rank;
        this.reason = reason;
    }

    /** It can. The highest rank is chosen when the user names none; ranks run from 1 to 100, and {@link Tier} names some. */
    public static Applicability yes(int rank) {
        if (rank < 1 || rank > 100) {
            throw new IllegalArgumentException("rank " + rank + " is outside 1 to 100");
        }
        return new Applicability(rank, "", false);
    }

    /** It can, but only if the user names it. The reason is a clause, such as "it would take hours". */
    public static Applicability onRequest(String reason) {
        return new Applicability(ON_REQUEST, reason, false);
    }

    /** It cannot. The reason is a clause, such as "it needs binary variables". */
    public static Applicability no(String reason) {
        return new Applicability(REFUSED, reason, false);
    }

    /** The same answer from a null distribution that a default report should show even if another ranks higher. */
    public Applicability alwaysReported() {
        return new Applicability(rank, reason, true);
    }

    /** Whether a default report shows this null distribution even if another ranks higher. */
    public boolean isAlwaysReported() {
        return alwaysReported;
    }

    /** Whether the provider can do the work. */
    public boolean isSupported() {
        return rank != REFUSED;
    }

    /** Whether the provider may be chosen without being named. */
    public boolean isAutomatic() {
        return rank > ON_REQUEST;
    }

    /** The rank among providers that may be chosen without being named. */
    public int rank() {
        return rank;
    }

    /** Why the provider is refused or not chosen by default; otherwise empty. */
    public String reason() {
        return reason;
    }

    /** The candidates that may be chosen without being named, best first. */
    public static <P extends Provider> List<P> ranked(List<P> candidates, Function<P, Applicability> ask) {
        List<P> ranked = new ArrayList<>();
        int[] ranks = new int[candidates.size()];
        for (P candidate : candidates) {
            int rank = ask.apply(candidate).rank;
            if (rank > ON_REQUEST) {
                int at = ranked.size();
                for (; at > 0 && ranks[at - 1] < rank; at--) {
                    ranks[at] = ranks[at - 1];
                }
                ranks[at] = rank;
                ranked.add(at, candidate);
            }
        }
        return Collections.unmodifiableList(ranked);
    }

    /**
     * Checks the provider that the user named.
     *
     * @throws InputException with its reason and the candidates that would work, if it is refused
     */
    public static <P extends Provider> P require(P named, List<P> candidates, Function<P, Applicability> ask) {
        Applicability answer = ask.apply(named);
        if (answer.isSupported()) {
            return named;
        }
        List<P> best = ranked(candidates, ask);
        List<String> others = (best.isEmpty()
                        ? candidates.stream().filter(c -> ask.apply(c).isSupported())
                        : best.stream())
                .map(other -> Names.of(other, candidates))
                .toList();
        throw InputException.of(
                "not-applicable",
                "{provider} cannot be used here: {reason}.",
                "{advice}",
                named.id(),
                answer.reason,
                others.isEmpty()
                        ? "No other installed provider applies either."
                        : "Use " + String.join(" or ", others) + ".");
    }

    @Override
    public String toString() {
        return isAutomatic() ? "yes, rank " + rank : (isSupported() ? "on request: " : "no: ") + reason;
    }
}
