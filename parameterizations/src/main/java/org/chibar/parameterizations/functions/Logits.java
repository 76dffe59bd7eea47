package org.chibar.parameterizations.functions;

import java.util.ServiceLoader;
import org.chibar.core.constraint.Cuts;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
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
        return ofOneSample(request.options()).on(request.layout());
    }

    @Override
    public Term ofOneSample(Options options) {
        LogitType type = LogitTypes.read(options, 1).get(0);
        return new EachVariable(variable -> new Cuts(variable, LogitTypes.pooling(type)).logits());
    }
}
