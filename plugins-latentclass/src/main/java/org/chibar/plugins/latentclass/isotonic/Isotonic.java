package org.chibar.plugins.latentclass.isotonic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.table.Layout;

/** Orders among the strata's chances of a binary response. Their maximum likelihood fit is an isotonic regression. */
public final class Isotonic {
    private final int strata;
    // Row k is scales[k] · (chance in upper[k] − chance in lower[k]) ≥ 0.
    private final int[] lower;
    private final int[] upper;
    private final double[] scales;
    private final boolean chain;

    private Isotonic(int strata, int[] lower, int[] upper, double[] scales) {
        this.strata = strata;
        this.lower = lower;
        this.upper = upper;
        this.scales = scales;
        this.chain = lower.length == strata - 1
                && IntStream.range(0, lower.length).allMatch(k -> lower[k] == k && upper[k] == k + 1);
    }

    /** Empty unless every constraint says that one stratum's chance is at least another's. */
    public static Optional<Isotonic> of(Constraints constraints) {
        Layout layout = constraints.layout();
        if (layout.stratumSize() != 2
                || layout.hasStructuralZeros()
                || !constraints.parameters().isLinear()
                || constraints.size() == 0) {
            return Optional.empty();
        }
        SparseMatrix rows = constraints.oriented(constraints.parameters().linearCoefficients());
        int[] lower = new int[rows.rows()];
        int[] upper = new int[rows.rows()];
        double[] scales = new double[rows.rows()];
        for (int k = 0; k < scales.length; k++) {
            int e = rows.start(k);
            if (constraints.isEquality(k)
                    || constraints.bound(k) != 0
                    || rows.start(k + 1) != e + 2
                    || rows.value(e) != -rows.value(e + 1)
                    || (rows.column(e + 1) - rows.column(e)) % 2 != 0) {
                return Optional.empty();
            }
            boolean firstIsUpper = (rows.value(e) > 0) == (rows.column(e) % 2 == 1);
            upper[k] = rows.column(firstIsUpper ? e : e + 1) / 2;
            lower[k] = rows.column(firstIsUpper ? e + 1 : e) / 2;
            scales[k] = Math.abs(rows.value(e));
        }
        return Optional.of(new Isotonic(layout.stratumCount(), lower, upper, scales));
    }

    /**
     * Both fitted probabilities of each stratum.
     *
     * @param forces the least-squares multipliers of a similar fit, or zeros; replaced by this fit's
     */
    public double[] fit(double[] counts, double[] forces, Context context) {
        int[] pools = chain ? poolAdjacentViolators(counts) : project(counts, forces, context);
        double[] sums = new double[counts.length];
        for (int cell = 0; cell < counts.length; cell++) {
            sums[2 * pools[cell / 2] + cell % 2] += counts[cell];
        }
        double[] fitted = new double[counts.length];
        for (int s = 0; s < strata; s++) {
            double total = sums[2 * pools[s]] + sums[2 * pools[s] + 1];
            fitted[2 * s] = sums[2 * pools[s]] / total;
            fitted[2 * s + 1] = sums[2 * pools[s] + 1] / total;
        }
        double excess = 0;
        for (int s = 0; chain && s + 1 < strata; s++) {
            excess += counts[2 * s + 1] * fitted[2 * s] - counts[2 * s] * fitted[2 * s + 1];
            forces[s] = pools[s] == pools[s + 1] ? Math.max(0, excess) : 0;
        }
        return fitted;
    }

    /** The likelihood's multipliers. Within a pool they are the least-squares ones over the binomial variance. */
    double[] multipliers(double[] fitted, double[] forces) {
        return IntStream.range(0, forces.length)
                .mapToDouble(k -> {
                    double variance = fitted[2 * lower[k]] * fitted[2 * lower[k] + 1];
                    return variance > 0 ? forces[k] / (variance * scales[k]) : 0;
                })
                .toArray();
    }

    private int[] poolAdjacentViolators(double[] counts) {
        double[] sums = counts.clone();
        int[] pools = new int[strata];
        for (int s = 0; s < strata; s++) {
            int first = s;
            while (first > 0
                    && sums[2 * pools[first - 1] + 1] * sums[2 * first]
                            > sums[2 * first + 1] * sums[2 * pools[first - 1]]) {
                int before = pools[first - 1];
                sums[2 * before] += sums[2 * first];
                sums[2 * before + 1] += sums[2 * first + 1];
                first = before;
            }
            Arrays.fill(pools, first, s + 1, first);
        }
        return pools;
    }

    /** Any other partial order is a projection, whose binding rows join the strata into pools. */
    private int[] project(double[] counts, double[] forces, Context context) {
        double[] roots = new double[strata];
        double[] target = new double[strata];
        for (int s = 0; s < strata; s++) {
            roots[s] = Math.sqrt(counts[2 * s] + counts[2 * s + 1]);
            target[s] = counts[2 * s + 1] / roots[s];
        }
        SparseMatrix.Builder rows = SparseMatrix.builder(strata);
        for (int k = 0; k < lower.length; k++) {
            rows.add(lower[k], -1 / roots[lower[k]])
                    .add(upper[k], 1 / roots[upper[k]])
                    .endRow();
        }
        Problem problem =
                ProjectionProblem.of(Polyhedron.cone(rows.build()), target).startingFrom(forces);
        System.arraycopy(context.solve(problem).multipliers(), 0, forces, 0, forces.length);
        int[] pools = IntStream.range(0, strata).toArray();
        for (int k = 0; k < lower.length; k++) {
            if (forces[k] > 0) {
                pools[root(pools, upper[k])] = root(pools, lower[k]);
            }
        }
        Arrays.setAll(pools, s -> root(pools, s));
        return pools;
    }

    private static int root(int[] pools, int stratum) {
        int root = stratum;
        while (pools[root] != root) {
            root = pools[root];
        }
        return root;
    }
}
