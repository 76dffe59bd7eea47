package org.chibar.plugins.compare.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;

/** Some inequalities, as slacks that must not be negative. */
final class Region {
    private final Parameters slacks;

    private Region(Parameters slacks) {
        this.slacks = slacks;
    }

    /** The inequalities that are not constant on a space. */
    static Region of(Constraints constraints, Space space) {
        if (!constraints.isComplete()) {
            throw InputException.of("unlisted-constraints", "Its constraints are too many to list.", "Go by GORIC.");
        }
        List<double[]> probed = space.probes().stream().map(constraints::slacks).toList();
        SparseMatrix jacobian = constraints.jacobian(space.origin);
        int[] rows = IntStream.range(0, constraints.size())
                .filter(row -> !constraints.isEquality(row)
                        && probed.stream()
                                .anyMatch(slacks -> Math.abs(slacks[row] - probed.get(0)[row])
                                        > Space.CONSTANT * jacobian.rowNorm(row)))
                .toArray();
        Parameters oriented = constraints
                .parameters()
                .combined(constraints
                        .oriented(SparseMatrix.identity(constraints.size()))
                        .selectRows(rows));
        return new Region(
                rows.length == 0
                        ? oriented
                        : oriented.plus(Arrays.stream(rows)
                                .mapToDouble(row -> -constraints.relation(row).sign() * constraints.bound(row))
                                .toArray()));
    }

    int size() {
        return slacks.size();
    }

    Region select(int... rows) {
        return new Region(slacks.combined(SparseMatrix.identity(size()).selectRows(rows)));
    }

    /** Each slack in units of its standard deviation around a distribution's mean. */
    Region standardized(MultivariateT around, Space space) {
        double[] logs = space.logs(around.mean);
        SparseMatrix jacobian = slacks.jacobian(logs);
        return new Region(slacks.combined(SparseMatrix.identity(size())
                .scaled(
                        row -> {
                            double deviation = around.deviation(
                                    space.gradient(jacobian.selectRows(row).toArray()[0], logs));
                            return deviation > 0 ? 1 / deviation : 1;
                        },
                        column -> 1)));
    }

    double[] slacks(double[] logs) {
        return slacks.values(logs);
    }

    /** The smallest slack; −∞ if one is undefined. */
    double least(double[] logs) {
        double least = Double.POSITIVE_INFINITY;
        if (size() > 0) {
            for (double slack : slacks(logs)) {
                least = Math.min(least, slack);
            }
        }
        return Double.isNaN(least) ? Double.NEGATIVE_INFINITY : least;
    }

    boolean contains(double[] logs) {
        return least(logs) >= 0;
    }

    /** The gradient of the first slack. */
    double[] gradient(double[] logs, CoordinateSystem system) {
        return system.gradient(slacks.jacobian(logs).toArray()[0], logs);
    }
}
