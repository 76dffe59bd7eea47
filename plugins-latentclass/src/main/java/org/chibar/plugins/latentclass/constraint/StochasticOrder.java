package org.chibar.plugins.latentclass.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;

/**
 * Recognizes constraints that compare an item's tail in neighbouring classes, whatever they were called. As differences
 * of conditional probabilities they make the M step convex, and for a binary item an isotonic regression.
 */
public final class StochasticOrder {

    /** Two functions that agree to this on the probes are the same. */
    private static final double SAME_VALUE = 1e-11;

    private StochasticOrder() {}

    /** A positive table with no pattern. Smooth functions that agree on two of these are the same function. */
    public static double[] probe(int cells, int which) {
        return IntStream.rangeClosed(1, cells)
                .mapToDouble(cell -> Math.exp(Math.sin(which + 7.0 * which * cell * cell)))
                .toArray();
    }

    /** The same constraints, row for row, as linear ones with the classes as strata; empty if they are of another kind. */
    static Optional<Constraints> asLinear(Constraints stated) {
        Layout joint = stated.layout();
        Layout layout = Layout.stratified(
                joint.variables().subList(0, 1), joint.variables().subList(1, 2));
        int levels = layout.stratumSize();
        if (stated.size() == 0
                || IntStream.range(0, stated.size()).anyMatch(row -> stated.isEquality(row) != stated.isEquality(0))) {
            return Optional.empty();
        }
        List<double[]> tables = List.of(probe(joint.cellCount(), 1), probe(joint.cellCount(), 2));
        List<double[]> slacks = tables.stream()
                .map(table -> stated.slacks(joint.logProportions(table)))
                .toList();
        SparseMatrix.Builder rows = SparseMatrix.builder(joint.cellCount());
        for (int row = 0; row < stated.size(); row++) {
            double[] wanted = {slacks.get(0)[row], slacks.get(1)[row]};
            boolean found = false;
            // The cell is the lowest of the tail in the higher class.
            for (int cell = levels; cell < joint.cellCount() && !found; cell++) {
                int sign = cell % levels == 0 ? 0 : sign(tables, cell, levels, wanted);
                for (int i = cell; sign != 0 && i % levels != 0; i++) {
                    rows.add(i, sign).add(i - levels, -sign);
                }
                found = sign != 0;
            }
            if (!found) {
                return Optional.empty();
            }
            rows.endRow();
        }
        Parameters linear = Parameters.linear(rows.build());
        return Optional.of(Hypothesis.of(unused -> linear, stated.isEquality(0) ? Relation.EQUAL : Relation.AT_LEAST, 0)
                        .on(layout))
                .filter(constraints -> constraints.size() == stated.size());
    }

    /** ±1 if the values are ± the rise in the tail or in its logit; otherwise 0. */
    private static int sign(List<double[]> tables, int cell, int levels, double[] values) {
        for (DoubleUnaryOperator scale : List.<DoubleUnaryOperator>of(p -> p, p -> Math.log(p / (1 - p)))) {
            double[] rises = tables.stream()
                    .mapToDouble(table -> scale.applyAsDouble(tail(table, cell, levels))
                            - scale.applyAsDouble(tail(table, cell - levels, levels)))
                    .toArray();
            int sign = rises[0] * values[0] > 0 ? 1 : -1;
            if (Math.abs(sign * rises[0] - values[0]) + Math.abs(sign * rises[1] - values[1]) < SAME_VALUE) {
                return sign;
            }
        }
        return 0;
    }

    private static double tail(double[] table, int cell, int levels) {
        int from = cell - cell % levels;
        return Arrays.stream(table, cell, from + levels).sum()
                / Arrays.stream(table, from, from + levels).sum();
    }
}
