package org.chibar.plugins.mtp2;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/**
 * The parameters of the saturated log-linear model (Bartolucci and Forcina 2000, equation 2.1), without the constant.
 *
 * <p>Each differences {@code log p} across adjacent categories of some variables, with the others at their lowest.
 */
public final class Interactions extends NamedProvider implements Parameterization {
    public Interactions() {
        super(
                "interactions",
                "Log-linear main effects and interactions, with the other variables at their lowest category");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        Layout layout = request.layout();
        Memory.require(
                60
                        * layout.variables().stream()
                                .mapToDouble(v -> 2 * v.size() - 1)
                                .reduce(1, (a, b) -> a * b),
                "The list of interactions");
        List<SparseMatrix> factors = new ArrayList<>();
        for (Variable variable : layout.responses()) {
            SparseMatrix lowest = SparseMatrix.identity(variable.size()).selectRows(0);
            factors.add(SparseMatrix.stack(List.of(lowest, SparseMatrix.differences(variable.size()))));
        }
        // Row i belongs with cell i, and the first row is the constant.
        int[] rows = IntStream.range(1, layout.cellCount()).toArray();
        return Parameters.logLinear(SparseMatrix.kronecker(factors).selectRows(rows))
                .labelled(row -> label(layout, rows[row]));
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of();
    }

    private static String label(Layout layout, int cell) {
        int[] levels = layout.levels(cell);
        return IntStream.range(0, levels.length)
                .filter(v -> levels[v] > 0)
                .mapToObj(v -> layout.variables().get(v).name() + "="
                        + layout.variables().get(v).levels().get(levels[v]))
                .collect(Collectors.joining(" x "));
    }
}
