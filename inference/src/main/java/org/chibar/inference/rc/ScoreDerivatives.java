package org.chibar.inference.rc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The derivatives of the RC likelihood at one point: how near a maximum it is, and Newton's steps from it. */
final class ScoreDerivatives {
    /** An empty cell whose fitted count is below this may be on its way to 0. */
    private static final double VANISHING = 1e-6;

    /** A step with a log odds ratio above this holds a block down, and cannot pass through 0. */
    private static final double STEEP = 5;

    /** A singular value below this means that the cells which remain leave a parameter free. */
    private static final double UNDETERMINED = 1e-5;

    /** Ridges are shares of the diagonal. */
    private static final double LEAST_RIDGE = 1e-14;

    private static final double MOST_RIDGE = 1e6;

    /** The rounding in a log, which limits the gains that can be seen. */
    private static final double LOG_ROUNDING = 1e-14;

    /** A parameter with less information than this moves only cells that have vanished. */
    private static final double NO_INFORMATION = 1e-100;

    private static final double MAX_LOG_STEP = 3;
    private static final int HALVINGS = 12;

    private final RowColumnScores scores;
    private final boolean ordered;
    private final double[] parameters;
    private final double[] counts;
    private final double[] fitted;
    private final double[] residuals;
    private final double[][] derivatives;
    private final double[] gradient;

    ScoreDerivatives(RowColumnScores scores, boolean ordered) {
        this.scores = scores;
        this.ordered = ordered;
        this.parameters = scores.parameters();
        int width = scores.size(1);
        this.counts = new double[scores.size(0) * width];
        this.fitted = new double[counts.length];
        this.residuals = new double[counts.length];
        for (int cell = 0; cell < counts.length; cell++) {
            counts[cell] = scores.counts[cell / width][cell % width];
            fitted[cell] = Math.exp(scores.logs[cell / width][cell % width]);
            residuals[cell] = counts[cell] - fitted[cell];
        }
        this.derivatives = scores.derivatives();
        this.gradient = new double[parameters.length];
        Arrays.setAll(gradient, k -> Numerics.dot(derivatives[k], residuals));
    }

    double gradient(int parameter) {
        return gradient[parameter];
    }

    /** The KKT residual, per case. Each parameter is measured by how far it moves the cells that have not vanished. */
    double residual() {
        double total = Arrays.stream(counts).sum();
        double residual = 0;
        for (int k = 0; k < parameters.length; k++) {
            double scale = 0;
            for (int cell = 0; cell < counts.length; cell++) {
                scale = vanishes(cell) ? scale : Math.max(scale, Math.abs(derivatives[k][cell]));
            }
            double slope = scale > 0 ? Math.abs(gradient[k]) / (total * scale) : 0;
            boolean blocked = isStep(k) && gradient[k] < 0 && (ordered || isSteep(k));
            residual = Math.max(residual, blocked ? Math.min(slope, parameters[k] * scale) : slope);
        }
        return residual;
    }

    /** Whether the cells that vanish are all that holds some parameter, so that it is infinite at the maximum. */
    boolean isLimit() {
        int[] live = IntStream.range(0, counts.length)
                .filter(cell -> !vanishes(cell))
                .toArray();
        if (live.length == counts.length) {
            return false;
        }
        double[][] rows = IntStream.range(0, parameters.length)
                .filter(k -> !isStep(k) || parameters[k] > 0)
                .mapToObj(k -> {
                    double[] row = Arrays.stream(live)
                            .mapToDouble(cell -> derivatives[k][cell])
                            .toArray();
                    double norm = Math.sqrt(Numerics.dot(row, row));
                    return Arrays.stream(row).map(x -> norm > 0 ? x / norm : 0).toArray();
                })
                .toArray(double[][]::new);
        // A constant and a scale pass between the sides at any point.
        return SingularOps_DDRM.rank(new DMatrixRMaj(rows), UNDETERMINED) < rows.length - 2;
    }

    static boolean vanishes(double count, double fitted) {
        return count == 0 && fitted < VANISHING;
    }

    /** A step for the effects and one side's scores, in which the model is log-linear. It makes and breaks ties. */
    RowColumnScores alongSide(int side) {
        int first = scores.firstStep(side);
        int[] free = IntStream.range(1, parameters.length)
                .filter(k -> !isStep(k)
                        || (k >= first
                                && k < first + scores.steps[side].length
                                && !(gradient[k] < 0 && (isSteep(k) || (ordered && parameters[k] == 0)))))
                .toArray();
        return search(
                free,
                information(free),
                Arrays.stream(free).mapToDouble(k -> gradient[k]).toArray(),
                false);
    }

