package org.chibar.solvers.closedform;

import java.util.Arrays;
import java.util.Optional;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;

/** Equalities that make the responses independent within each stratum, and their fit. */
final class Independence {

    /** A row's product with the main effects is 0 up to this share of its length. */
    private static final double ANNULLED = 1e-11;

    private final Layout layout;
    private final SparseMatrix rows;
    /** For each cell, a row that ends in it, or −1. These rows are a basis. */
    private final int[] pivots;

    private Independence(Layout layout, SparseMatrix rows, int[] pivots) {
        this.layout = layout;
        this.rows = rows;
        this.pivots = pivots;
    }

    /** Independence, if the rows annul all main effects and have the rank of everything else. */
    static Optional<Independence> of(Constraints constraints) {
        Layout layout = constraints.layout();
        if (!constraints.isLogContrast() || layout.hasStructuralZeros()) {
            return Optional.empty();
        }
        for (int row = 0; row < constraints.size(); row++) {
            if (!constraints.isEquality(row) || constraints.bound(row) != 0) {
                return Optional.empty();
            }
        }
        SparseMatrix rows = constraints.parameters().logCoefficients();
        double[] effects = new double[layout.cellCount()];
        int free = 1;
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            double[] arbitrary =
                    new double[layout.stratumCount() * layout.variables().get(v).size()];
            for (int k = 0; k < arbitrary.length; k++) {
                arbitrary[k] = Math.sqrt(Math.PI + k + v * Math.E);
            }
            int[] margin = marginCells(layout, v);
            for (int cell = 0; cell < effects.length; cell++) {
                effects[cell] += arbitrary[margin[cell]];
            }
            free += layout.variables().get(v).size() - 1;
        }
        int[] pivots = new int[effects.length];
        Arrays.fill(pivots, -1);
        int rank = 0;
        for (int row = 0; row < rows.rows(); row++) {
            if (rows.start(row) == rows.start(row + 1)
                    || Math.abs(rows.dot(row, effects)) > ANNULLED * rows.rowNorm(row)) {
                return Optional.empty();
            }
            int last = rows.column(rows.start(row + 1) - 1);
            if (pivots[last] < 0) {
                pivots[last] = row;
                rank++;
            }
        }
        return rank == effects.length - layout.stratumCount() * free
                ? Optional.of(new Independence(layout, rows, pivots))
                : Optional.empty();
    }

    Solution solve(LikelihoodProblem problem) {
        double[] counts = problem.counts();
        double[] totals = layout.stratumTotals(counts);
        double[] logs = new double[counts.length];
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            int[] margin = marginCells(layout, v);
            int levels = layout.variables().get(v).size();
            double[] shares = new double[totals.length * levels];
            for (int cell = 0; cell < counts.length; cell++) {
                shares[margin[cell]] += counts[cell];
            }
            for (int k = 0; k < shares.length; k++) {
                shares[k] = Math.max(Math.log(shares[k] / totals[k / levels]), LikelihoodProblem.LOG_ZERO);
            }
            for (int cell = 0; cell < counts.length; cell++) {
                logs[cell] += shares[margin[cell]];
            }
        }
        // The multipliers solve Kᵀλ = fitted − observed. The basis is triangular, so substitution finds them.
        int size = layout.stratumSize();
        double[] left = new double[counts.length];
        for (int cell = 0; cell < left.length; cell++) {
            left[cell] = totals[cell / size] * Math.exp(logs[cell]) - counts[cell];
        }
        double[] multipliers = new double[rows.rows()];
        for (int cell = left.length - 1; cell >= 0; cell--) {
            int row = pivots[cell];
            if (row >= 0) {
                multipliers[row] = left[cell] / rows.value(rows.start(row + 1) - 1);
                rows.addRowTo(row, -multipliers[row], left);
            }
        }
        return problem.certify(logs, multipliers, 0);
    }

    /** Each cell's place in the margin of the strata and one response. */
    private static int[] marginCells(Layout layout, int variable) {
        int[] margin = new int[layout.cellCount()];
        int size = layout.stratumSize();
        int stride = layout.stride(variable);
        int levels = layout.variables().get(variable).size();
        for (int cell = 0; cell < margin.length; cell++) {
            margin[cell] = cell / size * levels + cell / stride % levels;
        }
        return margin;
    }
}
