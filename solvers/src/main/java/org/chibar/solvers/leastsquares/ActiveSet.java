package org.chibar.solvers.leastsquares;

import java.util.Arrays;
import org.chibar.core.InputException;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;

/**
 * One run of Lawson and Hanson's method on the multipliers of a projection.
 *
 * <p>The passive rows are those whose multipliers may be non-zero. They hold with equality and are kept linearly
 * independent. A violated row that depends on them can only occur with non-zero bounds; it then replaces one of them,
 * as in Goldfarb and Idnani's method.
 */
public final class ActiveSet {
    /** A row within this relative distance of the passive rows' span depends on them. */
    private static final double DEPENDENT = 1e-9;

    /** A squared relative distance this large survives the cancellation in the normal equations. */
    private static final double CLEARLY_INDEPENDENT = 1e-3;

    private static final double VIOLATED = 1e-13;
    private static final double INFEASIBLE = 1e-6;

    /** Bounds are often computed, so dependent rows may disagree by this much without contradicting. */
    private static final double ROUNDED_BOUND = 1e-9;

    private final ProjectionProblem problem;
    private final Polyhedron polyhedron;
    private final SparseMatrix matrix;
    private final Execution execution;
    private final UpdatedCholesky factor;
    private final double[] target;
    private final double[] x;
    private final double[] multipliers;
    private final double[] inverseNorms;
    private final double[] shortfalls;
    private final double leastThatMatters;
    private boolean anyEquality;
    private final int[] passive;
    /** Rows that may not enter: the passive ones, and those whose violation is only rounding. */
    private final boolean[] barred;

    // The entering row is Σ coefficients · passive rows + remainder.
    private final double[] leading;
    private final double[] coefficients;
    private final double[] remainder;
    private final double[] scratch;

    private int size;
    private int steps;

    public ActiveSet(ProjectionProblem problem, Execution execution) {
        this.problem = problem;
        this.polyhedron = problem.polyhedron();
        this.matrix = polyhedron.matrix();
        this.execution = execution;
        int capacity = Math.min(matrix.rows(), matrix.columns());
        this.factor = new UpdatedCholesky(capacity);
        this.target = problem.target();
        this.x = problem.target();
        this.multipliers = problem.start();
        this.inverseNorms = new double[matrix.rows()];
        this.shortfalls = new double[matrix.rows()];
        double longest = 10;
        for (int row = 0; row < inverseNorms.length; row++) {
            double norm = polyhedron.rowNorm(row);
            inverseNorms[row] = norm > 0 ? 1 / norm : 1;
            longest = norm > longest ? norm : longest;
        }
        this.leastThatMatters = 10 * VIOLATED / longest;
        this.passive = new int[capacity];
        this.barred = new boolean[matrix.rows()];
        this.leading = new double[capacity];
        this.coefficients = new double[capacity];
        this.scratch = new double[capacity];
        this.remainder = new double[matrix.columns()];
    }

    public Solution solve() {
        execution.checkCancelled();
        if (Hildreth.suits(polyhedron) && Arrays.stream(multipliers).allMatch(multiplier -> multiplier == 0)) {
            for (int row : Hildreth.guess(matrix, inverseNorms, target, multipliers)) {
                admitIfClear(row);
            }
            Solution guessed = finish();
            return guessed.certificate().converged() ? guessed : new ActiveSet(problem, execution).solveFromStart();
        }
        return solveFromStart();
    }

    private Solution solveFromStart() {
        // Equalities go first, so that all of their rank is passive throughout.
        for (int row = 0; row < multipliers.length; row++) {
            if (polyhedron.isEquality(row)) {
                anyEquality = true;
                admit(row);
            }
        }
        for (int row = 0; row < multipliers.length; row++) {
            if (!polyhedron.isEquality(row)) {
                multipliers[row] = Math.max(0, multipliers[row]);
                if (multipliers[row] > 0) {
                    admit(row);
                }
            }
        }
        return finish();
    }

