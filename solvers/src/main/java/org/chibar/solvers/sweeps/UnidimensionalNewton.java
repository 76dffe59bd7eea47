package org.chibar.solvers.sweeps;

import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.likelihood.Boundary;
import org.chibar.solvers.likelihood.Candidates;

/**
 * One run of the unidimensional Newton method: sweeps over the multipliers, in stages.
 *
 * <p>Between stages the pseudo-counts are moved to the current fit. If progress stalls the stages are made longer,
 * since with fully solved stages this is the proximal point method, which converges on convex problems.
 */
final class UnidimensionalNewton {
    private static final int FIRST_STAGE = 5;
    private static final int LONGEST_STAGE = 320;

    /** Progress has stalled once so many stages have not halved the error. */
    private static final int PATIENCE = 200;

    private static final int MAX_SWEEPS = 300_000;
    /** Matrix entries visited before giving up; a count of work, so that the outcome is the same on any machine. */
    private static final double MAX_WORK = 6e11;

    private final LikelihoodProblem problem;
    private final Execution execution;

    UnidimensionalNewton(LikelihoodProblem problem, Execution execution) {
        this.problem = problem;
        this.execution = execution;
    }

    Solution solve() {
        Boundary boundary = new Boundary(problem, execution);
        Candidates candidates = new Candidates(problem, boundary);
        CellRatios cells = new CellRatios(problem, boundary);
        MultiplierSweeps sweeps = new MultiplierSweeps(problem, boundary, cells);
        int stage = FIRST_STAGE;
        int nextCheck = 0;
        int lastProgress = 0;
        double errorThen = Double.POSITIVE_INFINITY;
        for (int stages = 1, done = 0; ; stages++) {
            execution.checkCancelled();
            sweeps.run(stage);
            done += stage;
            boolean exhausted =
                    done >= MAX_SWEEPS || sweeps.work() > MAX_WORK || (done >= nextCheck && !cells.isFinite());
            if (done >= nextCheck || exhausted) {
                // A certificate reads every row, so it waits until the working ones hold.
                double error = sweeps.leastViolation();
                boolean certified = error <= problem.tolerance() || candidates.hasConverged() || exhausted;
                if (certified) {
                    if (candidates.offerAll(cells.logs(), sweeps.multipliers(), done) || exhausted) {
                        return candidates.result();
                    }
                    error = candidates.error();
                    if (!candidates.hasConverged()) {
                        sweeps.scanSoon();
                    }
                }

                nextCheck = done + 10 + (certified ? Math.min(done / 10, LONGEST_STAGE) : done / 100);
                if (error < errorThen / 2) {
                    errorThen = error;
                    lastProgress = done;
                } else if (done - lastProgress > PATIENCE * stage && stage < LONGEST_STAGE) {
                    stage *= 2;
                    lastProgress = done;
                }
            }
            if (stages % 5 == 0 || !problem.isLogContrast()) {
                sweeps.resizePseudoCounts();
            }
            cells.recentre();
        }
    }
}
