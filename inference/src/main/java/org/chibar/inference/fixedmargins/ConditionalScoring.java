package org.chibar.inference.fixedmargins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Constrained Fisher scoring of the conditional likelihood on one sample of tables (Bartolucci and Scaccia 2004,
 * section 4).
 *
 * <p>The unknown is the log of a table with the observed margins. Its log odds ratios are the parameters, and as θ it
 * sets the hypergeometric law, whose mean is the fit.
 */
final class ConditionalScoring {
    /** Curved constraints can cancel most of the information, and the steps then creep. After this many, {@link ConditionalPath} takes over. */
    private static final int MAX_STEPS = 60;
    /** Below this share of the draws, the importance weights have degenerated. */
    private static final double DEGENERATE = 0.25;

    /** The Newton decrement at convergence, when all tables are listed. */
    private static final double EXACT_DECREMENT = 1e-11;

    /** The same when they are sampled. */
    private static final double SAMPLED_DECREMENT = 1e-7;

    /** The relative ridge that keeps the exact information positive definite. */
    private static final double EXACT_RIDGE = 1e-13;

    /** The least ridge on a sampled information. */
    private static final double SAMPLED_RIDGE = 1e-11;

    /** The relative rounding in the merit function. */
    private static final double MERIT_ROUNDING = 1e-13;

    /** The tables behind the information of a scoring step. A Newton step needs them all, since most of it cancels. */
    private static final int SCORING_TABLES = 600;

    enum Status {
        CONVERGED,
        NEEDS_NEW_SAMPLE,
        FAILED
    }

    final FixedTotals margins;
    final Constraints constraints;
    final Context context;
    private final TableSample sample;
    private final boolean[] unseen;
    private final double[] start;

    double[] logs;
    double[] multipliers;
    double[] mean;
    TableSample.Weighted weighted;

    int steps;
    /** Stands in for the curvature of the constraints. It rises when a step must be cut short, and fades otherwise. */
    private double damping;

    /** Near the maximum the merit function is too flat to cut a step short, so there the damping rises whenever the steps grow. */
    private double leastDamping;

    private double lastDecrement = Double.POSITIVE_INFINITY;

    /** The multipliers of the last step, which are exactly 0 where a constraint does not bind. */
    private double[] pressing;

    private double[][] covariance = {};
    private double[] meanThen = {};
    private DMatrixRMaj root = new DMatrixRMaj(0, 0);
    private SparseMatrix whitened = SparseMatrix.zero(0, 0);

    ConditionalScoring(
            FixedTotals margins, Constraints constraints, TableSample sample, double[] logs, Context context) {
        this.margins = margins;
        this.constraints = constraints;
        this.context = context;
        this.sample = sample;
        this.start = logs;
        this.logs = logs;
        this.multipliers = new double[constraints.size() + margins.totals.length];
        this.pressing = multipliers;
        this.unseen = new boolean[logs.length];
        IntStream.range(0, logs.length).forEach(cell -> unseen[cell] = sample.neverSaw(cell));
        this.weighted = sample.at(logs);
        this.mean = weighted.mean();
    }

    /** A fresh search on the same sample, from this one's point. */
    ConditionalScoring restarted() {
        return new ConditionalScoring(margins, constraints, sample, logs, context);
    }

    /** Goes on until the certificate is within the tolerance. */
    Status run(double tolerance) {
        for (int last = steps + MAX_STEPS; steps < last; steps++) {
            context.execution().checkCancelled();
            double[] slacks = slacks(logs);
            Optional<double[]> step = whitenedStep(score(), slacks);
            if (step.isEmpty()) {
                return Status.FAILED;
            }
            multipliers = pressing;
            double decrement = Arrays.stream(step.get()).map(x -> x * x).sum();
            double[] direction = solve(step.get(), true);
            if (decrement < (sample.exact ? EXACT_DECREMENT : SAMPLED_DECREMENT)
                    && certificate(tolerance).converged()) {
                return Status.CONVERGED;
            }
            if (decrement < SAMPLED_DECREMENT && decrement > lastDecrement) {
                leastDamping = Math.min(2, Math.max(0.05, 1.5 * Math.max(damping, leastDamping)));
            }
            lastDecrement = decrement;
            if (!search(direction, slacks, decrement)) {
                return Status.FAILED;
            }
            if (hasOutrunSample()) {
                return Status.NEEDS_NEW_SAMPLE;
            }
        }
        return Status.FAILED;
    }

    boolean hasOutrunSample() {
        return !sample.exact
                && (weighted.effectiveSize < DEGENERATE * sample.size()
                        || IntStream.range(0, logs.length)
                                .anyMatch(i -> unseen[i]
                                        && logs[i] > start[i] + 1
                                        && logs[i] > Math.log(10.0 / sample.size())));
    }

