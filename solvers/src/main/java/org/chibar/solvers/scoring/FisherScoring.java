package org.chibar.solvers.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.likelihood.Boundary;
import org.chibar.solvers.likelihood.Candidates;
import org.jspecify.annotations.Nullable;

/**
 * One run of constrained Fisher scoring in {@code log p}.
 *
 * <p>Each step maximizes a quadratic model of the likelihood under the linearized constraints. After whitening that is
 * a projection, which goes to the best least-squares solver installed. A line search on the likelihood, less a penalty
 * for violations, sets the length.
 */
final class FisherScoring {
    private static final int MAX_STEPS = 1000;

    /** Up to this many cells, a slow run gives up early, so that a solver with second derivatives takes over. */
    private static final int SMALL_TABLE = 64;

    private static final int SMALL_TABLE_STEPS = 200;

    private static final double MAX_LOG_STEP = 4;
    private static final double NEARLY_THERE = 1e-5;

    /** Keeps a weight's inverse root finite. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** The least weight of a constrained cell, as a share of its stratum. */
    private static final double WEIGHT_FLOOR = 1e-13;

    /** The weight of an empty cell, as a share of the smallest fitted count. */
    private static final double FREE_WEIGHT = 1e-4;

    /** The relative rounding in the merit function. */
    private static final double MERIT_ROUNDING = 1e-14;

    /** The damping falls no lower than this. */
    private static final double MIN_DAMPING = 1e-8;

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
    private double[] slacks;
    /** The largest change of a probability in the last step. */
    private double moved;