    /** A step for all at once, in the logs of the steps, where a path to infinite scores is straight. */
    RowColumnScores inLogs() {
        int[] free = IntStream.range(1, parameters.length)
                .filter(k -> !isStep(k) || parameters[k] > 0)
                .toArray();
        double[][] ofRatios = scores.oddsRatioSlopes(residuals);
        double[] scales = Arrays.stream(free)
                .mapToDouble(k -> isStep(k) ? parameters[k] : 1)
                .toArray();
        double[] slopes = IntStream.range(0, free.length)
                .mapToDouble(i -> gradient[free[i]] * scales[i])
                .toArray();
        double[][] hessian = information(free);
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j <= i; j++) {
                boolean crossed = free[i] >= scores.firstStep(1) && isStep(free[j]) && free[j] < scores.firstStep(1);
                hessian[i][j] = scales[i]
                        * scales[j]
                        * (hessian[i][j]
                                - (crossed
                                        ? ofRatios[free[j] - scores.firstStep(0)][free[i] - scores.firstStep(1)]
                                        : 0));
            }
            // The log's own curvature, with the sign that keeps the step uphill. It is 0 at a maximum.
            hessian[i][i] += isStep(free[i]) ? Math.abs(slopes[i]) : 0;
        }
        return search(free, hessian, slopes, true);
    }

    private RowColumnScores search(int[] free, double[][] hessian, double[] slopes, boolean inLogs) {
        double rounding = LOG_ROUNDING * Arrays.stream(residuals).map(Math::abs).sum();
        for (double ridge = LEAST_RIDGE; ridge < MOST_RIDGE; ridge *= 10) {
            double[] change = solve(hessian, slopes, ridge);
            double length = inLogs
                    ? Math.min(
                            1,
                            MAX_LOG_STEP
                                    / Arrays.stream(change).map(Math::abs).max().orElse(1))
                    : 1;
            for (int halving = 0; halving < HALVINGS && change.length > 0; halving++, length /= 2) {
                double[] moved = parameters.clone();
                for (int i = 0; i < free.length; i++) {
                    int k = free[i];
                    moved[k] = inLogs && isStep(k)
                            ? moved[k] * Math.exp(length * change[i])
                            : moved[k] + length * change[i];
                    moved[k] = ordered && isStep(k) ? Math.max(0, moved[k]) : moved[k];
                }
                RowColumnScores trial = scores.at(moved);
                if (trial.gainOver(scores) >= -rounding) {
                    return trial;
                }
            }
            ridge *= change.length > 0 ? 100 : 1;
        }
        return scores;
    }

    /** Solves with the lower triangle; no values if that is not positive definite. */
    private static double[] solve(double[][] hessian, double[] slopes, double ridge) {
        int size = slopes.length;
        double[] scales = IntStream.range(0, size)
                .mapToDouble(i -> hessian[i][i] > NO_INFORMATION ? 1 / Math.sqrt(hessian[i][i]) : 0)
                .toArray();
        DMatrixRMaj root = new DMatrixRMaj(size, size);
        double[] change = new double[size];
        for (int i = 0; i < size; i++) {
            change[i] = slopes[i] * scales[i];
            for (int j = 0; j <= i; j++) {
                double entry = i == j ? 1 + ridge : hessian[i][j] * scales[i] * scales[j];
                root.unsafe_set(i, j, entry);
                root.unsafe_set(j, i, entry);
            }
        }
        var cholesky = DecompositionFactory_DDRM.chol(size, true);
        if (!cholesky.decompose(root)) {
            return new double[0];
        }
        double[] lower = cholesky.getT(null).data;
        TriangularSolver_DDRM.solveL(lower, change, size);
        TriangularSolver_DDRM.solveTranL(lower, change, size);
        Arrays.setAll(change, i -> change[i] * scales[i]);
        return change;
    }

    /** The lower triangle of the information. */
    private double[][] information(int[] free) {
        double[][] information = new double[free.length][free.length];
        double[] weighted = new double[counts.length];
        for (int i = 0; i < free.length; i++) {
            double[] row = derivatives[free[i]];
            Arrays.setAll(weighted, cell -> row[cell] * fitted[cell]);
            for (int j = 0; j <= i; j++) {
                information[i][j] = free[j] < scores.firstStep(0)
                        ? sumOver(free[j], weighted)
                        : Numerics.dot(weighted, derivatives[free[j]]);
            }
        }
        return information;
    }

    /** The sum over the row or column of an effect. */
    private double sumOver(int effect, double[] cells) {
        int side = effect < scores.size(0) ? 0 : 1;
        int width = scores.size(1);
        double sum = 0;
        for (int k = 0; k < scores.size(1 - side); k++) {
            sum += cells[side == 0 ? effect * width + k : k * width + effect - scores.size(0)];
        }
        return sum;
    }

    private boolean vanishes(int cell) {
        return vanishes(counts[cell], fitted[cell]);
    }

    private boolean isStep(int parameter) {
        return parameter >= scores.firstStep(0);
    }

    private boolean isSteep(int parameter) {
        return IntStream.range(0, counts.length)
                .anyMatch(cell -> vanishes(cell) && parameters[parameter] * derivatives[parameter][cell] < -STEEP);
    }
}
