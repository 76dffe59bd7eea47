package org.chibar.inference.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.result.ChiBarSquared;

/** The weights of a pointed cone in up to three dimensions, from the angles of its polar cone. */
final class ExactWeights {
    private static final int MAX_ROWS = 500;

    /** A row of which no more than this share is left lies in the span of the equalities. */
    private static final double IMPLIED = 1e-6;

    /** Unit normals with no more than this left have no further dimension. */
    private static final double NO_DIMENSION = 1e-7;

    /** Three normals that span no more volume than this lie in a plane. */
    private static final double COLLINEAR = 1e-12;

    private ExactWeights() {}

    /** Type B's law. Empty above three dimensions, or if some inequalities together force an equality. */
    static Optional<ChiBarSquared> of(ConeRows cone, int dimension, Context context) {
        if (dimension == 0) {
            return Optional.of(ChiBarSquared.of(1));
        }
        if (dimension > 3 || cone.rows(false).length > MAX_ROWS) {
            return Optional.empty();
        }
        List<double[]> normals = normals(cone, context);
        return interior(normals, context).map(inside -> {
            if (dimension == 1) {
                return ChiBarSquared.of(0.5, 0.5);
            }
            if (dimension == 2) {
                double widest = normals.stream()
                                .flatMapToDouble(a -> normals.stream().mapToDouble(b -> angle(a, b)))
                                .max()
                                .orElseThrow()
                        / (2 * Math.PI);
                return ChiBarSquared.of(0.5 - widest, 0.5, widest);
            }
            List<double[]> edges = hull(normals, inside);
            double perimeter = 0;
            double area = 0;
            for (int k = 0; k < edges.size(); k++) {
                double[] a = edges.get(k);
                double[] b = edges.get((k + 1) % edges.size());
                double[] c = edges.get(0);
                perimeter += angle(a, b);
                area += 2 * Math.atan2(Math.abs(dot(c, cross(a, b))), 1 + dot(a, b) + dot(b, c) + dot(c, a));
            }
            double two = perimeter / (4 * Math.PI);
            double three = area / (4 * Math.PI);
            return ChiBarSquared.of(0.5 - two, 0.5 - three, two, three);
        });
    }

    /** The inequalities' unit normals, with the equalities projected out. */
    static List<double[]> freeNormals(ConeRows cone, Context context) {
        Polyhedron equalities =
                Polyhedron.cone(cone.matrix().selectRows(cone.rows(true))).withEqualities(row -> true);
        List<double[]> vectors = new ArrayList<>();
        for (int row : cone.rows(false)) {
            double[] dense = new double[cone.matrix().columns()];
            cone.matrix().addRowTo(row, 1, dense);
            Problem problem = ProjectionProblem.of(equalities, dense);
            double[] free = context.solve(problem).point();
            if (length(free) > IMPLIED * length(dense)) {
                vectors.add(unit(free));
            }
        }
        return vectors;
    }

    /** The same in three coordinates. */
    private static List<double[]> normals(ConeRows cone, Context context) {
        List<double[]> vectors = freeNormals(cone, context);
        List<double[]> normals =
                Stream.generate(() -> new double[3]).limit(vectors.size()).toList();
        for (int axis = 0; axis < 3 && !vectors.isEmpty(); axis++) {
            double[] longest = vectors.stream()
                    .max(Comparator.comparingDouble(ExactWeights::length))
                    .orElseThrow();
            double[] basis = length(longest) > NO_DIMENSION ? unit(longest) : new double[longest.length];
            for (int k = 0; k < vectors.size(); k++) {
                double[] vector = vectors.get(k);
                double along = dot(vector, basis);
                normals.get(k)[axis] = along;
                Arrays.setAll(vector, i -> vector[i] - along * basis[i]);
            }
        }
        return normals;
    }

    /** A direction at an acute angle to every normal. */
    private static Optional<double[]> interior(List<double[]> normals, Context context) {
        if (normals.isEmpty()) {
            return Optional.empty();
        }
        Polyhedron strict = Polyhedron.cone(SparseMatrix.of(normals.toArray(double[][]::new)))
                .withBounds(normals.stream().mapToDouble(n -> 1).toArray());
        Problem problem = ProjectionProblem.of(strict, 0, 0, 0);
        return InputException.ifFeasible(() -> context.solve(problem))
                .filter(solution -> solution.certificate().converged() && length(solution.point()) < 1e5)
                .map(solution -> unit(solution.point()));
    }

    /** The extreme normals in order: the convex hull of their projections on a plane, by Andrew's monotone chain. */
    private static List<double[]> hull(List<double[]> normals, double[] inside) {
        double[] across = unit(
                cross(inside, Math.abs(inside[0]) < 0.5 ? new double[] {1, 0.3, 0.1} : new double[] {0.1, 1, 0.3}));
        double[] up = cross(inside, across);
        List<double[]> sorted = new ArrayList<>(normals);
        sorted.sort(Comparator.<double[]>comparingDouble(n -> dot(n, across) / dot(n, inside))
                .thenComparingDouble(n -> dot(n, up) / dot(n, inside)));
        List<double[]> hull = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            int base = hull.size();
            for (double[] next : sorted) {
                while (hull.size() >= base + 2
                        && dot(cross(hull.get(hull.size() - 2), hull.get(hull.size() - 1)), next) <= COLLINEAR) {
                    hull.remove(hull.size() - 1);
                }
                hull.add(next);
            }
            hull.remove(hull.size() - 1);
            Collections.reverse(sorted);
        }
        return hull;
    }

    private static double angle(double[] a, double[] b) {
        return Math.atan2(length(cross(a, b)), dot(a, b));
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** The stream compensates for rounding, so Numerics.dot would move the weights' last digits. */
    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    private static double[] unit(double[] a) {
        double length = length(a);
        return Arrays.stream(a).map(x -> x / length).toArray();
    }
}
