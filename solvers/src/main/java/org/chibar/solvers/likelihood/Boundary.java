package org.chibar.solvers.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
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
        final BitSet rows;

        Direction(double[] step, int[] cells, BitSet rows) {
            this.step = step;
            this.cells = cells;
            this.rows = rows;
        }
    }

    private final Constraints constraints;
    private final SparseMatrix matrix;
    private final double[] counts;
    private final boolean[] empty;
    private final BitSet released = new BitSet();
    private final List<Direction> directions = new ArrayList<>();

    /** Finds the boundary. For other kinds of constraint it has the structural zeros alone. */
    public Boundary(LikelihoodProblem problem, Execution execution) {
        this.constraints = problem.constraints();
        this.matrix = constraints.oriented(constraints.parameters().logCoefficients());
        this.counts = problem.counts();
        this.empty = new boolean[counts.length];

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
            more = project(doubtful(), execution);
        }
    }

    public boolean isEmpty(int cell) {
        return empty[cell];
    }

    /** The rows that still constrain the fit. */
    public int[] keptRows() {
        int[] kept = new int[constraints.size() - released.cardinality()];
        for (int k = 0, row = -1; k < kept.length; k++) {
            row = released.nextClearBit(row + 1);
            kept[k] = row;
        }
        return kept;
    }

    /** Whether a row still constrains the fit. */
    public boolean isKept(int row) {
        return !released.get(row);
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
            double[] farthest = {distance};
            if (!direction.rows.isEmpty()) {
                constraints.slacks(limit, (from, count, slacks) -> {
                    for (int row = direction.rows.nextSetBit(from);
                            row >= 0 && row < from + count;
                            row = direction.rows.nextSetBit(row + 1)) {
                        if (slacks[row - from] < 1) {
                            farthest[0] =
                                    Math.max(farthest[0], (1 - slacks[row - from]) / matrix.dot(row, direction.step));
                        }
                    }
                });
            }
            Numerics.addScaled(limit, farthest[0], direction.step);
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
        BitSet rows = new BitSet();
        BitSet broken = new BitSet();
        if (movesRows) {
            matrix.times(step, (from, count, changes) -> {
                for (int k = 0; k < count; k++) {
                    if (changes[k] != 0 && isKept(from + k)) {
                        double change = changes[k] / matrix.rowNorm(from + k);
                        broken.set(from + k, constraints.violation(from + k, change) > NOISE);
                        rows.set(from + k, change > NOISE);
                    }
                }
            });
        }
        if (!broken.isEmpty()) {
            return false;
        }
        Arrays.stream(cells).forEach(cell -> empty[cell] = true);
        released.or(rows);
        directions.add(new Direction(step, cells, rows));
        return true;
    }

    private boolean isAllPositive() {
        return Arrays.stream(doubtful()).allMatch(cell -> cell == 0);
    }

    /**
     * 0 for the observed cells and for those that a row holds up: if its falling cells are positive, so are its rising
     * ones. The others have 1.
     */
    private double[] doubtful() {
        double[] doubtful =
                Arrays.stream(counts).map(count -> count > 0 ? 0 : 1).toArray();
        double before = Double.POSITIVE_INFINITY;
        for (double left = Arrays.stream(doubtful).sum();
                left > 0 && left < before;
                left = Arrays.stream(doubtful).sum()) {
            before = left;
            matrix.times(doubtful, (from, count, products) -> {
                for (int k = 0; k < count; k++) {
                    // A row proves its doubtful cells positive only if their coefficients all have one sign.
                    if ((products[k] > 0 || (products[k] < 0 && constraints.isEquality(from + k)))
                            && isKept(from + k)) {
                        spread(from + k, Math.signum(products[k]), doubtful);
                    }
                }
            });
        }
        return doubtful;
    }

    private void spread(int row, double sign, double[] doubtful) {
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            int cell = matrix.column(e);
            if (empty[cell] || (sign * matrix.value(e) < 0 && doubtful[cell] > 0)) {
                return;
            }
        }
        for (int e = matrix.start(row); e < matrix.start(row + 1); e++) {
            doubtful[matrix.column(e)] = 0;
        }
    }

    /** Projects "lower every doubtful cell" onto the cone of directions. The result is 0 only if none is left. */
    private boolean project(double[] doubtful, Execution execution) {
        int[] unknown =
                IntStream.range(0, counts.length).filter(i -> doubtful[i] > 0).toArray();
        double[] target =
                Arrays.stream(unknown).mapToDouble(i -> empty[i] ? 0 : -1).toArray();
        if (unknown.length > MAX_PROJECTED_CELLS || Arrays.stream(target).allMatch(x -> x == 0)) {
            return false;
        }
        SparseMatrix pick = SparseMatrix.identity(counts.length).selectRows(unknown);
        // Only the rows that meet a doubtful cell can bind. Those of minors are a few among millions.
        double[] marks = IntStream.range(0, counts.length)
                .mapToDouble(i -> doubtful[i] * (2 + Math.sin(i * (double) i)))
                .toArray();
        IntStream.Builder meeting = IntStream.builder();
        matrix.times(
                marks,
                (from, count, products) -> IntStream.range(from, from + count)
                        .filter(row -> products[row - from] != 0 && isKept(row))
                        .forEach(meeting));
        int[] kept = meeting.build().toArray();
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
