package org.chibar.core.report;

import java.util.List;
import java.util.Optional;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;

/** Reads p-values at the 5% level. */
final class Verdicts {
    static final double LEVEL = 0.05;

    enum Side {
        REJECTED,
        KEPT,
        UNDECIDED
    }

    private Verdicts() {}

    /** Which side of the level a p-value is on, beyond its simulation error and at both of its bounds. */
    static Side side(PValue p) {
        double margin = 2 * p.standardError().orElse(0);
        return p.value() + margin <= LEVEL
                ? Side.REJECTED
                : p.lower().orElse(p.value() - margin) > LEVEL ? Side.KEPT : Side.UNDECIDED;
    }

    /** The p-value behind the verdict; empty if there is none, or it is in doubt. */
    static Optional<PValue> reliable(TestResult result) {
        return result.preferred().filter(p -> p.doubt().isEmpty());
    }

    static boolean rejects(TestResult result) {
        return reliable(result).filter(p -> p.value() <= LEVEL).isPresent();
    }

    static List<TestResult> results(OrderTest test) {
        return test.hasTypeA() ? List.of(test.typeA(), test.typeB()) : List.of(test.typeB());
    }
}
