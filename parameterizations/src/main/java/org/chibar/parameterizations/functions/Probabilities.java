package org.chibar.parameterizations.functions;

import java.util.ServiceLoader;
import java.util.function.Function;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.table.Layout;

/** Cell, marginal and conditional probabilities. */
public final class Probabilities extends Builtin {
    /** For {@link ServiceLoader}. */
    public Probabilities() {
        super("prob", "Joint, marginal or conditional probabilities");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return perCell(request.layout(), Parameters::linear, "P");
    }

    static Parameters perCell(Layout layout, Function<SparseMatrix, Parameters> kind, String symbol) {
        return kind.apply(SparseMatrix.identity(layout.cellCount()))
                .arranged(layout.variables().stream().map(Axis::levels).toList())
                .located(cell -> Coordinates.of(Coordinates.ofCell(layout, cell).toArray(Coordinates.Position[]::new)))
                .labelled(cell -> symbol + "(" + layout.describe(cell) + ")");
    }
}
