package org.chibar.parameterizations.functions;

import java.util.List;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Cuts;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;

/** Each variable's distribution function. */
public class DistributionFunctions extends Builtin {
    public DistributionFunctions() {
        super("cdf", "Each variable's distribution function");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return ofOneSample(request.options()).on(request.layout());
    }

    @Override
    public Term ofOneSample(Options options) {
        return new EachVariable(variable -> Parameters.linear(new Cuts(variable, Dependence.Pooling.BOTH).below())
                .located(cut -> Coordinates.of(Coordinates.Position.cut(variable, cut)))
                .arranged(List.of(Axis.steps(variable)))
                .labelled(
                        cut -> "P(" + variable.name() + "<=" + variable.levels().get(cut) + ")"));
    }
}
