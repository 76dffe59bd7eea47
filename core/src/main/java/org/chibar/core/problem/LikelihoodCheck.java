package org.chibar.core.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;

/** Works out the certificate of a likelihood problem from a point and its multipliers alone. */
final class LikelihoodCheck {
    /** A sum of probabilities below this is treated as lying on the boundary. */
    private static final double LOG_VANISHING = Math.log(1e-7);

    private final LikelihoodProblem problem;
    private final Constraints constraints;
    private final Parameters parameters;
    private final double[] counts;
    private final double[] logs;
    private final double[] multipliers;
    private final double total;

    // Stationarity is p = numerator / denominator, Vermunt's equation 15.
    private final double[] numerator;
    private final double[] denominator;
    private final double[] sumWeights;
    private final double[] p;

    private double violation;
    private double residual;
    private double complementarity;

    LikelihoodCheck(LikelihoodProblem problem, double[] logs, double[] multipliers) {
        this.problem = problem;
        this.constraints = problem.constraints();
        this.parameters = constraints.parameters();
        this.counts = problem.counts();
        this.logs = logs;
        this.multipliers = multipliers;
        int cells = counts.length;
        int size = constraints.layout().stratumSize();
        this.p = new double[cells];
        this.numerator = new double[cells];
        this.denominator = new double[cells];
        this.sumWeights =
                constraints.oriented(parameters.logCoefficientsAt(logs)).transposeTimes(multipliers);
        double[] ofLogs = parameters.takesLogsOfCells()
                ? sumWeights
                : parameters.shares(logs, sum -> sumWeights[sum] != 0).transposeTimes(sumWeights);
        double[] ofLinear =
                constraints.oriented(parameters.linearCoefficients()).transposeTimes(multipliers);
        double cases = 0;
        for (int i = 0; i < cells; i++) {
            cases += counts[i];
            p[i] = Math.exp(logs[i]);
            numerator[i] = counts[i] + ofLogs[i];
            denominator[i] = numerator[i] + ofLinear[i] * p[i];
        }
        this.total = cases;
        double[] normalizers = constraints.layout().stratumTotals(denominator);
        for (int i = 0; i < cells; i++) {
            denominator[i] = normalizers[i / size] - ofLinear[i];
        }
    }

    private void addRows(int from, int count, double[] slacks) {
        for (int k = 0; k < count; k++) {
            int row = from + k;
            // Most rows hold with room to spare.
            if (!(slacks[k] >= 0 && slacks[k] < Double.POSITIVE_INFINITY)
                    || multipliers[row] != 0
                    || constraints.isEquality(row)) {
                violation = Math.max(violation, constraints.violation(row, slacks[k]));
                double product = Math.abs(multipliers[row] * slacks[k]);
                complementarity += product;
                if (!constraints.isEquality(row)) {
                    residual = Math.max(residual, Math.max(product, -multipliers[row]));
                }
            }
        }
    }

    /** To be called once. */
    Certificate certificate() {
        constraints.slacks(logs, this::addRows);
        for (int i = 0; i < p.length; i++) {
            residual = Math.max(residual, Math.abs(numerator[i] - denominator[i] * p[i]));
            violation = Math.max(violation, isPossible(i) ? 0 : p[i]);
        }
        residual = Math.max(residual / total, problem.isLogContrast() ? 0 : gainInEmptyCells());

        double tolerance = problem.tolerance();
        boolean converged = violation <= tolerance && residual <= tolerance;
        if (!problem.isConvex()) {
            return new Certificate(violation, residual, OptionalDouble.empty(), converged);
        }
        double gap = 2 * (lagrangianGap() + complementarity);

        return new Certificate(
                violation,
                residual,
                OptionalDouble.of(gap),
                converged && gap <= LikelihoodProblem.allowedGap(tolerance, total));
    }

    /**
     * In log p, any cell near zero looks stationary. This finds one that would gain from growing, by the square of
     * its slope in p, which is the order of the gain.
     */
    private double gainInEmptyCells() {
        SparseMatrix sums = parameters.sums();
        double[] logSums = parameters.logSums(logs);
        double[] slope = new double[p.length];
        boolean[] undefined = new boolean[p.length];
        IntPredicate mayBreakARow = Arrays.stream(logSums).allMatch(log -> log > LOG_VANISHING) || parameters.isLinear()
                ? unused -> false
                : sumsThatMayBreakARow();
        for (int row = 0; row < sums.rows(); row++) {
            double weight = sumWeights[row] == 0 ? 0 : sumWeights[row] * Math.exp(-logSums[row]);
            boolean idle = weight == 0 && logSums[row] > LOG_VANISHING;
            for (int e = sums.start(row); !idle && e < sums.start(row + 1); e++) {
                if (logSums[row] > LOG_VANISHING) {
                    slope[sums.column(e)] += weight * sums.value(e);
                } else if (mayBreakARow.test(row)) {
                    undefined[sums.column(e)] = true;
                }
            }
        }
        double steepest = 0;
        for (int i = 0; i < p.length; i++) {
            if (counts[i] == 0 && !undefined[i] && isPossible(i)) {
                steepest = Math.max(steepest, (slope[i] - denominator[i]) / total);
            }
        }
        return steepest * steepest;
    }

    /**
     * The sums whose growth could break a constraint. A cell in such a sum at zero may be unable to grow alone, so its
     * slope proves nothing. A sum that only adds to inequalities' slacks holds no cell back.
     */
    private IntPredicate sumsThatMayBreakARow() {
        if (parameters.hasRatios()) {
            return unused -> true;
        }
        SparseMatrix rows = constraints.oriented(parameters.logCoefficients());
        BitSet sums = new BitSet();
        for (int row = 0; row < rows.rows(); row++) {
            for (int e = rows.start(row); e < rows.start(row + 1); e++) {
                if (rows.value(e) < 0 || constraints.isEquality(row)) {
                    sums.set(rows.column(e));
                }
            }
        }
        return sums::get;
    }

    /** The maximum of the Lagrangian over all tables, less its value here. */
    private double lagrangianGap() {
        int size = constraints.layout().stratumSize();
        double gap = 0;
        for (int from = 0; from < p.length; from += size) {
            // Any normalizing multiplier gives a bound, so raise it until the maximum exists.
            double raise = 0;
            for (int i = from; i < from + size; i++) {
                raise = isPossible(i) ? Math.max(raise, -denominator[i]) : raise;
            }
            for (int i = from; i < from + size; i++) {
                double u = numerator[i];
                double v = (denominator[i] + raise) * p[i];
                if (u > 0 && v > 0) {
                    double excess = (v - u) / u;
                    gap += Math.abs(excess) < 0.5
                            ? u * (excess - Math.log1p(excess))
                            : v - u + u * (Math.log(u) - Math.log(v));
                } else {
                    // On the boundary both are 0 up to rounding, which the KKT residual bounds.
                    gap += v + Math.abs(u);
                }
            }
        }
        return gap;
    }

    private boolean isPossible(int cell) {
        return !constraints.layout().isStructuralZero(cell);
    }
}
