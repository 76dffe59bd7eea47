package org.chibar.inference.rc;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.DesignProblem;
import org.chibar.core.problem.LikelihoodProblem;

/** The RC model from one start. Each round is a Newton step for all the scores, and then one for each side. */
record ScoreFit(RowColumnScores scores, Certificate certificate, ConstraintSolver solver, int rounds) {

    private static final int MAX_ROUNDS = 400;

    /** A certified fit goes on until a round lowers the deviance by less than this, so that empty cells reach their limit. */
    private static final double SETTLED = 1e-10;

    /** The same as a share of the deviance, for huge counts. */
    private static final double SETTLED_SHARE = 1e-14;

    /** Deviances this close belong to one maximum. */
    static final double SAME_DEVIANCE = 1e-5;

    /** A deviance below this is 0 in the limit. */
    static final double SATURATED = 1e-8;

    /** Fits from the steps between one side's scores. The other side's are first fitted to the positive counts {@code smoothed}. */
    static ScoreFit from(
            double[][] counts, boolean ordered, int side, double[] start, double[] smoothed, Context context) {
        int width = counts[0].length;
        int effects = counts.length + width - 1;
        double[][] steps = {new double[counts.length - 1], new double[width - 1]};
        steps[side] = start;
        DesignProblem problem =
                DesignProblem.of(smoothed, design(steps, 1 - side), column -> ordered && column >= effects);
        Solvers.Answer answer = Solvers.toFit(problem, context).solve(problem);
        double[] point = answer.solution().point();
        steps[1 - side] = Arrays.stream(point, effects, point.length)
                .map(step -> ordered ? Math.max(0, step) : step)
                .toArray();
        double[][] logs = RowColumnScores.rows(problem.design().times(point), width);
        return climb(RowColumnScores.of(counts, logs, steps), ordered, answer.solver(), context);
    }

    private static ScoreFit climb(RowColumnScores start, boolean ordered, ConstraintSolver solver, Context context) {
        double tolerance = context.options().get(OptionKey.TOLERANCE).orElse(LikelihoodProblem.DEFAULT_TOLERANCE);
        RowColumnScores scores = start;
        for (int round = 1; ; round++) {
            context.execution().checkCancelled();
            double before = scores.deviance();
            scores = new ScoreDerivatives(scores, ordered).inLogs();
            for (int side = 0; side < 2; side++) {
                scores = new ScoreDerivatives(scores, ordered).alongSide(side).sorted();
            }
            boolean settled = before - scores.deviance() < SETTLED + SETTLED_SHARE * before;
            double residual = settled || round == MAX_ROUNDS ? new ScoreDerivatives(scores, ordered).residual() : 1;
            if (residual <= tolerance || round == MAX_ROUNDS) {
                return new ScoreFit(
                        scores,
                        new Certificate(0, residual, OptionalDouble.empty(), residual <= tolerance),
                        solver,
                        round);
            }
        }
    }

    boolean isSaturated() {
        return certificate.converged() && scores.deviance() < SATURATED;
    }

    boolean isSameMaximum(ScoreFit other) {
        return Math.abs(other.scores.deviance() - scores.deviance())
                <= SAME_DEVIANCE + LikelihoodProblem.DEFAULT_TOLERANCE * scores.deviance();
    }

    /** An unconverged fit that is clearly higher wins, since it shows that the other is not the maximum. */
    boolean isBetterThan(ScoreFit other) {
        return isSameMaximum(other)
                ? certificate.converged() && !other.certificate.converged()
                : scores.deviance() < other.scores.deviance();
    }

    /** The effects, and the steps of one side given the other's. */
    private static SparseMatrix design(double[][] steps, int side) {
        int height = steps[0].length + 1;
        int width = steps[1].length + 1;
        double[] fixed = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(steps[1 - side]))
                .toArray();
        Arrays.parallelPrefix(fixed, Double::sum);
        SparseMatrix.Builder design = SparseMatrix.builder(height + width - 1 + steps[side].length);
        for (int cell = 0; cell < height * width; cell++) {
            int[] at = {cell / width, cell % width};
            design.add(at[0], 1).add(height + at[1] - 1, at[1] > 0 ? 1 : 0);
            for (int step = 0; step < at[side]; step++) {
                design.add(height + width - 1 + step, fixed[at[1 - side]]);
            }
            design.endRow();
        }
        return design.build();
    }
}
