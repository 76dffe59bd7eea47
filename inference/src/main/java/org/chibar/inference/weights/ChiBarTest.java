package org.chibar.inference.weights;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Large-sample tests of linear constraints on any estimate that is about normal, with a known covariance. Immutable.
 *
 * @since 3
 */
public final class ChiBarTest {
    /** A correlation matrix may be this far from symmetric or positive, as printed digits leave it. */
    private static final double ROUNDING = 1e-4;

    /** A constraint has no variance if it has less than this share of what uncorrelated estimates would give it. */
    private static final double NO_VARIANCE = 1e-12;

    private final ChiBarWeights weights;
    private final double[] restricted;
    private final double degrees;
    private final int equalities;

    // The squared distances to the hypothesis, and to where every constraint binds.
    private final double toOrder;
    private final OptionalDouble toFace;

    private ChiBarTest(
            double[] estimate, double[][] covariance, Polyhedron constraints, double degrees, Context context) {
        SparseMatrix rows = constraints.matrix();
        check(estimate, covariance, rows, degrees);
        SparseMatrix root = root(covariance);
        SparseMatrix whitened = rows.times(root);
        SparseMatrix ifUncorrelated = rows.scaled(row -> 1, k -> Math.sqrt(covariance[k][k]));
        IntStream.range(0, rows.rows())
                .filter(row ->
                        Math.pow(whitened.rowNorm(row), 2) <= NO_VARIANCE * Math.pow(ifUncorrelated.rowNorm(row), 2))
                .findFirst()
                .ifPresent(row -> {
                    throw invalid("Constraint " + (row + 1) + " has no variance.", "Leave it out.");
                });
        double[] values = rows.times(estimate);
        double[] bounds = IntStream.range(0, values.length)
                .mapToDouble(row -> (constraints.bound(row) - values[row]) / whitened.rowNorm(row))
                .toArray();
        Polyhedron cone = Polyhedron.cone(whitened.scaled(row -> 1 / whitened.rowNorm(row), k -> 1))
                .withEqualities(constraints::isEquality);
        int[] equal = new ConeRows(cone).rows(true);
        double[] nearest = nearest(cone.withBounds(bounds), context);
        this.restricted = Numerics.addScaled(estimate.clone(), 1, root.times(nearest));
        this.toOrder = square(nearest);
        this.toFace = equal.length == bounds.length
                ? OptionalDouble.empty()
                : InputException.ifFeasible(
                                () -> nearest(cone.withBounds(bounds).withEqualities(row -> true), context))
                        .stream()
                        .mapToDouble(ChiBarTest::square)
                        .findFirst();
        this.equalities =
                cone.matrix().selectRows(equal).rank(Integer.MAX_VALUE).orElseThrow();
        this.weights = ChiBarWeights.of(cone, context);
        this.degrees = degrees;
    }

    /**
     * Tests that each row of a matrix, times the parameters, is at least 0.
     *
     * @throws InputException if the shapes differ, or the covariance is not one
     */
    public static ChiBarTest of(double[] estimate, double[][] covariance, double[][] constraints) {
        return of(
                estimate,
                covariance,
                Polyhedron.cone(SparseMatrix.of(constraints)),
                Double.POSITIVE_INFINITY,
                Context.of(Plugins.shared(ChiBarTest.class)));
    }

    /**
     * The same with bounds and equalities.
     *
     * @param degreesOfFreedom those of the covariance's scale, which turn each χ² into an F; infinite if it is known
     */
    public static ChiBarTest of(
            double[] estimate,
            double[][] covariance,
            Polyhedron constraints,
            double degreesOfFreedom,
            Context context) {
        return new ChiBarTest(estimate, covariance, constraints, degreesOfFreedom, context);
    }

