package org.chibar.plugins.compare.goric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;

/** Fits the tables that a hypothesis rules out. */
public final class Complement {
    /** With more inequalities, only those that the data come nearest to breaking are tried. */
    private static final int MAX_FITS = 200;

    /** A deviance below this is that of data that meet the hypothesis. */
    public static final double MET = 1e-7;

    private Complement() {}

    /**
     * The deviance for a hypothesis with no alternatives: 0 unless the data meet the inequalities, and then that of the
     * nearest boundary. Empty if they do and the inequalities are too many to list.
     */
    public static OptionalDouble deviance(Table table, Hypothesis hypothesis, double own, Context context) {
        Layout layout = table.layout();
        Hypothesis only = hypothesis.alternatives(layout).get(0);
        if (own > MET || only.hasEqualities()) {
            return OptionalDouble.of(0);
        }
        Constraints constraints = only.on(layout);
        if (!constraints.isComplete()) {
            return OptionalDouble.empty();
        }
        double[] counts = Arrays.stream(Analysis.of(table, context)
                        .hypothesis(Hypothesis.none())
                        .fit()
                        .fitted())
                .map(count -> count + 0.5)
                .toArray();
        double[] logs = layout.logProportions(counts);
        double[] slacks = constraints.slacks(logs);
        SparseMatrix whitened = constraints.jacobian(logs).scaled(row -> 1, cell -> 1 / Math.sqrt(counts[cell]));
        return IntStream.range(0, constraints.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> slacks[row] / whitened.rowNorm(row)))
                .limit(MAX_FITS)
                .flatMap(row -> beyond(table, constraints, row, context).stream())
                .mapToDouble(Fit::deviance)
                .min();
    }

    /** The fit with one inequality reversed; empty if no table breaks it. */
    private static Optional<Fit> beyond(Table table, Constraints constraints, int row, Context context) {
        Parameters one = constraints
                .parameters()
                .combined(SparseMatrix.identity(constraints.size()).selectRows(row));
        Relation opposite = constraints.relation(row) == Relation.AT_LEAST ? Relation.AT_MOST : Relation.AT_LEAST;
        Hypothesis reversed = Hypothesis.of(layout -> one, opposite, constraints.bound(row));
        return InputException.ifFeasible(Analysis.of(table, context).hypothesis(reversed)::fit);
    }
}
