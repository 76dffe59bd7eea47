package org.chibar.core.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Memory;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/**
 * The log odds ratios of adjacent categories, for every pair of responses at every level of the other variables.
 *
 * @since 1
 */
public final class LocalAssociation {
    /** A little more than 16 binary variables have. */
    private static final int MAX_PARAMETERS = 2_100_000;
    /** What a fit holds for each constraint at its peak. */
    private static final int BYTES_PER_PARAMETER = 400;

    private LocalAssociation() {}

    /**
     * The parameters, pair by pair, with the last variable running fastest within a pair.
     *
     * @throws InputException if there are fewer than two responses, or too many parameters to hold
     */
    public static Parameters on(Layout layout) {
        List<Variable> variables = layout.variables();
        if (layout.responses().size() < 2) {
            throw InputException.of(
                    "too-few-variables",
                    "Association needs two or more variables, and the table has only '{variable}'.",
                    "Name more with `vars`, and check the file's delimiter.",
                    layout.responses().get(0).name());
        }
        List<int[]> pairs = new ArrayList<>();
        double count = 0;
        for (int first = layout.strata().size(); first < variables.size(); first++) {
            for (int second = first + 1; second < variables.size(); second++) {
                if (variables.get(first).size() > 1 && variables.get(second).size() > 1) {
                    pairs.add(new int[] {first, second});
                    count += layout.cellCount()
                            * (1 - 1.0 / variables.get(first).size())
                            * (1 - 1.0 / variables.get(second).size());
                }
            }
        }
        if (count > MAX_PARAMETERS) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The table is too large: its {cells:,d} cells make {constraints:,.0f} constraints, and the limit that keeps memory and time in reach is {limit:,d} (16 binary variables).",
                    "Choose fewer variables with `vars`, merge categories, or use a test that needs no fit.",
                    layout.cellCount(),
                    count,
                    MAX_PARAMETERS);
        }
        Memory.require(count * BYTES_PER_PARAMETER, "A table of " + layout.cellCount() + " cells");
        return pairs.isEmpty()
                ? Parameters.logLinear(SparseMatrix.zero(0, layout.cellCount()))
                : Parameters.stack(pairs.stream()
                        .map(pair -> ofPair(variables, pair[0], pair[1]))
                        .toList());
    }

    private static Parameters ofPair(List<Variable> variables, int first, int second) {
        List<SparseMatrix> factors = new ArrayList<>();
        List<Variable> axes = new ArrayList<>();
        for (int v = 0; v < variables.size(); v++) {
            Variable variable = variables.get(v);
            boolean paired = v == first || v == second;
            factors.add(paired ? SparseMatrix.differences(variable.size()) : SparseMatrix.identity(variable.size()));
            axes.add(paired ? Variable.coded(variable.name(), variable.size() - 1) : variable);
        }
        Layout rows = Layout.of(axes);
        IntFunction<Coordinates> coordinates = row -> {
            int[] at = rows.levels(row);
            return Coordinates.of(
                            Coordinates.Position.cut(variables.get(first), at[first]),
                            Coordinates.Position.cut(variables.get(second), at[second]))
                    .alsoGiven(IntStream.range(0, at.length)
                            .filter(v -> v != first && v != second)
                            .mapToObj(v -> Coordinates.Position.level(variables.get(v), at[v]))
                            .toList());
        };
        Cuts down = new Cuts(variables.get(first), Dependence.Pooling.NONE);
        Cuts across = new Cuts(variables.get(second), Dependence.Pooling.NONE);
        return Parameters.logLinear(SparseMatrix.kronecker(factors))
                .located(coordinates)
                .labelled(row -> {
                    int[] at = rows.levels(row);
                    StringJoiner given = new StringJoiner(", ", " given ", "").setEmptyValue("");
                    coordinates
                            .apply(row)
                            .given()
                            .forEach(place -> given.add(
                                    place.variable() + "=" + place.categories().get(0)));
                    return down.label(at[first]) + " x " + across.label(at[second]) + given;
                });
    }

    /**
     * For each pair of variables, the sum of G² over its 2×2 minors that are negatively associated. It shows where the
     * violations lie, and is no test.
     */
    public static double[][] evidenceByPair(Layout layout, double[] counts) {
        return PairEvidence.of(layout, counts);
    }

    /** Whether the constraints say exactly that these parameters are at least 0, by whatever name they were stated. */
    public static boolean isOrderOf(Constraints constraints) {
        Layout layout = constraints.layout();
        if (!constraints.isComplete()
                || !constraints.parameters().isLogLinear()
                || layout.responses().size() < 2
                || IntStream.range(0, constraints.size())
                        .anyMatch(
                                row -> constraints.relation(row) != Relation.AT_LEAST || constraints.bound(row) != 0)) {
            return false;
        }
        SparseMatrix stated = constraints.parameters().logCoefficients();
        SparseMatrix local = on(layout).logCoefficients();
        Function<SparseMatrix, Set<List<Double>>> rows = m -> IntStream.range(0, m.rows())
                .mapToObj(row -> Form.key(m, row, 1))
                .collect(Collectors.toSet());
        return stated.equals(local)
                || (stated.rows() == local.rows() && rows.apply(stated).equals(rows.apply(local)));
    }
}
