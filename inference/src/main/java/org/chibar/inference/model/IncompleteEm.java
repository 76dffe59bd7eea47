package org.chibar.inference.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chibar.core.fit.Squarem;
import org.chibar.core.plugin.Execution;

/**
 * The EM algorithm as a map from one table of filled-in counts to the next, sped up by SQUAREM. An extrapolation is kept only if
 * the likelihood does not fall.
 */
final class IncompleteEm {

    /** The steps go on to this share of the tolerance while that is cheap. */
    private static final double POLISH = 1e-3;

    /** The rounding in the log-likelihood, per case. */
    private static final double LIKELIHOOD_ROUNDING = 1e-13;

    private final IncompleteData data;
    private final UnaryOperator<double[]> maximize;
    private final double total;
    private double[] filled;
    private double[] fitted;
    private double[] next;
    private int steps;

    /** {@code maximize} is the M step, from filled-in counts to fitted ones. */
    IncompleteEm(IncompleteData data, UnaryOperator<double[]> maximize, double[] start) {
        this.data = data;
        this.maximize = maximize;
        this.filled = data.filled(start);
        this.fitted = maximize.apply(filled);
        this.next = data.filled(fitted);
        this.total = Arrays.stream(filled).sum();
    }

    /** Runs until the filled-in counts stop moving, which is when the M step's KKT conditions are the likelihood's. */
    IncompleteEm run(double tolerance, int maxSteps, Execution execution) {
        Squarem squarem = new Squarem();
        for (int reached = -1;
                steps < maxSteps && residual() > POLISH * tolerance && (reached < 0 || steps < 1.3 * reached + 6); ) {
            execution.checkCancelled();
            squarem.record(extrapolate(squarem));
            reached = reached < 0 && residual() <= tolerance ? steps : reached;
        }
        // Counts that are still falling toward zero are put there, if the result is as good.
        double[] before = filled;
        double[] falling = next;
        double[] limit = IntStream.range(0, before.length)
                .mapToDouble(i -> falling[i] < Math.min(before[i], 100 * tolerance * total) ? 0 : falling[i])
                .toArray();
        if (IntStream.range(0, limit.length).anyMatch(i -> limit[i] != falling[i])) {
            step(limit);
        }
        if (residual() > tolerance || filled == before) {
            step(falling);
        }
        return this;
    }

    double[] fitted() {
        return fitted;
    }

    int steps() {
        return steps;
    }

    double residual() {
        return IntStream.range(0, next.length)
                        .mapToDouble(i -> Math.abs(next[i] - filled[i]))
                        .max()
                        .orElseThrow()
                / total;
    }

    private boolean extrapolate(Squarem squarem) {
        double[] first = filled;
        double[] second = next;
        step(second);
        double[] third = next;
        double before = data.logLikelihood(fitted);
        double[] trial = squarem.extrapolate(first, second, third);
        Arrays.setAll(trial, i -> Math.max(third[i] / 10, trial[i]));
        step(trial);
        step(next);
        if (data.logLikelihood(fitted) >= before - LIKELIHOOD_ROUNDING * total) {
            return true;
        }
        step(third);
        return false;
    }

    private void step(double[] counts) {
        filled = counts;
        fitted = maximize.apply(counts);
        next = data.filled(fitted);
        steps++;
    }
}
