package org.chibar.inference.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.InteriorPoint;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A {@link MarginalProgram} at one point. The Hessian is diagonal but for what passes through the margins, so Newton's
 * equations shrink to the margins and the multipliers.
 */
final class MarginalPoint implements InteriorPoint.Local {
    /** Unobserved mass has almost no curvature. This share of the information keeps the equations from losing all their digits to it. */
    private static final double PROXIMAL = 1e-6;

    private final MarginalProgram program;
    private final Constraints constraints;
    private final double pseudoCount;
    private final double[] p;
    private final double[] marginLogs;

    /** A row for each unknown: its share of each margin's cell, and then its part in each fixed sum. */
    private final SparseMatrix parts;

    /** The derivatives of the constraints and the fixed sums in the columns of {@link #parts}. */
    private final SparseMatrix jacobian;

    MarginalPoint(MarginalProgram program, double[] logs, double pseudoCount) {
        this.program = program;
        this.constraints = program.constraints;
        this.pseudoCount = pseudoCount;
        this.p = Arrays.stream(logs).map(Math::exp).toArray();
        double[] margins = program.cells.transposeTimes(p);
        this.marginLogs = Arrays.stream(margins).map(Math::log).toArray();
        this.parts = program.all.scaled(i -> p[i], column -> column < margins.length ? 1 / margins[column] : 1);
        SparseMatrix identity = SparseMatrix.identity(parts.columns());
        this.jacobian = SparseMatrix.stack(List.of(
                constraints
                        .jacobian(marginLogs)
                        .times(identity.selectRows(
                                IntStream.range(0, margins.length).toArray())),
                identity.selectRows(
                        IntStream.range(margins.length, parts.columns()).toArray())));
    }

    @Override
    public double[] slacks() {
        double[] sums = program.sums.times(p);
        return DoubleStream.concat(
                        Arrays.stream(constraints.slacks(marginLogs)),
                        IntStream.range(0, sums.length)
                                .mapToDouble(row -> sums[row] - (row < program.totals.length ? 1 : 0)))
                .toArray();
    }

    /** As if the margins were independent, which is near enough for a scale. */
    @Override
    public double[] variances() {
        double[] ofParts = new double[parts.columns()];
        for (int i = 0; i < p.length; i++) {
            for (int e = parts.start(i); e < parts.start(i + 1); e++) {
                ofParts[parts.column(e)] += parts.value(e) * parts.value(e) / information(i);
            }
        }
        SparseMatrix whitened = jacobian.scaled(row -> 1, column -> Math.sqrt(ofParts[column]));
        return IntStream.range(0, whitened.rows())
                .mapToDouble(row -> Math.pow(whitened.rowNorm(row), 2))
                .toArray();
    }

    @Override
    public double[] change(double[] step) {
        return jacobian.times(parts.transposeTimes(step));
    }

    /** The KKT conditions. An unknown's price is its coefficient in the Lagrangian: an observed pattern needs p = count / price, and unobserved mass a price of 0 or more. */
    private double[] prices(double[] multipliers) {
        double[] forces = parts.times(jacobian.transposeTimes(multipliers));
        return IntStream.range(0, p.length)
                .mapToDouble(i -> program.costs[i] - forces[i] / p[i])
                .toArray();
    }

    Certificate certificate(double[] multipliers, double tolerance) {
        double[] slacks = slacks();
        double[] prices = prices(multipliers);
        double cases = program.table.total();
        double violation = 0;
        double residual = 0;
        double gap = 0;
        for (int row = 0; row < slacks.length; row++) {
            violation = Math.max(
                    violation,
                    row < constraints.size() ? constraints.violation(row, slacks[row]) : Math.abs(slacks[row]));
            residual = row < constraints.size() && !constraints.isEquality(row)
                    ? Math.max(residual, Math.abs(multipliers[row] * slacks[row]))
                    : residual;
            gap += Math.abs(multipliers[row] * slacks[row]);
        }
        double cheapest = 0;
        for (int i = 0; i < p.length; i++) {
            double count = program.counts[i];
            double excess = prices[i] * p[i] - count;
            residual = Math.max(residual, Math.abs(excess));
            cheapest = Math.min(cheapest, prices[i]);
            gap += count > 0 && excess > -count ? excess - count * Math.log1p(excess / count) : Math.abs(excess);
        }
        residual = Math.max(residual, -cheapest) / cases;
        gap = 2 * (gap - cheapest * program.tree.cliques.margins().size() * program.totals.length);
        return new Certificate(
                violation,
                residual,
                constraints.parameters().isLinear() ? OptionalDouble.of(gap) : OptionalDouble.empty(),
                violation <= tolerance
                        && residual <= tolerance
                        && gap <= LikelihoodProblem.allowedGap(tolerance, cases));
    }

