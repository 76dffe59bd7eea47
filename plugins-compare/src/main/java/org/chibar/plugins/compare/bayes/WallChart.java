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

/**
 * Coordinates for a region with flat walls. The first are the cube roots of the distances to the nearest walls: such a
 * distance is about exponential, and its cube root about normal (Wilson and Hilferty).
 */
final class WallChart implements Chart {
    /** A wall further than so many standard deviations is left to rejection. */
    private static final double NEAR = 4;

    /** A wall gets a coordinate if this share of its normal lies outside those before it. */
    private static final double INDEPENDENT = 0.05;

    /** The tables at which a wall is checked. */
    private static final int CHECKED = 200;

    /** @param row its place in the region, or −1 for an edge of the frame */
    private record Found(Wall wall, int row) {}

    /** The inequalities that are near walls in its frame. */
    final int flat;

    private final Frame frame;
    private final Region rest;
    private final int walls;

    /** The linear coordinates are {@code forward · x − offsets}. */
    private final double[][] forward;

    private final double[] offsets;
    private final double[][] back;
    private final double logVolume;

    private WallChart(
            Frame frame, Region rest, int flat, int walls, double[][] forward, double[] offsets, double logVolume) {
        this.frame = frame;
        this.flat = flat;
        this.rest = rest;
        this.walls = walls;
        this.forward = forward;
        this.offsets = offsets;
        this.back = Dense.inverse(forward);
        this.logVolume = logVolume;
    }

    /** The space's own coordinates. */
    static WallChart plain(Space space, Region region) {
        int size = space.dimension;
        return new WallChart(
                space,
                region,
                0,
                0,
                IntStream.range(0, size).mapToObj(k -> Dense.unit(size, k)).toArray(double[][]::new),
                new double[size],
                0);
    }

    /** For the target that these tables were drawn from; empty if no inequality is a near wall in this frame. */
    static Optional<WallChart> of(Frame frame, Region region, List<double[]> tables) {
        List<double[]> points = tables.stream().map(frame::point).toList();
        Student target = Student.fit(points);
        List<double[]> some = IntStream.range(0, CHECKED)
                .mapToObj(k -> points.get(k * (points.size() / CHECKED)))
                .toList();
        List<Found> near = Stream.concat(
                        IntStream.range(0, region.size())
                                .boxed()
                                .flatMap(row -> Wall.of(region.select(row), frame, target, some)
                                        .map(wall -> new Found(wall, row))
                                        .stream()),
                        frame.edges().stream().map(edge -> new Found(edge.scaled(target), -1)))
                .filter(found -> found.wall.distance(target.mean) < NEAR)
                .sorted(Comparator.comparingDouble(found -> found.wall.distance(target.mean)))
                .toList();
        return near.stream().anyMatch(found -> found.row >= 0)
                ? Optional.of(of(frame, region, target, near))
                : Optional.empty();
    }

    private static WallChart of(Frame frame, Region region, Student target, List<Found> near) {
        int size = target.mean.length;
        List<double[]> rows = new ArrayList<>();
        List<double[]> spanned = new ArrayList<>();
        double[] offsets = new double[size];
        Set<Integer> used = new HashSet<>();
        double logVolume = IntStream.range(0, size)
                .mapToDouble(k -> Math.log(target.root[k][k]))
                .sum();
        for (Found found : near) {
            double[] left = residual(found.wall.normal(), spanned, target);
            double length = target.deviation(left);
            if (length > INDEPENDENT && rows.size() < size) {
                offsets[rows.size()] = found.wall.offset();
                rows.add(found.wall.normal());
                spanned.add(Dense.plus(new double[size], 1 / length, left));
                used.add(found.row);
                logVolume -= Math.log(length);
            }
        }
        int walls = rows.size();
        // The other coordinates are uncorrelated with the distances, so that the cube roots do not bend them.
        double[][] axes = Dense.inverse(
                Stream.of(target.root).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new));
        while (rows.size() < size) {
            Arrays.setAll(
                    axes,
                    k -> residual(
                            axes[k], spanned.subList(rows.size() == walls ? 0 : rows.size() - 1, rows.size()), target));
            double[] longest = Collections.max(Arrays.asList(axes), Comparator.comparingDouble(target::deviation));
            double[] row = Dense.plus(new double[size], 1 / target.deviation(longest), longest);
            offsets[rows.size()] = Dense.dot(row, target.mean);
            rows.add(row);
            spanned.add(row);
        }
        return new WallChart(
                frame,
                region.select(IntStream.range(0, region.size())
                        .filter(row -> !used.contains(row))
                        .toArray()),
                (int) near.stream().filter(found -> found.row >= 0).count(),
                walls,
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
        double[] linear = Dense.plus(Dense.times(forward, frame.point(logs)), -1, offsets);
        IntStream.range(0, walls).forEach(k -> linear[k] = Math.cbrt(linear[k]));
        return linear;
    }

    @Override
    public Optional<Place> at(double[] coordinates) {
        double[] linear = coordinates.clone();
        double product = 1;
        for (int k = 0; k < walls; k++) {
            product *= linear[k] > 0 ? 3 * linear[k] * linear[k] : 0;
            linear[k] *= linear[k] * linear[k];
        }
        if (product == 0) {
            return Optional.empty();
        }
        double[] point = Dense.times(back, Dense.plus(linear, 1, offsets));
        double logJacobian = logVolume + Math.log(product) + frame.logJacobian(point);
        return Double.isFinite(logJacobian) ? Optional.of(new Place(frame.logs(point), logJacobian)) : Optional.empty();
    }

    private static double[] residual(double[] row, List<double[]> spanned, Student metric) {
        double[] left = row;
        for (double[] earlier : spanned) {
            left = Dense.plus(left, -Dense.dot(left, Dense.times(metric.covariance, earlier)), earlier);
        }
        return left;
    }
}
