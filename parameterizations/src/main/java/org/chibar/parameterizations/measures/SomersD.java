package org.chibar.parameterizations.measures;

import java.util.List;
import java.util.Map;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Variable;

/** Somers' d, which leaves out the ties on the predictor. */
public final class SomersD extends Measure {
    public SomersD() {
        super("somers", "Somers' d of a response given a predictor, as in somers(y | x)");
    }

    @Override
    public boolean takesPredictor() {
        return true;
    }

    @Override
    public Term ofOneSample(Options options) {
        return Smooth.array("index", sample -> {
            List<Variable> both = variables(sample, false);
            return Map.of(
                    "Somers' d of " + both.get(1).name() + " on " + both.get(0).name(),
                    Concordance.pairs(sample, 1)
                            .minus(Concordance.pairs(sample, -1))
                            .over(Concordance.untied(sample, 0)));
        });
    }
}
