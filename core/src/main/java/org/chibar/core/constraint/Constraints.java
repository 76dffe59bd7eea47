package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.chibar.core.table.Layout;

/**
 * A hypothesis worked out for one layout: each parameter with its relation and bound.
 *
 * <p>Solvers see the slacks, {@code sign · (parameter − bound)}, which are 0 for an equality and at least 0 for an
 * inequality. Multipliers belong to the slacks, so an inequality's is never negative. Instances are immutable.
 */
public final class Constraints {
    private final Layout layout;
    private final Parameters parameters;
    private final Relation[] relations;
    private final double[] bounds;
    private final boolean anyAtMost;

    Constraints(Layout layout, Parameters parameters, Relation[] relations, double[] bounds) {
        this.layout = layout;
        this.parameters = parameters;
        this.relations = relations;
        this.bounds = bounds;
        this.anyAtMost = Arrays.asList(relations).contains(Relation.AT_MOST);
    }

    /** The layout whose cells are constrained. */
    public Layout layout() {
        return layout;
    }

    /** The constrained parameters, one per constraint. */
    public Parameters parameters() {
        return parameters;
    }

    /** The number of constraints. */
    public int size() {
        return relations.length;
    }

    /** How a constraint's parameter compares with its bound. */
    public Relation relation(int index) {
        return relations[index];
    }

    /** A constraint's bound. */
    public double bound(int index) {
        return bounds[index];
    }

    /** Whether a constraint is an equality. */
    public boolean isEquality(int index) {
        return relations[index] == Relation.EQUAL;
    }

    /** The slacks at {@code log p}. */
    public double[] slacks(double[] logProbabilities) {
        double[] slacks = parameters.values(logProbabilities);
        Arrays.setAll(slacks, row -> relations[row].sign() * (slacks[row] - bounds[row]));
        return slacks;
    }

    /** How far a constraint with this slack is from holding; 0 if it holds. */
    public double violation(int index, double slack) {
        return isEquality(index) ? Math.abs(slack) : Math.max(0, -slack);
    }

    /** The derivatives of the slacks with respect to {@code log p}, which must be finite. */
    public SparseMatrix jacobian(double[] logProbabilities) {
        return oriented(parameters.jacobian(logProbabilities));
    }

    /** A matrix with one row per parameter, such as K or A, turned to face the slacks. */
    public SparseMatrix oriented(SparseMatrix rows) {
        return anyAtMost ? rows.scaled(row -> relations[row].sign(), column -> 1) : rows;
    }

    /** The constraints that every table has besides: one row per stratum, which adds up its cells with weights. */
    public SparseMatrix stratumSums(IntToDoubleFunction cellWeight) {
        SparseMatrix.Builder sums = SparseMatrix.builder(layout.cellCount());
        for (int cell = 0, size = layout.stratumSize(); cell < layout.cellCount(); cell++) {
            sums.add(cell, cellWeight.applyAsDouble(cell));
            if ((cell + 1) % size == 0) {
                sums.endRow();
            }
        }
        return sums.build();
    }

    @Override
    public String toString() {
        return size() + " constraints on " + layout;
    }
}
