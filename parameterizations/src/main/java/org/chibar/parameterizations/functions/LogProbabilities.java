package org.chibar.parameterizations.functions;

import org.chibar.core.constraint.Parameters;
import org.chibar.core.plugin.ParameterRequest;

/** The logs of cell, marginal and conditional probabilities. */
public class LogProbabilities extends Builtin {
    public LogProbabilities() {
        super("logprob", "Logs of joint, marginal or conditional probabilities");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return Probabilities.perCell(request.layout(), Parameters::logLinear, "log P");
    }
}
