package org.chibar.solvers.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.InteriorPoint;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.likelihood.Boundary;
import org.chibar.solvers.likelihood.Candidates;

/** The {@link InteriorPoint} method under log-linear contrasts. The Hessian is diagonal, so a step is one banded system in the multipliers. */
final class BandedPath {
    private static final int MAX_STEPS = 200;

    /** Below this weight per case the steps are only rounding. */
    private static final double LEAST_TOLERANCE = 1e-16;

    /** The first pseudo-count, as a share of the mean count. */
    private static final double FIRST_WEIGHT = 0.1;

    /** The curvature of an empty cell, which is a free variable, as a share of the smallest other. */
    private static final double FREE_WEIGHT = 1e-2;

    /** The barrier could push its log away for ever, so a spring of this share of the pseudo-count holds it. */
    private static final double TETHER = 0.1;

    private final LikelihoodProblem problem;
    private final Execution execution;
    private final Boundary boundary;
    private final double[] counts;
    private final int[] rows;
    private final SparseMatrix matrix;
    private final BandedCholesky cholesky;

    BandedPath(LikelihoodProblem problem, Execution execution) {
        Constraints constraints = problem.constraints();
        SparseMatrix all = constraints.oriented(constraints.parameters().logCoefficients());
        this.problem = problem;
        this.execution = execution;
        this.boundary = new Boundary(problem, execution);
        this.counts = problem.counts();
        this.rows = banded(all, boundary.keptRows());
        this.matrix = all.selectRows(rows);
        this.cholesky = new BandedCholesky(matrix);
    }

    /** Some rows in the order of their first cells. */
    static int[] banded(SparseMatrix matrix, int[] rows) {
        return Arrays.stream(rows)
                .filter(row -> matrix.start(row) < matrix.start(row + 1))
                .mapToLong(row -> (long) matrix.column(matrix.start(row)) << Integer.SIZE | row)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    Solution solve() {
        double cases = Arrays.stream(counts).sum();
        double first = FIRST_WEIGHT * cases / counts.length;
        // The final weight must be small for two reasons: each barrier adds it to the duality gap, and a binding row
        // whose multiplier is 0 keeps a slack of its square root.
        double tolerance = Math.max(
                LEAST_TOLERANCE,
                Math.min(
                        Math.pow(problem.tolerance(), 2),
                        LikelihoodProblem.allowedGap(problem.tolerance(), cases) / (cases * (rows.length + 1))));
        InteriorPoint path = new InteriorPoint(
                At::new,
                k -> problem.constraints().isEquality(rows[k]),
                cases,
                tolerance,
                Arrays.stream(counts).map(count -> Math.log(count + first)).toArray(),
                first);
        Candidates candidates = new Candidates(problem, boundary);
        for (int step = 1; ; step++) {
            execution.checkCancelled();
            boolean stuck = !path.advance() || step == MAX_STEPS;
            if (stuck || path.isCertifiable()) {
                double[] found = path.multipliers();
                double[] multipliers = new double[problem.constraints().size()];
                IntStream.range(0, rows.length).forEach(k -> multipliers[rows[k]] = found[k]);
                if (candidates.offerAll(path.logs(), multipliers, step) || stuck) {
                    return candidates.result();
                }
            }
        }
    }

    private final class At implements InteriorPoint.Local {
        private final double[] logs;
        private final double pseudoCount;
        private final double[] fitted;
        private final double[] information;

        At(double[] logs, double pseudoCount) {
            this.logs = logs;
            this.pseudoCount = pseudoCount;
            this.fitted = IntStream.range(0, logs.length)
                    .mapToDouble(i -> boundary.isEmpty(i) ? 0 : Math.exp(logs[i]))
                    .toArray();
            double least = Arrays.stream(fitted).filter(m -> m > 0).min().orElse(0) + pseudoCount;
            this.information = IntStream.range(0, logs.length)
                    .mapToDouble(i ->
                            boundary.isEmpty(i) ? FREE_WEIGHT * least + TETHER * pseudoCount : fitted[i] + pseudoCount)
                    .toArray();
        }

        @Override
        public double[] slacks() {
            double[] all = problem.constraints().slacks(logs);
            return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
        }

        @Override
        public double[] variances() {
            SparseMatrix whitened = matrix.scaled(row -> 1, i -> 1 / Math.sqrt(information[i]));
            return IntStream.range(0, rows.length)
                    .mapToDouble(k -> Math.pow(whitened.rowNorm(k), 2))
                    .toArray();
        }

        @Override
        public double[] change(double[] step) {
            return matrix.times(step);
        }

        @Override
        public Optional<InteriorPoint.Step> newton(
                double[] multipliers, double[] compliance, double[] shortfall, double ridge) {
            double[] step = matrix.transposeTimes(multipliers);
            double[] inverses = new double[step.length];
            for (int i = 0; i < step.length; i++) {
                double score = step[i]
                        + (boundary.isEmpty(i) ? -TETHER * pseudoCount * logs[i] : counts[i] + pseudoCount - fitted[i]);
                // A cell that should grow gets the larger curvature of a step in p, since a step in log p overshoots.
                inverses[i] = 1 / ((1 + ridge) * information[i] + Math.max(0, score));
                step[i] = score * inverses[i];
            }
            double[] change = matrix.times(step);
            Arrays.setAll(change, k -> shortfall[k] - change[k]);
            cholesky.decompose(inverses, compliance);
            cholesky.solve(change);
            double[] force = matrix.transposeTimes(change);
            double curvature = 0;
            for (int i = 0; i < step.length; i++) {
                step[i] += force[i] * inverses[i];
                curvature += step[i] * step[i] / inverses[i];
            }
            return Optional.of(new InteriorPoint.Step(step, change, curvature));
        }
    }
}
