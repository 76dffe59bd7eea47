package org.chibar.parameterizations.measures;

import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Moments;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.functions.Builtin;

/** A coefficient that is composed from moments, through the interface that any plugin has. */
abstract class Measure extends Builtin {
    Measure(String id, String description, String... arguments) {
        super(id, description, arguments);
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return ofOneSample(request.options()).on(request.layout());
    }

    @Override
    public abstract Term ofOneSample(Options options);

    /** The variables, of which there must be two, or with {@code orMore} at least two. */
    List<Variable> variables(Moments sample, boolean orMore) {
        List<Variable> all = sample.layout().variables();
        if (all.size() < 2 || (all.size() > 2 && !orMore)) {
            throw InputException.of(
                    "wrong-variable-count",
                    "{function} takes two variables" + (orMore ? " or more" : "") + ", and has {variables}.",
                    "Name them, as in {function}(a, b).",
                    id(),
                    sample.layout().names());
        }
        return all;
    }
}
