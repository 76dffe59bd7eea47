package org.chibar.parameterizations.functions;

import java.util.List;
import java.util.ServiceLoader;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.parameterizations.LogitType;

/** Each variable's logits, of one of the four types. */
public final class Logits extends Builtin {
    /** For {@link ServiceLoader}. */
    public Logits() {
        super("logit", "Each variable's local, global, continuation or reverse continuation logits", "type");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        LogitType type = Cuts.types(request.options(), 1).get(0);
        return EachVariable.of(request.layout(), variable -> {
            Cuts cuts = new Cuts(variable, type);
            return Parameters.logOfSums(cuts.contrasts(), cuts.sums())
                    .arranged(List.of(Axis.steps(variable)))
                    .labelled(cut -> "logit of " + cuts.label(cut));
        });
    }
}
