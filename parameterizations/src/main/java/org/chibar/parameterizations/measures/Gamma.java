package org.chibar.parameterizations.measures;

import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;

/** Goodman and Kruskal's gamma, which leaves out all ties. */
public final class Gamma extends Measure {
    public Gamma() {
        super("gamma", "Goodman and Kruskal's gamma of two variables");
    }

    @Override
    public Term ofOneSample(Options options) {
        return Smooth.term("gamma", sample -> {
            variables(sample, false);
            Smooth concordant = Concordance.pairs(sample, 1);
            Smooth discordant = Concordance.pairs(sample, -1);
            return concordant.minus(discordant).over(concordant.plus(discordant));
        });
    }
}
