package org.chibar.plugins.compare.bayes;

import java.util.List;
import java.util.Optional;
import org.chibar.core.numerics.Numerics;

/** An inequality that is a half-space in a coordinate system's coordinates, however it is written: {@code normal · x ≥ offset}. */
@SuppressWarnings("ArrayRecordComponent")
record HalfSpace(double[] normal, double offset) {
    private static final int MAX_STEPS = 50;

    /** The boundary is found, and must be flat, to these shares of a standard deviation. */
    private static final double FOUND = 1e-10;

    private static final double FLAT = 1e-6;

    /** The fewest points at which it must be seen to be flat. */
    private static final int PROBES = 8;

    /** Finds the boundary of one inequality by Newton's method, and checks that it is flat beside some points that meet it. */
    static Optional<HalfSpace> of(Region one, CoordinateSystem system, MultivariateT around, List<double[]> inside) {
        double[] point = around.mean;
        for (int step = 0; step < MAX_STEPS && Double.isFinite(system.logJacobian(point)); step++) {
            double[] logs = system.logs(point);
            double[] gradient = one.gradient(logs, system);
            HalfSpace tangent = new HalfSpace(gradient, Numerics.dot(gradient, point) - one.least(logs)).scaled(around);
            double distance = tangent.distance(point);
            if (!Double.isFinite(distance)) {
                break;
            }
            if (Math.abs(distance) < FOUND) {
                return Optional.of(tangent).filter(halfSpace -> halfSpace.bounds(one, system, around, inside));
            }
            point = Dense.plus(
                    point, -Math.max(-1, Math.min(1, distance)), Dense.times(around.covariance, tangent.normal));
        }
        return Optional.empty();
    }

    /** The same half-space, with its distances in a distribution's standard deviations. */
    HalfSpace scaled(MultivariateT around) {
        double deviation = around.deviation(normal);
        return new HalfSpace(Dense.scaled(1 / deviation, normal), offset / deviation);
    }

    double distance(double[] point) {
        return Numerics.dot(normal, point) - offset;
    }

    private boolean bounds(Region one, CoordinateSystem system, MultivariateT around, List<double[]> inside) {
        double[] across = Dense.times(around.covariance, normal);
        List<double[]> feet = inside.stream()
                .map(point -> Dense.plus(point, -distance(point), across))
                .filter(foot -> Double.isFinite(system.logJacobian(foot)))
                .limit(PROBES)
                .toList();
        return feet.size() == PROBES
                && inside.stream().allMatch(point -> distance(point) > 0)
                && feet.stream()
                        .allMatch(foot -> one.contains(system.logs(Dense.plus(foot, FLAT, across)))
                                && !one.contains(system.logs(Dense.plus(foot, -FLAT, across))));
    }
}
