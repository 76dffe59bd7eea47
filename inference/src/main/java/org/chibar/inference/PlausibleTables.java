package org.chibar.inference;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * Draws tables that the data leave plausible, with no order imposed. There are two kinds. One has the counts alone,
 * which gives a proportion Clopper and Pearson's lower limit. The other adds about a case to each cell, which gives
 * their upper limit, and gives a difference Agresti and Caffo's. An interval covers those of both.
 */
final class PlausibleTables {
    static final int KINDS = 2;

    /** The cases that are added to each row of the last variable. */
    private static final double IN_EACH_ROW = 2;

    /** In all they are at most this many times the root of the sample size, or they would swamp a sparse table. */
    private static final double IN_ALL = 4;

    private final Layout layout;
    private final double[] counts;
    private final double added;

    /** Takes complete cases. */
    PlausibleTables(Table table) {
        this.layout = table.layout();
        this.counts = table.cellCounts();
        this.added = Math.min(
                IN_EACH_ROW
                        / layout.variables().get(layout.variables().size() - 1).size(),
                IN_ALL * Math.sqrt(table.total()) / counts.length);
    }

    /** Each cell's mass is a gamma draw, so the proportions are Dirichlet's. */
    double[] draw(int kind, UniformRandomProvider random) {
        double[] masses = new double[counts.length];
        Arrays.setAll(masses, cell -> {
            double shape = counts[cell] + kind * added;
            return shape == 0 || layout.isStructuralZero(cell)
                    ? 0
                    : AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1)
                            .sample();
        });
        return masses;
    }

    /** The value with this share of some draws below it. An undefined one could lie anywhere, so it counts as below. */
    static double lowerEnd(DoubleStream values, double tail) {
        double[] sorted = values.map(value -> Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value)
                .sorted()
                .toArray();
        int rank = (int) Math.floor((sorted.length + 1) * tail + TermBootstrap.RANK_ROUNDING) - 1;
        return rank < 0 ? Double.NEGATIVE_INFINITY : sorted[rank];
    }
}
