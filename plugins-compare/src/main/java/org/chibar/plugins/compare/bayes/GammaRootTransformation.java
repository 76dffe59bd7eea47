package org.chibar.plugins.compare.bayes;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.chibar.core.table.Layout;

/**
 * Coordinates for all tables: a Dirichlet table is independent gamma variables over their sum, and the cube root of
 * one is nearly normal (Wilson and Hilferty). Logs would have a long tail wherever a count is small.
 */
final class GammaRootTransformation implements Transformation {
    private final Space space;
    private final Region region;

    /** The cells that can hold cases, and the degree of the root that each takes. */
    private final int[] cells;

    private final double[] roots;

    /** The shape of each stratum's sum. */
    private final double[] totals;

    private final double logConstant;

    GammaRootTransformation(Space space, Region region, Density density) {
        Layout layout = space.layout;
        this.space = space;
        this.region = region;
        this.cells = IntStream.range(0, layout.cellCount())
                .filter(cell -> !layout.isStructuralZero(cell))
                .toArray();
        this.roots = Arrays.stream(cells)
                .mapToDouble(cell -> 3 / Math.min(1, density.power(cell)))
                .toArray();
        this.totals = density.stratumTotals();
        this.logConstant =
                Arrays.stream(roots).map(Math::log).sum() - Density.sumOfLogGammas(totals) + space.logScale();
    }

    /** The normal approximation around a table. */
    MultivariateT around(double[] logs) {
        double[] mean = new double[cells.length];
        double[][] covariance = new double[cells.length][cells.length];
        for (int k = 0; k < cells.length; k++) {
            double count = totals[stratum(k)] * Math.exp(logs[cells[k]]);
            mean[k] = Math.pow(count, 1 / roots[k]);
            covariance[k][k] = mean[k] * mean[k] * Math.min(1.0 / 4, 1 / (roots[k] * roots[k] * count));
        }
        return new MultivariateT(mean, covariance);
    }

    @Override
    public Region rest() {
        return region;
    }

    @Override
    public double[] coordinates(double[] logs, UniformRandomProvider random) {
        double[] sums = Arrays.stream(totals)
                .map(shape -> Math.log(AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1)
                        .sample()))
                .toArray();
        return IntStream.range(0, cells.length)
                .mapToDouble(k -> Math.exp((logs[cells[k]] + sums[stratum(k)]) / roots[k]))
                .toArray();
    }

    @Override
    public Optional<Place> at(double[] coordinates) {
        double[] logs = space.origin.clone();
        double[] sums = new double[totals.length];
        double logJacobian = logConstant;
        for (int k = 0; k < cells.length; k++) {
            double root = coordinates[k];
            if (!(root > 0)) {
                return Optional.empty();
            }
            double log = Math.log(root);
            logs[cells[k]] = roots[k] * log;
            sums[stratum(k)] += roots[k] == 3 ? root * root * root : Math.exp(logs[cells[k]]);
            logJacobian -= log;
        }
        for (int s = 0; s < sums.length; s++) {
            logJacobian -= sums[s];
            sums[s] = Math.log(sums[s]);
            logJacobian += totals[s] * sums[s];
        }
        for (int k = 0; k < cells.length; k++) {
            logs[cells[k]] -= sums[stratum(k)];
        }
        return Optional.of(new Place(logs, logJacobian));
    }

    private int stratum(int k) {
        return cells[k] / space.layout.stratumSize();
    }
}
