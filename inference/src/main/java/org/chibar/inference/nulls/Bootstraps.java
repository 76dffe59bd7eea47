package org.chibar.inference.nulls;

import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;

/** What the bootstraps have in common. */
final class Bootstraps {
    static final Applicability NOT_WHOLE = Applicability.no("it needs whole counts, to draw samples of the same size");

    private Bootstraps() {}

    /** The count depends on the size alone, never on the clock. */
    static int defaultDraws(NullRequest request, int usual) {
        Fit fit = request.orderedFit();
        int constraints = fit.constraints().size();
        return request.has(Trait.SLOW_TO_FIT) || constraints > 20_000 ? 200 : constraints > 2000 ? 500 : usual;
    }

    static String basis(NullRequest request, TestType type) {
        return "simulated from the "
                + (type == TestType.A
                        ? "equality fit"
                        : request.orderedFit().hypothesis().hasInequalities() ? "ordered fit" : "fit");
    }
}