    /** Moves to a point, and gives the derivatives there of minus the log-likelihood. */
    double[] derivativesAt(double[] point, double[][] hessian) {
        moveTo(point, multipliers);
        double[][] exact = weighted.covariance(mean, sample.size());
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j < mean.length; j++) {
                hessian[i][j] += exact[i][j] + (i == j && unseen[i] ? Math.exp(logs[i]) : 0);
            }
        }
        return Arrays.stream(score()).map(slope -> -slope).toArray();
    }

    /** Takes a point that was found by other means. */
    void moveTo(double[] point, double[] itsMultipliers) {
        multipliers = itsMultipliers;
        if (!Arrays.equals(logs, point)) {
            logs = point;
            weighted = sample.at(logs);
            mean = weighted.mean();
        }
    }

    /** The KKT conditions of the likelihood on this sample, per case. */
    Certificate certificate(double tolerance) {
        double[] slacks = slacks(logs);
        double[] score = score();
        double[] force = SparseMatrix.stack(List.of(constraints.jacobian(logs), ofMargins()))
                .transposeTimes(multipliers);
        double violation = IntStream.range(0, slacks.length)
                .mapToDouble(row -> violation(row, slacks[row]))
                .max()
                .orElse(0);
        double residual = DoubleStream.concat(
                                IntStream.range(0, score.length).mapToDouble(i -> Math.abs(score[i] + force[i])),
                                IntStream.range(0, slacks.length)
                                        .filter(row -> !isEquality(row))
                                        .mapToDouble(row ->
                                                Math.max(-multipliers[row], Math.abs(multipliers[row] * slacks[row]))))
                        .max()
                        .orElse(0)
                / Arrays.stream(margins.counts).sum();
        return new Certificate(
                violation, residual, OptionalDouble.empty(), violation <= tolerance && residual <= tolerance);
    }

    /** A cell that the chain never filled is rare, and its Poisson term stands in for it. */
    private double[] score() {
        return IntStream.range(0, logs.length)
                .mapToDouble(i -> margins.counts[i] - mean[i] - (unseen[i] ? Math.exp(logs[i]) : 0))
                .toArray();
    }

    private SparseMatrix ofMargins() {
        return margins.sums.scaled(row -> 1 / margins.held[row], i -> Math.exp(logs[i]));
    }

    /** The conditional expectations. */
    double[] expected() {
        double[] expected = mean.clone();
        for (RareCell rare : rareCells()) {
            expected[rare.cell()] += weighted.mean(rare::correction);
        }
        return expected;
    }

    private List<RareCell> rareCells() {
        return sample.exact ? List.of() : RareCell.of(margins, mean, logs);
    }

    /** The Monte Carlo error of Pearson's X². Errors in the mean that the free parameters absorb are left out. */
    double standardError() {
        if (sample.exact) {
            return 0;
        }
        // ConditionalPath may have moved the point, so the factors are worked out again.
        whitenedStep(score(), slacks(logs));
        double[] expected = expected();
        double[] slope = IntStream.range(0, mean.length)
                .mapToDouble(i -> 1 - (margins.counts[i] > 0 ? Math.pow(margins.counts[i] / expected[i], 2) : 0))
                .toArray();
        double[] target = CommonOps_DDRM.multTransA(root, new DMatrixRMaj(slope), null).data;
        int[] binding = IntStream.range(0, multipliers.length)
                .filter(row -> isEquality(row) || pressing[row] > 0)
                .toArray();
        Problem free = ProjectionProblem.of(
                Polyhedron.cone(whitened.selectRows(binding)).withEqualities(row -> true), target);
        double[] absorbed = context.solve(free).point();
        double[] coefficients = solve(
                IntStream.range(0, target.length)
                        .mapToDouble(i -> target[i] - absorbed[i])
                        .toArray(),
                true);
        List<RareCell> rare = rareCells();
        return weighted.standardError(table -> {
            double sum = TableSample.centredDot(table, mean, coefficients);
            for (RareCell each : rare) {
                sum += slope[each.cell()] * each.correction(table);
            }
            return sum;
        });
    }

    private Optional<double[]> whitenedStep(double[] score, double[] slacks) {
        SparseMatrix ofMargins = ofMargins();
        root = information();
        // The covariance is singular along row and column effects. Adding the margins' constraints makes it definite.
        SparseMatrix pin = ofMargins.transpose().times(ofMargins);
        for (int i = 0; i < logs.length; i++) {
            for (int e = pin.start(i); e < pin.start(i + 1); e++) {
                root.add(i, pin.column(e), pin.value(e));
            }
            root.add(i, i, Math.max(damping, leastDamping) * (mean[i] + Math.exp(logs[i])));
            double size = mean[i] + (unseen[i] ? Math.exp(logs[i]) : 0);
            root.add(
                    i,
                    i,
                    sample.exact
                            ? EXACT_RIDGE * (1 + root.get(i, i))
                            : SAMPLED_RIDGE + Math.max(0.05 * size, size < 0.1 ? size - root.get(i, i) : 0));
        }
        var cholesky = DecompositionFactory_DDRM.chol(logs.length, true);
        if (!cholesky.decompose(root)) {
            return Optional.empty();
        }
        root = cholesky.getT(null);
        SparseMatrix rows = SparseMatrix.stack(List.of(constraints.jacobian(logs), ofMargins));
        whitened = SparseMatrix.of(IntStream.range(0, rows.rows())
                .mapToObj(row -> {
                    double[] dense = new double[logs.length];
                    rows.addRowTo(row, 1, dense);
                    return solve(dense, false);
                })
                .toArray(double[][]::new));
        Problem projection = ProjectionProblem.of(
                        Polyhedron.cone(whitened)
                                .withBounds(Arrays.stream(slacks)
                                        .map(slack -> -slack)
                                        .toArray())
                                .withEqualities(this::isEquality),
                        solve(score, false))
                .startingFrom(pressing);
        // The linearized constraints may be inconsistent.
        Optional<Solution> solution = InputException.ifFeasible(() -> context.solve(projection));
        solution.ifPresent(found -> pressing = found.multipliers());
        return solution.map(Solution::point);
    }

    /** A chain's covariance is the dearest part of a step, so it serves for several, rescaled to the current mean. */
    private DMatrixRMaj information() {
        if (sample.exact || steps % 6 == 0 || covariance.length == 0) {
            covariance = weighted.covariance(mean, SCORING_TABLES);
            meanThen = mean;
        }
        double[] scales = IntStream.range(0, mean.length)
                .mapToDouble(i -> meanThen[i] > 0 ? Math.sqrt(mean[i] / meanThen[i]) : 1)
                .toArray();
        DMatrixRMaj information = new DMatrixRMaj(covariance);
        Arrays.setAll(
                information.data, k -> information.data[k] * scales[k / scales.length] * scales[k % scales.length]);
        return information;
    }

    private boolean search(double[] direction, double[] slacks, double decrement) {
        double before = merit(weighted, logs, slacks);
        double length =
                Math.min(1, 2 / Arrays.stream(direction).map(Math::abs).max().orElseThrow());
        for (int tries = 0; tries < 30; tries++, length /= 2) {
            double step = length;
            double[] trial = IntStream.range(0, logs.length)
                    .mapToDouble(i -> logs[i] + step * direction[i])
                    .toArray();
            TableSample.Weighted there = sample.at(trial);
            if (merit(there, trial, slacks(trial))
                    >= before + 0.05 * step * decrement - MERIT_ROUNDING * (10 + Math.abs(before))) {
                logs = trial;
                damping = length == 1
                        ? damping / 2
                        : tries == 0 && length > 0.2 ? damping : Math.min(2, Math.max(0.05, 4 * damping));
                weighted = there;
                mean = there.mean();
                return true;
            }
        }
        return false;
    }

    private double merit(TableSample.Weighted at, double[] point, double[] slacks) {
        return at.logLikelihood
                - IntStream.range(0, point.length)
                        .filter(i -> unseen[i])
                        .mapToDouble(i -> Math.exp(point[i]))
                        .sum()
                - IntStream.range(0, slacks.length)
                        .mapToDouble(row -> 1.5 * Math.abs(multipliers[row]) * violation(row, slacks[row]))
                        .sum();
    }

    /** The hypothesis's slacks, then the margins' relative errors. */
    private double[] slacks(double[] point) {
        double[] sums = margins.sums.times(Arrays.stream(point).map(Math::exp).toArray());
        return DoubleStream.concat(
                        Arrays.stream(constraints.slacks(point)),
                        IntStream.range(0, sums.length).mapToDouble(row -> sums[row] / margins.held[row] - 1))
                .toArray();
    }

    private boolean isEquality(int row) {
        return row >= constraints.size() || constraints.isEquality(row);
    }

    private double violation(int row, double slack) {
        return isEquality(row) ? Math.abs(slack) : Math.max(0, -slack);
    }

    /** L⁻¹x, or L⁻ᵀx, for the information L·Lᵀ. */
    private double[] solve(double[] vector, boolean transposed) {
        double[] result = vector.clone();
        if (transposed) {
            TriangularSolver_DDRM.solveTranL(root.data, result, result.length);
        } else {
            TriangularSolver_DDRM.solveL(root.data, result, result.length);
        }
        return result;
    }
}
