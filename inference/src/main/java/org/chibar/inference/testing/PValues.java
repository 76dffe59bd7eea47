package org.chibar.inference.testing;

import java.util.Optional;
import org.chibar.core.result.PValue;

/** What the tests that join several p-values share. */
public final class PValues {
    /** The level at which a report speaks of a rejection. */
    public static final double LEVEL = 0.05;

    private PValues() {}

    /** Bonferroni's adjustment for so many tests, which scales a Monte Carlo error too. */
    static PValue bonferroni(PValue p, int tests, String basis) {
        double value = Math.min(1, tests * p.value());
        int draws = p.details().getOrDefault("draws", 0).intValue();
        return p.standardError().isPresent() && value < 1
                ? PValue.simulated(value, tests * p.standardError().getAsDouble(), draws, basis)
                : PValue.of(value, basis);
    }

    static PValue doubted(PValue p, Optional<String> doubt) {
        return doubt.map(p::withDoubt).orElse(p);
    }
}
