package org.chibar.core.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Maximize the Poisson likelihood of {@code log m = X·β}, with some coefficients kept non-negative. If X spans the
 * constant, that is also the multinomial maximum.
 *
 * <p>A solution's point is β, and its multipliers are {@code Xᵀ(m − y)}. Instances are immutable.
 *
 * @since 1
 */
public final class DesignProblem implements Problem {
    private final double[] counts;
    private final SparseMatrix design;
    private final boolean[] nonNegative;
    private final double @Nullable [] start;

    private DesignProblem(double[] counts, SparseMatrix design, boolean[] nonNegative, double @Nullable [] start) {
        this.counts = counts;
        this.design = design;
        this.nonNegative = nonNegative;
        this.start = start;
    }

    /** The problem for a design with one row per count. {@code isNonNegative} picks columns, counted from 0. */
    public static DesignProblem of(double[] counts, SparseMatrix design, IntPredicate isNonNegative) {
        double[] checked = Vectors.checked(counts, design.rows(), "counts");
        if (Arrays.stream(checked).anyMatch(count -> count < 0)
                || Arrays.stream(checked).sum() == 0) {
            throw InputException.of(
                    "invalid-count", "The counts are all 0, or one is negative.", "Give numbers of cases.");
        }
        boolean[] flags = new boolean[design.columns()];
        IntStream.range(0, flags.length).forEach(column -> flags[column] = isNonNegative.test(column));
        return new DesignProblem(checked, design, flags, null);
    }

    /** The same problem, with coefficients to start from. */
    public DesignProblem startingFrom(double[] coefficients) {
        return new DesignProblem(
                counts, design, nonNegative, Vectors.checked(coefficients, design.columns(), "coefficients"));
    }

    /** The counts. */
    public double[] counts() {
        return counts.clone();
    }

    /** X. */
    public SparseMatrix design() {
        return design;
    }

    /** Whether a coefficient must not be negative. */
    public boolean isNonNegative(int column) {
        return nonNegative[column];
    }

    /** The coefficients to start from, if any were given. */
    public Optional<double[]> start() {
        return Optional.ofNullable(start).map(double[]::clone);
    }

    /** The multipliers are worked out from the point, so those that are passed are not used. */
    @Override
    public Solution certify(double[] point, double[] multipliers, int iterations) {
        double[] logs = design.times(point);
        double[] excess = design.transposeTimes(IntStream.range(0, logs.length)
                .mapToDouble(i -> Math.exp(logs[i]) - counts[i])
                .toArray());
        double[] scale = new double[point.length];
        IntStream.range(0, design.entries())
                .forEach(e -> scale[design.column(e)] = Math.max(scale[design.column(e)], Math.abs(design.value(e))));
        double total = Arrays.stream(counts).sum();
        double violation = 0;
        double residual = 0;
        for (int k = 0; k < point.length; k++) {
            double slope = scale[k] > 0 ? excess[k] / (total * scale[k]) : 0;
            violation = Math.max(violation, nonNegative[k] ? -point[k] : 0);
            residual = Math.max(residual, Math.abs(nonNegative[k] ? Math.min(slope, point[k] * scale[k]) : slope));
        }
        boolean converged = Math.max(violation, residual) <= LikelihoodProblem.DEFAULT_TOLERANCE;
        return new Solution(
                this,
                point,
                excess,
                new Certificate(violation, residual, OptionalDouble.empty(), converged),
                iterations);
    }

    @Override
    public String toString() {
        return "a log-linear model with " + design.columns() + " coefficients";
    }
}