    private Solution finish() {
        int limit = 100 * (passive.length + 10);
        for (int k = 0; k < size; k++) {
            matrix.addRowTo(passive[k], multipliers[passive[k]], x);
        }
        settle();
        // Updates let rounding build up, so each round ends by solving afresh and looking again.
        for (int round = 0; round < 4; round++) {
            double scale = Math.max(length(target), length(x));
            int row = mostViolated(scale);
            if (row < 0) {
                break;
            }
            for (; row >= 0 && steps < limit; row = mostViolated(scale)) {
                enter(row, scale);
            }
            settle();
        }
        return problem.certify(x, multipliers, steps);
    }

    private void admit(int row) {
        double distance = decompose(row);
        if (distance > 0) {
            append(row, distance);
        } else {
            multipliers[row] = 0;
        }
    }

    /** Takes a row that is clearly independent of the passive ones, which needs only half of {@link #decompose}. */
    private void admitIfClear(int row) {
        if (size % 16 == 15) {
            execution.checkCancelled();
        }
        Arrays.fill(remainder, 0);
        matrix.addRowTo(row, 1, remainder);
        for (int k = 0; k < size; k++) {
            leading[k] = matrix.dot(passive[k], remainder);
        }
        factor.forward(leading);
        double whole = polyhedron.rowNorm(row) * polyhedron.rowNorm(row);
        double left = whole;
        for (int k = 0; k < size; k++) {
            left -= leading[k] * leading[k];
        }
        if (left > CLEARLY_INDEPENDENT * whole && size < passive.length) {
            append(row, Math.sqrt(left));
        } else {
            multipliers[row] = 0;
        }
    }

    private int mostViolated(double scale) {
        // The products come first, in a loop with no branch that depends on them.
        for (int row = 0; row < shortfalls.length; row++) {
            shortfalls[row] = polyhedron.bound(row) - matrix.dot(row, x);
        }
        for (int row = 0; anyEquality && row < shortfalls.length; row++) {
            shortfalls[row] = polyhedron.isEquality(row) ? Math.abs(shortfalls[row]) : shortfalls[row];
        }
        int worst = -1;
        // Nothing smaller can matter, so the rounding in the passive rows stays out of the branch.
        double largest = leastThatMatters * Math.max(scale, Double.MIN_NORMAL);
        for (int row = 0; row < shortfalls.length; row++) {
            double violation = shortfalls[row] * inverseNorms[row];
            if (violation > largest && !barred[row] && matters(row, shortfalls[row], scale)) {
                largest = violation;
                worst = row;
            }
        }
        return worst;
    }

    /** A shortfall counts as a distance, and also in the row's own units, which a very long row would hide. */
    private boolean matters(int row, double shortfall, double scale) {
        return shortfall * inverseNorms[row] > VIOLATED * scale || shortfall > 10 * VIOLATED * Math.max(1, scale);
    }

    /** Raises a row's multiplier until the row holds, releasing passive rows whose multipliers reach 0 on the way. */
    private void enter(int row, double scale) {
        while (true) {
            steps++;
            double shortfall = polyhedron.bound(row) - matrix.dot(row, x);
            double distance = decompose(row);
            if (distance == 0 && multipliers[row] == 0) {
                // A dependent row's shortfall follows from the bounds alone, which avoids the rounding in x.
                double lack = polyhedron.bound(row);
                for (int k = 0; k < size; k++) {
                    lack -= coefficients[k] * polyhedron.bound(passive[k]);
                }
                if (!matters(row, 0.1 * lack * Math.signum(shortfall), scale)) {
                    barred[row] = true;
                    return;
                }
            }
            double step = distance > 0 ? shortfall / (distance * distance) : Double.POSITIVE_INFINITY;
            int blocking = -1;
            for (int k = 0; k < size; k++) {
                // The rarely true test is first, since the others are a toss-up for the branch predictor.
                if (multipliers[passive[k]] < step * coefficients[k]
                        && falls(k, row, distance)
                        && !polyhedron.isEquality(passive[k])) {
                    step = multipliers[passive[k]] / coefficients[k];
                    blocking = k;
                }
            }
            if (Double.isInfinite(step) || (distance == 0 && polyhedron.isEquality(row))) {
                if (Math.abs(shortfall) > Math.max(ROUNDED_BOUND, INFEASIBLE * scale / inverseNorms[row])) {
                    throw InputException.of(
                            InputException.INFEASIBLE,
                            "The constraints contradict each other.",
                            "Remove or relax one of them.");
                }
                barred[row] = true;
                return;
            }
            multipliers[row] += step;
            for (int k = 0; k < size; k++) {
                multipliers[passive[k]] -= step * coefficients[k];
            }
            Numerics.addScaled(x, step, remainder);
            if (blocking < 0) {
                append(row, distance);
                return;
            }
            release(blocking);
        }
    }

