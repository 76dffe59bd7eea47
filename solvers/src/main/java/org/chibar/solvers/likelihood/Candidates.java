package org.chibar.solvers.likelihood;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.jspecify.annotations.Nullable;

/** Turns a solver's iterates into certified solutions, keeps the best, and says when to stop. */
public final class Candidates {
    /** Solvers go on past the tolerance while that is cheap, so that fitted counts are right to the printed digit. */
    private static final double POLISH = 1e-3;
    /** The most iterations that count as cheap. */
    private static final int MOST_POLISHING = 300;

    /** A caller who asks for less than this wants speed. */
    private static final double UNPOLISHED = 1e-5;

    private final LikelihoodProblem problem;
    private final UnaryOperator<double[]> limit;
    private final Supplier<int[]> rows;
    private @Nullable Solution best;
    private int firstConverged = -1;

    public Candidates(LikelihoodProblem problem, Boundary boundary) {
        this(problem, boundary::limit, boundary::keptRows);
    }

    /** For a solver that keeps every row, and finds the boundary by itself. */
    public Candidates(LikelihoodProblem problem) {
        this(
                problem,
                logs -> logs,
                () -> IntStream.range(0, problem.constraints().size()).toArray());
    }

    private Candidates(LikelihoodProblem problem, UnaryOperator<double[]> limit, Supplier<int[]> rows) {
        this.problem = problem;
        this.limit = limit;
        this.rows = rows;
    }

    /** Certifies an iterate, with one multiplier per kept row, and returns whether the solver should stop. */
    public boolean offer(double[] logs, double[] keptMultipliers, int iterations) {
        double[] multipliers = new double[problem.constraints().size()];
        int[] kept = rows.get();
        for (int k = 0; k < kept.length; k++) {
            multipliers[kept[k]] = keptMultipliers[k];
        }
        return offerAll(logs, multipliers, iterations);
    }

    /** The same with a multiplier for every row. */
    public boolean offerAll(double[] logs, double[] multipliers, int iterations) {
        Solution solution = problem.certify(limit.apply(logs), multipliers, iterations);
        if (best == null || isBetter(solution.certificate(), best.certificate())) {
            best = solution;
        }
        if (!best.certificate().converged()) {
            return false;
        }
        firstConverged = firstConverged < 0 ? iterations : firstConverged;
        return problem.tolerance() > UNPOLISHED
                || error(best.certificate()) <= POLISH * problem.tolerance()
                || iterations > firstConverged + Math.min(MOST_POLISHING, 0.3 * firstConverged + 3);
    }

    /** Whether any solution offered has converged. */
    public boolean hasConverged() {
        return firstConverged >= 0;
    }

    /** How far the best solution offered is from optimal. */
    public double error() {
        return error(Objects.requireNonNull(best).certificate());
    }

    /** The best solution offered, with the cells that are on their way to zero put there if it stays certified. */
    public Solution result() {
        Solution solution = Objects.requireNonNull(best);
        if (problem.isLogContrast() || !solution.certificate().converged()) {
            return solution;
        }
        double[] counts = problem.counts();
        double[] logs = solution.point();
        double vanishing = Math.log(10 * problem.tolerance());
        boolean anyVanishes = false;
        for (int i = 0; i < logs.length; i++) {
            anyVanishes |= counts[i] == 0 && logs[i] <= vanishing;
        }
        if (!anyVanishes) {
            return solution;
        }
        // A common shift keeps ratios among the vanishing cells; stretching keeps their order of magnitude.
        for (double stretch : new double[] {0, -LikelihoodProblem.LOG_ZERO / -vanishing}) {
            double[] limit = IntStream.range(0, logs.length)
                    .mapToDouble(i -> counts[i] > 0 || logs[i] > vanishing
                            ? logs[i]
                            : logs[i] * (1 + stretch) + LikelihoodProblem.LOG_ZERO)
                    .toArray();
            Solution atLimit = problem.certify(limit, solution.multipliers(), solution.iterations());
            if (atLimit.certificate().converged()) {
                return atLimit;
            }
        }
        return solution;
    }

    private static boolean isBetter(Certificate next, Certificate best) {
        return next.converged() == best.converged() ? error(next) < error(best) : next.converged();
    }

    private static double error(Certificate certificate) {
        return Math.max(certificate.maxViolation(), certificate.kktResidual());
    }
}
