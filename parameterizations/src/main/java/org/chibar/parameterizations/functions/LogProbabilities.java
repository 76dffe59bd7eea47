package org.chibar.parameterizations.functions;

import java.util.List;
import java.util.ServiceLoader;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;

/** The logs of cell, marginal and conditional probabilities. */
public final class LogProbabilities extends Builtin {
    /** For {@link ServiceLoader}. */
    public LogProbabilities() {
        super("logprob", "Logs of joint, marginal or conditional probabilities");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return Probabilities.perCell(request.layout(), Parameters::logLinear, "log P");
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of(NamedOrders.symmetry());
    }
}