    private boolean falls(int position, int entering, double distance) {
        return coefficients[position] * polyhedron.rowNorm(passive[position]) * inverseNorms[entering]
                > (distance > 0 ? 0 : DEPENDENT);
    }

    /** Splits a row into its part in the passive rows' span and the rest, whose length is returned; 0 if dependent. */
    private double decompose(int row) {
        if (size % 16 == 15) {
            execution.checkCancelled();
        }
        Arrays.fill(remainder, 0);
        Arrays.fill(coefficients, 0, size, 0);
        Arrays.fill(leading, 0, size, 0);
        matrix.addRowTo(row, 1, remainder);
        double norm = polyhedron.rowNorm(row);
        double distance = norm;
        // Normal equations square the condition number. Repeating on the remainder wins it back where that matters.
        for (int pass = 0; pass < 4 && distance > DEPENDENT * norm; pass++) {
            for (int k = 0; k < size; k++) {
                scratch[k] = matrix.dot(passive[k], remainder);
            }
            factor.forward(scratch);
            for (int k = 0; k < size; k++) {
                leading[k] += scratch[k];
            }
            factor.backward(scratch);
            for (int k = 0; k < size; k++) {
                coefficients[k] += scratch[k];
                matrix.addRowTo(passive[k], -scratch[k], remainder);
            }
            double before = distance;
            distance = length(remainder);
            if (distance > (pass == 0 ? 0.01 : 0.5) * before) {
                break;
            }
        }
        return distance > DEPENDENT * norm && size < passive.length ? distance : 0;
    }

    /** Lawson and Hanson's inner loop: moves toward the passive rows' least-squares solution as far as signs allow. */
    private void settle() {
        Arrays.fill(barred, false);
        for (int k = 0; k < size; k++) {
            barred[passive[k]] = true;
        }
        for (int full = 0; full < 2 && size > 0; ) {
            for (int k = 0; k < size; k++) {
                scratch[k] = polyhedron.bound(passive[k]) - matrix.dot(passive[k], x);
            }
            factor.forward(scratch);
            factor.backward(scratch);
            double step = 1;
            int blocking = -1;
            for (int k = 0; k < size; k++) {
                if (!polyhedron.isEquality(passive[k]) && multipliers[passive[k]] + step * scratch[k] < 0) {
                    step = scratch[k] < 0 ? Math.max(0, -multipliers[passive[k]] / scratch[k]) : 0;
                    blocking = k;
                }
            }
            for (int k = 0; k < size; k++) {
                multipliers[passive[k]] += step * scratch[k];
                matrix.addRowTo(passive[k], step * scratch[k], x);
            }
            if (blocking < 0) {
                full++;
            } else {
                release(blocking);
            }
        }
    }

    private void append(int row, double distance) {
        factor.append(leading, distance);
        passive[size++] = row;
        barred[row] = true;
    }

    private void release(int position) {
        multipliers[passive[position]] = 0;
        barred[passive[position]] = false;
        System.arraycopy(passive, position + 1, passive, position, --size - position);
        factor.remove(position);
    }

    private static double length(double[] vector) {
        return Math.sqrt(Numerics.dot(vector, vector));
    }
}
