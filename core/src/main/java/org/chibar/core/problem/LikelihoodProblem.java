package org.chibar.core.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.numerics.Logs;
import org.chibar.core.table.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Maximize {@code Σ count · log p} under constraints, with {@code p} summing to 1 in each stratum.
 *
 * <p>A solution's point is {@code log p}, always finite. Where the maximum is a limit on the boundary, the point
 * satisfies the constraints with logs so low that {@code exp} gives exactly 0. Instances are immutable.
 *
 * @since 1
 */
public final class LikelihoodProblem implements Problem {
    /** The default bound on the largest violation and on the KKT residual. */
    public static final double DEFAULT_TOLERANCE = 1e-9;

    /**
     * A finite log whose exponential is exactly 0, as is that of any lower one.
     *
     * @since 2
     */
    public static final double LOG_ZERO = -800;

    /**
     * The smallest tolerance, below which rounding decides.
     *
     * @since 2
     */
    public static final double MIN_TOLERANCE = 1e-12;

    /**
     * The largest tolerance.
     *
     * @since 2
     */
    public static final double MAX_TOLERANCE = 1e-3;

    /** In a huge sample the gap allowed is the tolerance times this share of the cases. */
    private static final double GAP_PER_CASE = 1e-4;

    private final double[] counts;
    private final Constraints constraints;
    private final double tolerance;

    private final double @Nullable [] start;
    private final double @Nullable [] startMultipliers;

    private LikelihoodProblem(
            double[] counts,
            Constraints constraints,
            double tolerance,
            double @Nullable [] start,
            double @Nullable [] startMultipliers) {
        this.start = start;
        this.startMultipliers = startMultipliers;
        this.counts = counts;
        this.constraints = constraints;
        this.tolerance = tolerance;
    }

    /** The problem for one count per cell. Counts need not be whole, and every stratum needs a positive total. */
    public static LikelihoodProblem of(double[] counts, Constraints constraints) {
        Layout layout = constraints.layout();
        double[] totals = layout.stratumTotals(counts);
        for (double count : counts) {
            if (!(count >= 0 && Double.isFinite(count))) {
                throw InputException.of(
                        "invalid-count",
                        "A count is negative or not finite.",
                        "Counts must be finite and not negative.");
            }
        }
        for (int s = 0; s < totals.length; s++) {
            if (totals[s] == 0) {
                String stratum = layout.strata().isEmpty()
                        ? ""
                        : Layout.of(layout.strata()).describe(s);
                throw InputException.of(
                        "no-cases",
                        "{group} has no cases, so it has no distribution.",
                        "Remove it from the data, or merge it with another.",
                        stratum.isEmpty() ? "The table" : "The group " + stratum);
            }
        }
        return new LikelihoodProblem(counts.clone(), constraints, DEFAULT_TOLERANCE, null, null);
    }

    /**
     * The bound on the duality gap. It keeps the printed deviance right, unless rounding in so large a sample spoils that anyway.
     *
     * @since 2
     */
    public static double allowedGap(double tolerance, double cases) {
        return tolerance * Math.max(Math.min(cases, 1e4), GAP_PER_CASE * cases);
    }

    /** The same problem with another tolerance, from 1e-12 to 1e-3. */
    public LikelihoodProblem withTolerance(double tolerance) {
        if (!(tolerance >= MIN_TOLERANCE && tolerance <= MAX_TOLERANCE)) {
            throw InputException.of(
                    "invalid-setting", "The tolerance {value} is out of range.", "Use 1e-12 to 1e-3.", tolerance);
        }
        return new LikelihoodProblem(counts, constraints, tolerance, start, startMultipliers);
    }

    /** The same problem, with a positive table to start from, which need not meet the constraints. */
    public LikelihoodProblem startingFrom(double[] table) {
        if (!Arrays.stream(table).allMatch(count -> count > 0)) {
            throw InputException.of(
                    "invalid-argument", "A starting table has a cell that is not positive.", "Add a little to it.");
        }
        return new LikelihoodProblem(
                counts, constraints, tolerance, Vectors.checked(table, counts.length, "starting counts"), null);
    }

    /** The same problem, starting from the solution of one with other counts or bounds. */
    public LikelihoodProblem startingFrom(Solution similar) {
        double[] table = Vectors.checked(similar.point(), counts.length, "starting logs");
        for (int i = 0; i < table.length; i++) {
            table[i] = Math.exp(Math.max(table[i], -50));
        }
        return new LikelihoodProblem(
                counts,
                constraints,
                tolerance,
                table,
                Vectors.checked(similar.multipliers(), constraints.size(), "multipliers"));
    }

    /** The multipliers to start from, if any were given. A solver may ignore them. */
    public Optional<double[]> startMultipliers() {
        return Optional.ofNullable(startMultipliers).map(double[]::clone);
    }

    /** The table to start from, if one was given. A solver may ignore it. */
    public Optional<double[]> start() {
        return Optional.ofNullable(start).map(double[]::clone);
    }

    /** The count of each cell. */
    public double[] counts() {
        return counts.clone();
    }

    /** The constraints, with the layout. */
    public Constraints constraints() {
        return constraints;
    }

    /** The bound on the largest violation and on the KKT residual. The bound on the duality gap scales with it. */
    public double tolerance() {
        return tolerance;
    }

    /** Whether the constraints are contrasts of {@code log p}, as local log odds ratios are. */
    public boolean isLogContrast() {
        return constraints.isLogContrast();
    }

    /** Whether the problem is convex in {@code p} or in {@code log p}, so that a local maximum is global. */
    public boolean isConvex() {
        return isLogContrast() || constraints.parameters().isLinear();
    }

    /** Takes {@code log p} up to a constant in each stratum; the solution holds it normalized. */
    @Override
    public Solution certify(double[] point, double[] multipliers, int iterations) {
        if (point.length != counts.length || multipliers.length != constraints.size()) {
            throw new IllegalArgumentException("need one log probability per cell and one multiplier per constraint");
        }
        if (!Vectors.isFinite(point) || !Vectors.isFinite(multipliers)) {
            double never = Double.POSITIVE_INFINITY;
            return new Solution(
                    this, point, multipliers, new Certificate(never, never, OptionalDouble.empty(), false), iterations);
        }
        double[] logs = Logs.normalize(point.clone(), constraints.layout().stratumSize());
        return new Solution(
                this, logs, multipliers, new LikelihoodCheck(this, logs, multipliers).certificate(), iterations);
    }

    @Override
    public String toString() {
        return "a likelihood with " + constraints;
    }
}
