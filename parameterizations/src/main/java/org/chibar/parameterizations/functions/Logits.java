package org.chibar.parameterizations.functions;

import java.util.ServiceLoader;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;

/** Each variable's logits, of one of the four types. */
public final class Logits extends Builtin {
    /** For {@link ServiceLoader}. */
    public Logits() {
        super("logit", "Each variable's local, global, continuation, reverse continuation or baseline logits", "type");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return ofOneSample(request.options()).on(request.layout());
    }

    @Override
    public Term ofOneSample(Options options) {
        Contrasts.Type type = Contrasts.read(options, 1).get(0);
        return new EachVariable(variable -> new Contrasts(variable, type).logits());
    }
}
