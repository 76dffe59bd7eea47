package org.chibar.core.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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
    /** A little more than 20 binary variables have. */
    private static final int MAX_PARAMETERS = 50_000_000;
    /** What a fit holds for each constraint at its peak. */
    private static final int BYTES_PER_PARAMETER = 48;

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
        List<int[]> pairs = pairs(layout);
        double count = pairs.stream()
                .mapToDouble(pair -> layout.cellCount()
                        * (1 - 1.0 / variables.get(pair[0]).size())
                        * (1 - 1.0 / variables.get(pair[1]).size()))
                .sum();
        if (count > MAX_PARAMETERS) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The table is too large: its {cells:,d} cells make {constraints:,.0f} constraints, and the limit that keeps memory and time in reach is {limit:,d} (20 binary variables).",
                    "Choose fewer variables with `vars`, merge categories, or use a test that needs no fit.",
                    layout.cellCount(),
                    count,
                    MAX_PARAMETERS);
        }
        Memory.require(count * BYTES_PER_PARAMETER, "A table of " + layout.cellCount() + " cells");
        if (pairs.isEmpty()) {
            return Parameters.logLinear(SparseMatrix.zero(0, layout.cellCount()));
        }
        Minors minors = new Minors(layout, pairs);
        IntFunction<Coordinates> coordinates =
                row -> coordinates(layout, pairs.get(minors.pairOf(row)), layout.levels(minors.corner(row)));
        return Parameters.logLinear(minors.matrix()).located(coordinates).labelled(row -> {
            int[] at = layout.levels(minors.corner(row));
            StringJoiner given = new StringJoiner(", ", " given ", "").setEmptyValue("");
            coordinates
                    .apply(row)
                    .given()
                    .forEach(place -> given.add(
                            place.variable() + "=" + place.categories().get(0)));
            return Arrays.stream(pairs.get(minors.pairOf(row)))
                    .mapToObj(v -> new Cuts(variables.get(v), Dependence.Pooling.NONE).label(at[v]))
                    .collect(Collectors.joining(" x ", "", given.toString()));
        });
    }

    private static List<int[]> pairs(Layout layout) {
        List<Variable> variables = layout.variables();
        List<int[]> pairs = new ArrayList<>();
        for (int first = layout.strata().size(); first < variables.size(); first++) {
            for (int second = first + 1; second < variables.size(); second++) {
                if (variables.get(first).size() > 1 && variables.get(second).size() > 1) {
                    pairs.add(new int[] {first, second});
                }
            }
        }
        return pairs;
    }

    /**
     * A number that lies on the same side of each threshold as the deviance of the fit that keeps these parameters at
     * least 0. It comes from a few passes over them, and is empty if those do not settle it.
     *
     * @since 2
     */
    public static OptionalDouble devianceBeside(Layout layout, double[] counts, double... thresholds) {
        return new DualAscent(layout, pairs(layout), counts).bound(thresholds);
    }

    private static Coordinates coordinates(Layout layout, int[] pair, int[] at) {
        List<Variable> variables = layout.variables();
        return Coordinates.of(
                        Coordinates.Position.cut(variables.get(pair[0]), at[pair[0]]),
                        Coordinates.Position.cut(variables.get(pair[1]), at[pair[1]]))
                .alsoGiven(IntStream.range(0, at.length)
                        .filter(v -> v != pair[0] && v != pair[1])
                        .mapToObj(v -> Coordinates.Position.level(variables.get(v), at[v]))
                        .toList());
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
        Function<SparseMatrix, Set<Object>> rows = m -> IntStream.range(0, m.rows())
                .<Object>mapToObj(row -> Form.key(m, row, 1))
                .collect(Collectors.toSet());
        return stated.equals(local)
                || (stated.rows() == local.rows() && rows.apply(stated).equals(rows.apply(local)));
    }
}
