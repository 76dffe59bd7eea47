package org.chibar.solvers.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.leastsquares.ActiveSet;

/**
 * The cells that the maximum leaves empty, found before any iteration, for constraints {@code R·log p ≥ c} made of
 * contrasts.
 *
 * <p>A cell is fitted as zero exactly when some direction d lowers it, keeps the observed cells still, raises no cell,
 * and has {@code R·d ≥ 0}. Far along d, the rows with {@code R·d > 0} hold by themselves. In the other rows the empty
 * cells stay on as free variables that the likelihood does not see: they carry constraints across the gaps. What is
 * left has a finite maximum, so solvers need not chase a limit.
 */
public final class Boundary {

    private static final int MAX_PROJECTED_CELLS = 1024;
    private static final double NOISE = 1e-7;

    /** A direction, with the cells that it was the first to empty and the rows that it was the first to release. */
    private static final class Direction {
        final double[] step;
        final int[] cells;
        final int[] rows;

        Direction(double[] step, int[] cells, int[] rows) {
            this.step = step;
            this.cells = cells;
            this.rows = rows;
        }
    }

    private final Constraints constraints;
    private final SparseMatrix matrix;
    private final double[] counts;
    private final boolean[] empty;
    private final boolean[] released;
    private final List<Direction> directions = new ArrayList<>();

    /** Finds the boundary. For other kinds of constraint it has the structural zeros alone. */
    public Boundary(LikelihoodProblem problem, Execution execution) {
        this.constraints = problem.constraints();
        this.matrix = constraints.oriented(constraints.parameters().logCoefficients());
        this.counts = problem.counts();
        this.empty = new boolean[counts.length];
        this.released = new boolean[constraints.size()];
        if (constraints.layout().hasStructuralZeros()) {
            accept(
                    IntStream.range(0, counts.length)
                            .mapToDouble(i -> constraints.layout().isStructuralZero(i) ? -1 : 0)
                            .toArray(),
                    false);
        }
        if (!problem.isLogContrast() || isAllPositive()) {
            return;
        }
        // Unobserved slices and corners are cheap to try, and are all there is for MTP2 and for independence.
        EmptyBlocks.of(constraints.layout(), counts).forEach(step -> accept(step, true));
        boolean more = true;
        while (more) {
            more = project(provablyPositive(), execution);
        }
    }

    public boolean isEmpty(int cell) {
        return empty[cell];
    }

    /** The rows that still constrain the fit. */
    public int[] keptRows() {
        int[] kept = new int[released.length];
        int size = 0;
        for (int row = 0; row < released.length; row++) {
            if (!released[row]) {
                kept[size++] = row;
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /** Moves a solution of the kept rows out to the limit, where every row holds and the empty cells are exactly 0. */
    public double[] limit(double[] logs) {
        if (directions.isEmpty()) {
            return logs;
        }
        double[] limit = logs.clone();
        double top = IntStream.range(0, logs.length)
                .filter(i -> !empty[i])
                .mapToDouble(i -> logs[i])
                .min()
                .orElseThrow();
        for (int k = directions.size() - 1; k >= 0; k--) {
            Direction direction = directions.get(k);
            double distance = 0;
            for (int cell : direction.cells) {
                distance = Math.max(distance, (top + LikelihoodProblem.LOG_ZERO - limit[cell]) / direction.step[cell]);
            }
            for (int row : direction.rows) {
                double slack =
                        matrix.dot(row, limit) - constraints.relation(row).sign() * constraints.bound(row);
                distance = Math.max(distance, (1 - slack) / matrix.dot(row, direction.step));
            }
            for (int i = 0; i < limit.length; i++) {
                limit[i] += distance * direction.step[i];
            }
        }
        return limit;
    }

    /** Takes a direction if the kept rows allow it and it empties a further cell. */
    private boolean accept(double[] step, boolean movesRows) {
        int[] cells = IntStream.range(0, step.length)
                .filter(i -> !empty[i] && step[i] < -NOISE)
                .toArray();
        if (cells.length == 0) {
            return false;
        }
        IntStream.Builder rows = IntStream.builder();
        for (int row = 0; movesRows && row < released.length; row++) {
            double change = released[row] ? 0 : matrix.dot(row, step);
            if (change != 0) {
                change /= matrix.rowNorm(row);
                if (constraints.violation(row, change) > NOISE) {
                    return false;
                }
                if (change > NOISE) {
                    rows.add(row);
                }
            }
        }
        Direction direction = new Direction(step, cells, rows.build().toArray());
        Arrays.stream(direction.cells).forEach(cell -> empty[cell] = true);
        Arrays.stream(direction.rows).forEach(row -> released[row] = true);
        directions.add(direction);
        return true;
    }

    private boolean isAllPositive() {
        for (boolean positive : provablyPositive()) {
            if (!positive) {
                return false;
            }
        }
        return true;
    }

    /** The observed cells, and those that a row holds up: if its falling cells are positive, so are its rising ones. */
    private boolean[] provablyPositive() {
        boolean[] positive = new boolean[counts.length];
        boolean changed = false;
        for (int i = 0; i < counts.length; i++) {
            positive[i] = counts[i] > 0;
            changed |= !positive[i];
        }
        while (changed) {
            changed = false;
            for (int row = 0; row < released.length; row++) {
                if (!released[row]) {
                    changed |= spread(row, 1, positive) || (constraints.isEquality(row) && spread(row, -1, positive));
                }
            }
        }
        return positive;
    }

    private boolean spread(int row, int sign, boolean[] positive) {
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            int cell = matrix.column(e);
            if (empty[cell] || (sign * matrix.value(e) < 0 && !positive[cell])) {
                return false;
            }
        }
        boolean changed = false;
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            changed |= !positive[matrix.column(e)];
            positive[matrix.column(e)] = true;
        }
        return changed;
    }

    /** Projects "lower every doubtful cell" onto the cone of directions. The result is 0 only if none is left. */
    private boolean project(boolean[] positive, Execution execution) {
        int[] unknown =
                IntStream.range(0, counts.length).filter(i -> !positive[i]).toArray();
        double[] target =
                Arrays.stream(unknown).mapToDouble(i -> empty[i] ? 0 : -1).toArray();
        if (unknown.length > MAX_PROJECTED_CELLS || Arrays.stream(target).allMatch(x -> x == 0)) {
            return false;
        }
        SparseMatrix pick = SparseMatrix.identity(counts.length).selectRows(unknown);
        int[] kept = keptRows();
        SparseMatrix noRise = SparseMatrix.identity(unknown.length).scaled(k -> target[k], k -> 1);
        Polyhedron cone = Polyhedron.cone(
                        SparseMatrix.stack(List.of(matrix.selectRows(kept).times(pick.transpose()), noRise)))
                .withEqualities(row -> row < kept.length && constraints.isEquality(kept[row]));
        Solution projection = new ActiveSet(ProjectionProblem.of(cone, target), execution).solve();
        double[] step = Arrays.stream(projection.point())
                .map(x -> Math.abs(x) > NOISE ? x : 0)
                .toArray();
        return projection.certificate().converged() && accept(pick.transposeTimes(step), true);
    }
}
