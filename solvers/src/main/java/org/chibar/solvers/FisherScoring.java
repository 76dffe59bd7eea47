package org.chibar.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;

/**
 * One run of constrained Fisher scoring in {@code log p}.
 *
 * <p>Each step maximizes a quadratic model of the likelihood under the linearized constraints. After whitening that is
 * a projection, which goes to the best least-squares solver installed. A line search on the likelihood, less a penalty
 * for violations, sets the length.
 */
final class FisherScoring {
    private static final int MAX_STEPS = 1000;
    private static final double MAX_LOG_STEP = 4;

    private final LikelihoodProblem problem;
    private final Constraints constraints;
    private final Context context;
    private final Boundary boundary;
    private final int[] rows;
    private final double[] counts;
    private final double[] totals;
    private final int stratumSize;
    private final double[] penalties;

    /** The least share of its information that a cell's weight keeps. It falls while full steps succeed. */
    private double damping = 1;

    private double[] lastDirection = {};
    private double lastLength;
    private double[] logs;
    /** One per kept row, then one per stratum where the steps must keep its total. */
    private double[] multipliers;

    FisherScoring(LikelihoodProblem problem, Context context) {
        this.problem = problem;
        this.constraints = problem.constraints();
        this.context = context;
        this.boundary = new Boundary(problem, context.execution());
        this.rows = boundary.keptRows();
        this.counts = problem.counts();
        this.totals = constraints.layout().stratumTotals(counts);
        this.stratumSize = constraints.layout().stratumSize();
        this.penalties = new double[rows.length];
        this.multipliers = new double[rows.length + (problem.isLogContrast() ? 0 : totals.length)];
        problem.startMultipliers()
                .ifPresent(given -> IntStream.range(0, rows.length).forEach(k -> multipliers[k] = given[rows[k]]));
        double[] start = problem.start()
                .orElseGet(() -> IntStream.range(0, counts.length)
                        .mapToDouble(
                                i -> counts[i] > 0 ? counts[i] : Math.min(0.5, totals[i / stratumSize] / stratumSize))
                        .toArray());
        this.logs = normalized(Arrays.stream(start).map(Math::log).toArray());
    }

    Solution solve() {
        Candidates candidates = new Candidates(problem, boundary);
        int step = 0;
        while (!candidates.offer(logs, multipliers, step) && step < MAX_STEPS && advance(step)) {
            step++;
        }
        return candidates.result();
    }

    private boolean advance(int step) {
        context.execution().checkCancelled();
        double[] expected = IntStream.range(0, logs.length)
                .mapToDouble(i -> expected(logs, i))
                .toArray();
        SparseMatrix jacobian = constraints.jacobian(logs).selectRows(rows);
        double[] roots =
                Arrays.stream(weights(expected, jacobian)).map(Math::sqrt).toArray();
        double[] slacks = constraints.slacks(logs);
        double[] bounds = new double[multipliers.length];
        for (int k = 0; k < rows.length; k++) {
            bounds[k] = -slacks[rows[k]];
        }
        SparseMatrix whitened = withTotals(jacobian).scaled(row -> 1, i -> 1 / roots[i]);
        ProjectionProblem projection = ProjectionProblem.of(
                        Polyhedron.cone(whitened)
                                .withBounds(bounds)
                                .withEqualities(k -> k >= rows.length || constraints.isEquality(rows[k])),
                        IntStream.range(0, logs.length)
                                .mapToDouble(i -> (counts[i] - expected[i]) / roots[i])
                                .toArray())
                .startingFrom(multipliers);
        Solution solution;
        try {
            solution = context.bestSolver(projection).solve(projection, context);
        } catch (InputException e) {
            // Only at the start, and only if the linearization is exact, does this show that nothing is feasible.
            if (step == 0 && problem.isConvex()) {
                throw e;
            }
            return false;
        }
        double[] direction = solution.point();
        Arrays.setAll(direction, i -> direction[i] / roots[i]);
        multipliers = solution.multipliers();
        return search(direction, expected, slacks);
    }

    /** The Fisher information of each cell, corrected for how the constraints bend the problem. */
    private double[] weights(double[] expected, SparseMatrix jacobian) {
        double[] bend = problem.isLogContrast() ? new double[logs.length] : constraintCurvature();
        double[] steepest = new double[logs.length];
        for (int e = 0; e < jacobian.entries(); e++) {
            int cell = jacobian.column(e);
            steepest[cell] = Math.max(steepest[cell], Math.min(1, Math.abs(jacobian.value(e))));
        }
        // Free variables on the boundary need some weight, but less than any cell that must move with them.
        double least = Arrays.stream(expected).filter(m -> m > 0).min().orElseThrow();
        // With sums inside the logs the diagonal is only part of the curvature, and too little weight overshoots.
        boolean exact = constraints.parameters().takesLogsOfCells();
        double[] weights = new double[logs.length];
        for (int i = 0; i < weights.length; i++) {
            // The floor keeps the least squares well conditioned. It shortens steps but does not move the maximum.
            double floor = Math.max(1e-100, 1e-13 * totals[i / stratumSize] * steepest[i] * steepest[i]);
            weights[i] = Math.max(
                    floor,
                    boundary.isEmpty(i)
                            ? 1e-4 * least
                            : Math.max(expected[i] + bend[i], (exact || counts[i] == 0 ? damping : 1) * expected[i]));
        }
        return weights;
    }