    private static void check(double[] estimate, double[][] covariance, SparseMatrix rows, double degrees) {
        int size = estimate.length;
        if (covariance.length != size
                || Stream.of(covariance).anyMatch(row -> row.length != size)
                || rows.columns() != size
                || rows.rows() == 0) {
            throw InputException.of(
                    "shape-mismatch",
                    "The covariance or the constraints do not suit {size} estimates.",
                    "Give a square covariance, and at least one constraint, with a column for each estimate.",
                    size);
        }
        if (!Stream.concat(Stream.of(covariance), Stream.of(estimate))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite)
                || !(degrees > 0)) {
            throw invalid(
                    "An estimate or a covariance is not finite, or the degrees of freedom are not positive.",
                    "Leave out what could not be estimated.");
        }
    }

    /** A matrix that times its transpose is the covariance, found from the correlations so that units do not matter. */
    private static SparseMatrix root(double[][] covariance) {
        int size = covariance.length;
        double[] scales = IntStream.range(0, size)
                .mapToDouble(k -> covariance[k][k] > 0 ? Math.sqrt(covariance[k][k]) : 1)
                .toArray();
        DMatrixRMaj correlations = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (Math.abs(covariance[i][j] - covariance[j][i]) > ROUNDING * scales[i] * scales[j]
                        || covariance[i][i] < 0) {
                    throw invalid(
                            "The covariance is not symmetric, or has a negative variance.",
                            "Check its rows and columns.");
                }
                correlations.set(i, j, (covariance[i][j] + covariance[j][i]) / 2 / scales[i] / scales[j]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(correlations)
                || IntStream.range(0, size).anyMatch(k -> eigen.getEigenvalue(k).real < -ROUNDING)) {
            throw invalid("The covariance gives some combination a negative variance.", "Give it with more digits.");
        }
        // The root of an eigenvalue that is only rounding would be large enough to hide that constraints are dependent.
        double[] roots = IntStream.range(0, size)
                .mapToDouble(k -> eigen.getEigenvalue(k).real)
                .map(value -> value > NO_VARIANCE ? Math.sqrt(value) : 0)
                .toArray();
        return SparseMatrix.of(IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToDouble(k -> scales[i] * eigen.getEigenVector(k).get(i) * roots[k])
                        .toArray())
                .toArray(double[][]::new));
    }

    private static InputException invalid(String cause, String fix) {
        return InputException.of("invalid-argument", cause, fix);
    }

    private static double[] nearest(Polyhedron set, Context context) {
        Solution solution =
                context.solve(ProjectionProblem.of(set, new double[set.matrix().columns()]));
        if (!solution.certificate().converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The projection on the constraints did not converge ({certificate}).",
                    "Check that they do not contradict each other.",
                    solution.certificate());
        }
        return solution.point();
    }

    private static double square(double[] point) {
        return Numerics.dot(point, point);
    }

    /** The weights. */
    public ChiBarWeights weights() {
        return weights;
    }

    /** The nearest parameters that meet the constraints, in the covariance's metric. */
    public double[] restricted() {
        return restricted.clone();
    }

    /** Whether the estimate departs from where every constraint binds, in their direction; empty if there is no such place, or no inequality. */
    public Optional<PValue> typeA() {
        return toFace.stream()
                .mapToObj(distance -> pValue(TestType.A, distance, toOrder, 0))
                .findFirst();
    }

    /** Whether the estimate contradicts the constraints: the inequalities and any equalities together. */
    public PValue typeB() {
        return pValue(TestType.B, toOrder, 0, equalities);
    }

    private PValue pValue(TestType type, double outer, double inner, int more) {
        // What two projections differ by is rounding if it is this small.
        double statistic = outer - inner > NO_VARIANCE * (1 + outer) ? outer - inner : 0;
        ChiBarSquared law = weights.distribution(type).plusChiSquared(more);
        double[] shares = law.weights();
        double[] tails = IntStream.range(0, shares.length)
                .mapToDouble(k -> k == 0 || Double.isInfinite(degrees)
                        ? Distributions.chiSquaredSurvival(statistic, k)
                        : Distributions.fSurvival(statistic / k, k, degrees))
                .toArray();
        double p = statistic == 0 ? 1 : Math.min(1, Numerics.dot(shares, tails));
        double variance = IntStream.range(0, shares.length)
                .mapToDouble(k -> shares[k] * Math.pow(tails[k] - p, 2))
                .sum();
        String basis = Double.isInfinite(degrees)
                ? "large-sample"
                : "large-sample, with " + Decimals.brief(degrees) + " degrees of freedom for the covariance";
        return (weights.draws() == 0
                        ? PValue.of(p, basis)
                        : PValue.simulated(p, Math.sqrt(variance / weights.draws()), weights.draws(), basis))
                .withDistribution(law)
                .withStatistic(new Quantity("statistic", "Wald's distance", statistic));
    }

    @Override
    public String toString() {
        return "type A " + typeA().map(PValue::value) + ", type B " + typeB().value();
    }
}
