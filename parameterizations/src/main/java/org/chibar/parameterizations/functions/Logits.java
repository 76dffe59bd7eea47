package org.chibar.parameterizations.functions;

import java.util.ServiceLoader;
import org.chibar.core.constraint.Cuts;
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
        LogitType type = LogitTypes.read(request.options(), 1).get(0);
        return EachVariable.of(request.layout(), variable -> new Cuts(variable, LogitTypes.pooling(type)).logits());
    }
}
