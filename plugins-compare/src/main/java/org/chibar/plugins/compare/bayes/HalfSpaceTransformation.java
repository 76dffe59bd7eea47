package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.numerics.Numerics;

/**
 * Coordinates for a region that half-spaces bound. The first are the cube roots of the distances to the nearest
 * boundaries: such a distance is about exponential, and its cube root about normal (Wilson and Hilferty).
 */
final class HalfSpaceTransformation implements Transformation {
    /** A boundary further than so many standard deviations gets no coordinate; draws beyond it are rejected. */
    private static final double NEAR = 4;

    /** A half-space gets a coordinate if this share of its normal lies outside those before it. */
    private static final double INDEPENDENT = 0.05;

    /** The tables at which a half-space is checked. */
    private static final int CHECKED = 200;

    /** @param row its place in the region, or −1 for an edge of the coordinate system */
    private record Found(HalfSpace halfSpace, int row) {}

    /** The number of inequalities that are linear in its coordinate system and have a boundary nearby. */
    final int flat;

    private final CoordinateSystem system;
    private final Region rest;
    private final int halfSpaces;

    /** The linear coordinates are {@code forward · x − offsets}. */
    private final double[][] forward;

    private final double[] offsets;
    private final double[][] back;
    private final double logVolume;

    private HalfSpaceTransformation(
            CoordinateSystem system,
            Region rest,
            int flat,
            int halfSpaces,
            double[][] forward,
            double[] offsets,
            double logVolume) {
        this.system = system;
        this.flat = flat;
        this.rest = rest;
        this.halfSpaces = halfSpaces;
        this.forward = forward;
        this.offsets = offsets;
        this.back = Dense.inverse(forward);
        this.logVolume = logVolume;
    }

    /** The space's own coordinates. */
    static HalfSpaceTransformation plain(Space space, Region region) {
        double[][] identity = new double[space.dimension][];
        Arrays.setAll(identity, k -> Dense.unit(space.dimension, k));
        return new HalfSpaceTransformation(space, region, 0, 0, identity, new double[space.dimension], 0);
    }

    /** For the target that these tables were drawn from; empty if no inequality is linear and nearby in this coordinate system. */
    static Optional<HalfSpaceTransformation> of(CoordinateSystem system, Region region, List<double[]> tables) {
        List<double[]> points = tables.stream().map(system::point).toList();
        MultivariateT target = MultivariateT.fit(points);
        List<double[]> some = IntStream.range(0, CHECKED)
                .mapToObj(k -> points.get(k * (points.size() / CHECKED)))
                .toList();
        List<Found> near = Stream.concat(
                        IntStream.range(0, region.size())
                                .boxed()
                                .flatMap(row -> HalfSpace.of(region.select(row), system, target, some)
                                        .map(halfSpace -> new Found(halfSpace, row))
                                        .stream()),
                        system.edges().stream().map(edge -> new Found(edge.scaled(target), -1)))
                .filter(found -> found.halfSpace.distance(target.mean) < NEAR)
                .sorted(Comparator.comparingDouble(found -> found.halfSpace.distance(target.mean)))
                .toList();
        return near.stream().anyMatch(found -> found.row >= 0)
                ? Optional.of(of(system, region, target, near))
                : Optional.empty();
    }

    private static HalfSpaceTransformation of(
            CoordinateSystem system, Region region, MultivariateT target, List<Found> near) {
        int size = target.mean.length;
        List<double[]> rows = new ArrayList<>();
        List<double[]> spanned = new ArrayList<>();
        double[] offsets = new double[size];
        Set<Integer> used = new HashSet<>();
        double logVolume = target.logVolume();
        for (Found found : near) {
            double[] left = residual(found.halfSpace.normal(), spanned, target);
            double length = target.deviation(left);
            if (length > INDEPENDENT && rows.size() < size) {
                offsets[rows.size()] = found.halfSpace.offset();
                rows.add(found.halfSpace.normal());
                spanned.add(Dense.scaled(1 / length, left));
                used.add(found.row);
                logVolume -= Math.log(length);
            }
        }
        int halfSpaces = rows.size();
        // The other coordinates are uncorrelated with the distances, so that the cube roots do not bend them.
        double[][] axes = Dense.inverse(
                Stream.of(target.root).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new));
        while (rows.size() < size) {
            Arrays.setAll(
                    axes,
                    k -> residual(
                            axes[k],
                            spanned.subList(rows.size() == halfSpaces ? 0 : rows.size() - 1, rows.size()),
                            target));
            double[] longest = Collections.max(Arrays.asList(axes), Comparator.comparingDouble(target::deviation));
            double[] row = Dense.scaled(1 / target.deviation(longest), longest);
            offsets[rows.size()] = Numerics.dot(row, target.mean);
            rows.add(row);
            spanned.add(row);
        }
        return new HalfSpaceTransformation(
                system,
                region.select(IntStream.range(0, region.size())
                        .filter(row -> !used.contains(row))
                        .toArray()),
                (int) near.stream().filter(found -> found.row >= 0).count(),
                halfSpaces,
                rows.toArray(double[][]::new),
                offsets,
                logVolume);
    }

    @Override
    public Region rest() {
        return rest;
    }

    @Override
    public double[] coordinates(double[] logs, UniformRandomProvider random) {
        double[] linear = Dense.plus(Dense.times(forward, system.point(logs)), -1, offsets);
        IntStream.range(0, halfSpaces).forEach(k -> linear[k] = Math.cbrt(linear[k]));
        return linear;
    }

    @Override
    public Optional<Place> at(double[] coordinates) {
        double[] linear = coordinates.clone();
        double product = 1;
        for (int k = 0; k < halfSpaces; k++) {
            product *= linear[k] > 0 ? 3 * linear[k] * linear[k] : 0;
            linear[k] *= linear[k] * linear[k];
        }
        if (product == 0) {
            return Optional.empty();
        }
        double[] point = Dense.times(back, Dense.plus(linear, 1, offsets));
        double logJacobian = logVolume + Math.log(product) + system.logJacobian(point);
        return Double.isFinite(logJacobian)
                ? Optional.of(new Place(system.logs(point), logJacobian))
                : Optional.empty();
    }

    private static double[] residual(double[] row, List<double[]> spanned, MultivariateT metric) {
        double[] left = row;
        for (double[] earlier : spanned) {
            left = Dense.plus(left, -Numerics.dot(left, Dense.times(metric.covariance, earlier)), earlier);
        }
        return left;
    }
}
