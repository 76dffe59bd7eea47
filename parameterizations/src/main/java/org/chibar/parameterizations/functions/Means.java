package org.chibar.parameterizations.functions;

import java.util.List;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;

/** Each variable's mean score. */
public class Means extends Builtin {
    public Means() {
        super("mean", "Each variable's mean, with its numeric codes, 1, 2, 3, ... or given scores", "scores");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return ofOneSample(request.options()).on(request.layout());
    }

    @Override
    public Term ofOneSample(Options options) {
        return new EachVariable(variable -> Scores.given(options, "scores", variable)
                .map(scores -> Parameters.linear(SparseMatrix.of(scores)))
                .orElseGet(() ->
                        Parameters.linear(SparseMatrix.of(Scores.of(variable))).scoredBy(variable, Scores.of(variable)))
                .arranged(List.of())
                .located(unused -> Coordinates.of(Coordinates.Position.whole(variable)))
                .labelled(unused -> "mean of " + variable.name()));
    }
}