    private @Nullable Solvers leastSquares;
    /** One per kept row, then one per stratum where the steps must keep its total. */
    private final double[] multipliers;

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
        problem.startMultipliers().ifPresent(given -> {
            for (int k = 0; k < rows.length; k++) {
                multipliers[k] = given[rows[k]];
            }
        });
        Optional<double[]> given = problem.start();
        double[] start = given.orElseGet(counts::clone);
        for (int i = 0; i < start.length; i++) {
            start[i] = Math.log(start[i] > 0 ? start[i] : Math.min(0.5, totals[i / stratumSize] / stratumSize));
        }
        this.logs = normalized(start);
        this.slacks = constraints.slacks(logs);
    }

    Solution solve() {
        Candidates candidates = new Candidates(problem, boundary);
        for (int step = 0; ; step++) {
            // After a long step the fit cannot have converged, and certifying costs as much as a step.
            boolean offered = (moved < NEARLY_THERE || step % 4 == 0)
                    && (step > 0 || problem.startMultipliers().isEmpty());
            if (offered && candidates.offer(logs, multipliers, step)) {
                break;
            }
            if (step == (logs.length <= SMALL_TABLE ? SMALL_TABLE_STEPS : MAX_STEPS) || !advance(step)) {
                if (!offered) {
                    candidates.offer(logs, multipliers, step);
                }
                break;
            }
        }
        return candidates.result();
    }

    private boolean advance(int step) {
        double[] expected = expected(logs);
        double[] curvature = problem.isLogContrast() ? new double[logs.length] : constraintCurvature();
        WorkingRows working = new WorkingRows(constraints, rows, multipliers);
        Optional<double[]> direction;
        do {
            context.execution().checkCancelled();
            direction = direction(step, working.positions(), expected, curvature);
        } while (direction.isPresent() && working.growsAt(ahead(direction.get())));
        return direction.isPresent() && search(direction.get(), expected);
    }

    /** Where the longest step that is allowed would lead. */
    private Supplier<double[]> ahead(double[] direction) {
        return () -> {
            double length = Math.min(
                    1,
                    MAX_LOG_STEP / Arrays.stream(direction).map(Math::abs).max().orElseThrow());
            return normalized(IntStream.range(0, logs.length)
                    .mapToDouble(i -> logs[i] + length * direction[i])
                    .toArray());
        };
    }

    /** The step under the kept rows at some positions, with its multipliers; empty if their linearization is infeasible. */
    private Optional<double[]> direction(int step, int[] positions, double[] expected, double[] curvature) {
        int[] chosen = new int[positions.length];
        int[] places = new int[chosen.length + multipliers.length - rows.length];
        double[] bounds = new double[places.length];
        double[] start = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            places[k] = k < chosen.length ? positions[k] : rows.length + k - chosen.length;
            start[k] = multipliers[places[k]];
            if (k < chosen.length) {
                chosen[k] = rows[positions[k]];
                bounds[k] = -slacks[chosen[k]];
            }
        }
        SparseMatrix jacobian = constraints.jacobian(logs, chosen);
        double[] scales = weights(expected, curvature, jacobian);
        double[] target = new double[logs.length];
        for (int i = 0; i < target.length; i++) {
            scales[i] = 1 / Math.sqrt(scales[i]);
            target[i] = (counts[i] - expected[i]) * scales[i];
        }
        SparseMatrix whitened = withTotals(jacobian).scaled(row -> 1, i -> scales[i]);
        ProjectionProblem projection = ProjectionProblem.of(
                        Polyhedron.cone(whitened)
                                .withBounds(bounds)
                                .withEqualities(k -> k >= chosen.length || constraints.isEquality(chosen[k])),
                        target)
                .startingFrom(start);
        Solution solution;
        try {
            leastSquares = leastSquares == null ? Solvers.best(projection, context) : leastSquares;
            solution = leastSquares.solve(projection).solution();
        } catch (InputException e) {
            // Only at the start, and only if the linearization is exact, does this show that nothing is feasible.
            if (!e.isInfeasible() || (step == 0 && problem.isConvex())) {
                throw e;
            }
            return Optional.empty();
        }
        double[] direction = solution.point();
        for (int i = 0; i < direction.length; i++) {
            direction[i] *= scales[i];
        }
        double[] found = solution.multipliers();
        for (int k = 0; k < places.length; k++) {
            multipliers[places[k]] = found[k];
        }
        return Optional.of(direction);
    }

    /** The Fisher information of each cell, corrected for the curvature of the constraints. */
    private double[] weights(double[] expected, double[] curvature, SparseMatrix jacobian) {
        double[] steepest = new double[logs.length];
        for (int e = 0; e < jacobian.entries(); e++) {
            int cell = jacobian.column(e);
            steepest[cell] = Math.max(steepest[cell], Math.min(1, Math.abs(jacobian.value(e))));
        }
        // A cell fitted as 0 has no information. It gets a weight below all the others, so that it holds none back.
        double least = Double.MAX_VALUE;
        for (double m : expected) {
            least = m > 0 && m < least ? m : least;
        }
        // With sums inside the logs the diagonal is only part of the curvature, and too little weight overshoots.
        boolean exact = constraints.parameters().takesLogsOfCells();
        double[] weights = new double[logs.length];
        for (int i = 0; i < weights.length; i++) {
            // The floor keeps the least squares well conditioned. It shortens steps but does not move the maximum.
            double floor = Math.max(LEAST_WEIGHT, WEIGHT_FLOOR * totals[i / stratumSize] * steepest[i] * steepest[i]);
            weights[i] = Math.max(
                    floor,
                    boundary.isEmpty(i)
                            ? FREE_WEIGHT * least
                            : Math.max(
                                    expected[i] + curvature[i], (exact || counts[i] == 0 ? damping : 1) * expected[i]));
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
        double[] curvature = parameters.linearCoefficients().transposeTimes(signed);
        for (int i = 0; i < curvature.length; i++) {
            curvature[i] = -(curvature[i] + multipliers[rows.length + i / stratumSize]) * Math.exp(logs[i]);
        }
        if (parameters.takesLogsOfCells()) {
            return curvature;
        }
        double[] sumWeights = parameters.logCoefficientsAt(logs).transposeTimes(signed);
        SparseMatrix shares = parameters.shares(logs, sum -> sumWeights[sum] != 0);
        for (int sum = 0; sum < shares.rows(); sum++) {
            for (int e = shares.start(sum); e < shares.start(sum + 1); e++) {
                curvature[shares.column(e)] -= sumWeights[sum] * shares.value(e) * (1 - shares.value(e));
            }
        }
        return curvature;
    }

    /** Contrasts do not see a stratum's total. For other constraints, a further row per stratum holds it at 1. */
    private SparseMatrix withTotals(SparseMatrix jacobian) {
        if (problem.isLogContrast()) {
            return jacobian;
        }
        return SparseMatrix.stack(List.of(jacobian, constraints.stratumSums(i -> Math.exp(logs[i]))));
    }

    private boolean search(double[] direction, double[] expected) {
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
        double rounding = MERIT_ROUNDING * (Numerics.sum(totals) + Numerics.sum(penalties));
        double first = Math.min(slope < 1e4 * rounding ? secantLength(direction, expected) : 1, MAX_LOG_STEP / longest);
        for (double length = first, tries = 0; tries < 40; length /= 2, tries++) {
            double[] trial = new double[logs.length];
            for (int i = 0; i < trial.length; i++) {
                trial[i] = logs[i] + (straight ? alongLine(length * direction[i]) : length * direction[i]);
            }
            trial = normalized(trial);
            double[] slacksThere = constraints.slacks(trial);
            double gain = penalty - penalty(slacksThere);
            for (int i = 0; i < trial.length; i++) {
                gain += counts[i] * (trial[i] - logs[i]);
            }
            if (gain >= 0.1 * length * slope - rounding) {
                moved = 0;
                for (int i = 0; i < trial.length; i++) {
                    moved = Math.max(moved, expected[i] / totals[i / stratumSize] * Math.abs(trial[i] - logs[i]));
                }
                logs = trial;
                slacks = slacksThere;
                lastDirection = direction;
                lastLength = length;
                damping = length == 1 ? Math.max(MIN_DAMPING, damping / 2) : Math.min(1, damping * 4);
                return true;
            }
        }
        return false;
    }

    /** Near the maximum, rounding hides an overshoot from the line search, but the next step then points back. */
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

    private double penalty(double[] at) {
        double penalty = 0;
        for (int k = 0; k < rows.length; k++) {
            penalty += penalties[k] * constraints.violation(rows[k], at[rows[k]]);
        }
        return penalty;
    }

    private double[] expected(double[] at) {
        double[] expected = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            expected[i] = boundary.isEmpty(i) ? 0 : totals[i / stratumSize] * Math.exp(at[i]);
        }
        return expected;
    }

    /** Shifts each stratum so that its cells, the empty ones aside, sum to 1. */
    private double[] normalized(double[] at) {
        double[] sums = constraints.layout().stratumTotals(expected(at));
        double[] shifted = new double[at.length];
        for (int s = 0; s < sums.length; s++) {
            double shift = Math.log(sums[s] / totals[s]);
            for (int i = s * stratumSize; i < (s + 1) * stratumSize; i++) {
                shifted[i] = at[i] - shift;
            }
        }
        return shifted;
    }
}
