package org.chibar.core.plugin;

/**
 * Named ranks for {@link Applicability}. The highest is chosen when the user names no provider.
 *
 * @since 2
 */
public enum Tier {
    /** It may fail or be slow, so anything else comes first. */
    LAST_RESORT(10),
    /** It is sound, but the ordinary method is better where that applies. */
    FALLBACK(30),
    /** The general method. */
    ORDINARY(50),
    /** Better than the general method, in a wide class of cases. */
    PREFERRED(60),
    /** Made for just this case. */
    SPECIALIZED(90),
    /** The user's options ask for it, and any other would ignore them. */
    REQUESTED(100);

    private final int rank;

    Tier(int rank) {
        this.rank = rank;
    }

    /** The answer "it can", at this tier. */
    public Applicability yes() {
        return Applicability.yes(rank);
    }

    /** The same a little higher or lower, to settle the order within a tier. */
    public Applicability plus(int ranks) {
        return Applicability.yes(rank + ranks);
    }
}