    /** The diagonal of minus the Hessian that the constraints add to the Lagrangian. */
    private double[] constraintCurvature() {
        Parameters parameters = constraints.parameters();
        double[] signed = new double[constraints.size()];
        for (int k = 0; k < rows.length; k++) {
            signed[rows[k]] = constraints.relation(rows[k]).sign() * multipliers[k];
        }
        double[] bend = parameters.linearCoefficients().transposeTimes(signed);
        Arrays.setAll(bend, i -> -(bend[i] + multipliers[rows.length + i / stratumSize]) * Math.exp(logs[i]));
        double[] sumWeights = parameters.logCoefficientsAt(logs).transposeTimes(signed);
        SparseMatrix shares = parameters.shares(logs);
        for (int sum = 0; sum < shares.rows(); sum++) {
            for (int e = shares.start(sum); e < shares.start(sum + 1); e++) {
                bend[shares.column(e)] -= sumWeights[sum] * shares.value(e) * (1 - shares.value(e));
            }
        }
        return bend;
    }

    /** Contrasts do not see a stratum's total. For other constraints, a further row per stratum holds it at 1. */
    private SparseMatrix withTotals(SparseMatrix jacobian) {
        if (problem.isLogContrast()) {
            return jacobian;
        }
        return SparseMatrix.stack(List.of(jacobian, constraints.stratumSums(i -> Math.exp(logs[i]))));
    }

    private boolean search(double[] direction, double[] expected, double[] slacks) {
        for (int k = 0; k < rows.length; k++) {
            double needed = 1.5 * Math.abs(multipliers[k]);
            penalties[k] = Math.max(needed, (penalties[k] + needed) / 2);
        }
        double penalty = penalty(slacks);
        double slope = penalty;
        double longest = 0;
        for (int i = 0; i < logs.length; i++) {
            slope += (counts[i] - expected[i]) * direction[i];
            longest = Math.max(longest, boundary.isEmpty(i) ? 0 : Math.abs(direction[i]));
        }
        boolean straight = !problem.isLogContrast() && constraints.parameters().isLinear();
        double rounding =
                1e-14 * (Arrays.stream(totals).sum() + Arrays.stream(penalties).sum());
        double first = Math.min(slope < 1e4 * rounding ? secantLength(direction, expected) : 1, MAX_LOG_STEP / longest);
        for (double length = first, tries = 0; tries < 40; length /= 2, tries++) {
            double[] trial = new double[logs.length];
            for (int i = 0; i < trial.length; i++) {
                trial[i] = logs[i] + (straight ? alongLine(length * direction[i]) : length * direction[i]);
            }
            trial = normalized(trial);
            double gain = penalty - penalty(constraints.slacks(trial));
            for (int i = 0; i < trial.length; i++) {
                gain += counts[i] * (trial[i] - logs[i]);
            }
            if (gain >= 0.1 * length * slope - rounding) {
                logs = trial;
                lastDirection = direction;
                lastLength = length;
                damping = length == 1 ? Math.max(1e-8, damping / 2) : Math.min(1, damping * 4);
                return true;
            }
        }
        return false;
    }

    /** Near the maximum, rounding hides an overshoot from the search. A direction that turns back still shows it. */
    private double secantLength(double[] direction, double[] expected) {
        double along = 0;
        double last = 0;
        for (int i = 0; i < lastDirection.length; i++) {
            along += expected[i] * direction[i] * lastDirection[i];
            last += expected[i] * lastDirection[i] * lastDirection[i];
        }
        return along < last ? Math.min(1, lastLength * last / (last - along)) : 1;
    }

    /** The change in log p for a step taken in p, which keeps linear constraints exact. It bends away from 0. */
    private static double alongLine(double relativeStep) {
        return relativeStep > -0.99 ? Math.log1p(relativeStep) : Math.log(0.01) + relativeStep + 0.99;
    }

    private double penalty(double[] slacks) {
        return IntStream.range(0, rows.length)
                .mapToDouble(k -> penalties[k] * constraints.violation(rows[k], slacks[rows[k]]))
                .sum();
    }

    private double expected(double[] at, int cell) {
        return boundary.isEmpty(cell) ? 0 : totals[cell / stratumSize] * Math.exp(at[cell]);
    }

    /** Shifts each stratum so that its cells, the empty ones aside, sum to 1. */
    private double[] normalized(double[] at) {
        double[] sums = constraints
                .layout()
                .stratumTotals(IntStream.range(0, at.length)
                        .mapToDouble(i -> expected(at, i))
                        .toArray());
        return IntStream.range(0, at.length)
                .mapToDouble(i -> at[i] - Math.log(sums[i / stratumSize] / totals[i / stratumSize]))
                .toArray();
    }
}