    @Override
    public Optional<InteriorPoint.Step> newton(
            double[] multipliers, double[] compliance, double[] shortfall, double ridge) {
        double[] prices = prices(multipliers);
        // The step in each log is (pull − parts·v) / diagonal, where v has an entry for each column of parts.
        double[] diagonal = new double[p.length];
        double[] pull = new double[p.length];
        for (int i = 0; i < p.length; i++) {
            double count = program.counts[i] > 0 ? program.counts[i] : pseudoCount;
            diagonal[i] = Math.max(count, prices[i] * p[i]) + (ridge + PROXIMAL) * information(i);
            pull[i] = (count - prices[i] * p[i]) / diagonal[i];
        }
        double[][] spread = spread(diagonal);
        SparseMatrix curvature = curvature(multipliers);
        int curved = curvature.rows();
        // The unknowns are the relative changes of the margins, if the constraints are curved, and those of the
        // multipliers.
        SparseMatrix left = SparseMatrix.stack(List.of(
                SparseMatrix.identity(parts.columns())
                        .selectRows(IntStream.range(0, curved).toArray()),
                jacobian));
        SparseMatrix right = SparseMatrix.stack(List.of(curvature, jacobian.scaled(row -> -1, column -> 1)));
        double[] target = left.times(parts.transposeTimes(pull));
        double[][] system = new double[left.rows()][];
        double[] scales = new double[system.length];
        for (int row = 0; row < system.length; row++) {
            double[] along = new double[spread.length];
            for (int e = left.start(row); e < left.start(row + 1); e++) {
                Numerics.addScaled(along, left.value(e), spread[left.column(e)]);
            }
            system[row] = right.times(along);
            system[row][row] += row < curved ? 1 : -compliance[row - curved];
            target[row] -= row < curved ? 0 : shortfall[row - curved];
            scales[row] = Math.sqrt(
                    Math.abs(left.dot(row, along)) + (row < curved ? 0 : compliance[row - curved]) + Double.MIN_NORMAL);
        }
        return solve(system, target, scales, curved).map(solution -> {
            double[] pushed = parts.times(right.transposeTimes(solution));
            double[] step = IntStream.range(0, p.length)
                    .mapToDouble(i -> pull[i] - pushed[i] / diagonal[i])
                    .toArray();
            double[] moved = parts.transposeTimes(step);
            double bend = IntStream.range(0, p.length)
                            .mapToDouble(i -> diagonal[i] * step[i] * step[i])
                            .sum()
                    + IntStream.range(0, curved)
                            .mapToDouble(row -> moved[row] * curvature.dot(row, moved))
                            .sum();
            return new InteriorPoint.Step(step, Arrays.copyOfRange(solution, curved, solution.length), bend);
        });
    }

    /** Each equation and each unknown is scaled by its standard deviation. A multiplier's is the inverse of its constraint's. */
    private static Optional<double[]> solve(double[][] system, double[] target, double[] scales, int curved) {
        IntToDoubleFunction unit = k -> k < curved ? scales[k] : 1 / scales[k];
        double[] units = IntStream.range(0, scales.length).mapToDouble(unit).toArray();
        DMatrixRMaj scaled = new DMatrixRMaj(system);
        CommonOps_DDRM.divideRows(scales, scaled);
        CommonOps_DDRM.multCols(scaled, units);
        DMatrixRMaj solution = new DMatrixRMaj(scales.length, 1);
        return CommonOps_DDRM.solve(
                        scaled,
                        new DMatrixRMaj(IntStream.range(0, scales.length)
                                .mapToDouble(row -> target[row] / scales[row])
                                .toArray()),
                        solution)
                ? Optional.of(IntStream.range(0, scales.length)
                        .mapToDouble(k -> solution.data[k] * units[k])
                        .toArray())
                : Optional.empty();
    }

    /** partsᵀ·diagonal⁻¹·parts. */
    private double[][] spread(double[] diagonal) {
        double[][] spread = new double[parts.columns()][parts.columns()];
        for (int i = 0; i < p.length; i++) {
            for (int e = parts.start(i); e < parts.start(i + 1); e++) {
                parts.addRowTo(i, parts.value(e) / diagonal[i], spread[parts.column(e)]);
            }
        }
        return spread;
    }

    /** Minus the second derivatives of the weighted constraints, in relative changes of the margins. It has no rows if they are linear. */
    private SparseMatrix curvature(double[] multipliers) {
        SparseMatrix.Builder curvature = SparseMatrix.builder(parts.columns());
        if (!constraints.parameters().isLinear()) {
            double[][] inLogs = constraints.hessian(marginLogs, multipliers);
            double[] slopes = jacobian.transposeTimes(multipliers);
            for (int row = 0; row < inLogs.length; row++) {
                for (int column = 0; column < inLogs.length; column++) {
                    curvature.add(column, (row == column ? slopes[row] : 0) - inLogs[row][column]);
                }
                curvature.endRow();
            }
        }
        return curvature.build();
    }

    private double information(int unknown) {
        return program.costs[unknown] * p[unknown] + pseudoCount;
    }
}
