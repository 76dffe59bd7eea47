package org.chibar.parameterizations.measures;

import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;

/** Kendall's tau-b. */
public final class TauB extends Measure {
    public TauB() {
        super("tau", "Kendall's tau-b of two variables");
    }

    @Override
    public Term ofOneSample(Options options) {
        return Smooth.term("tau-b", sample -> {
            variables(sample, false);
            return Concordance.pairs(sample, 1)
                    .minus(Concordance.pairs(sample, -1))
                    .over(Concordance.untied(sample, 0)
                            .times(Concordance.untied(sample, 1))
                            .pow(0.5));
        });
    }
}
