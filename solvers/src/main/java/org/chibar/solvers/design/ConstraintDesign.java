package org.chibar.solvers.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.likelihood.Boundary;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Log-linear constraints rewritten as a design matrix, in which each independent slack is a coefficient. */
final class ConstraintDesign {
    private static final double NOISE = 1e-9;

    /** An entry of the inverse below this is rounding. */
    private static final double ZERO_ENTRY = 1e-13;

    private final Constraints constraints;
    /** The constraint behind each of the leading coefficients. The rest are free. */
    private final List<Integer> sources = new ArrayList<>();

    private final SparseMatrix design;
    private final double[] offset;

    ConstraintDesign(Constraints constraints) {
        this.constraints = constraints;
        SparseMatrix rows = constraints.oriented(constraints.parameters().logCoefficients());
        int cells = rows.columns();
        SparseMatrix candidates = SparseMatrix.stack(List.of(rows, SparseMatrix.identity(cells)));
        List<double[]> basis = new ArrayList<>();
        List<double[]> orthonormal = new ArrayList<>();
        // Equalities first, then inequalities, then single cells to complete the basis.
        IntStream.range(0, candidates.rows())
                .boxed()
                .sorted(Comparator.comparing(row -> row >= rows.rows() || !constraints.isEquality(row)))
                .forEach(row -> {
                    double[] dense = new double[cells];
                    candidates.addRowTo(row, 1, dense);
                    if (extend(orthonormal, dense.clone())) {
                        basis.add(dense);
                        if (row < rows.rows()) {
                            sources.add(row);
                        }
                    }
                });
        DMatrixRMaj inverse = new DMatrixRMaj(basis.toArray(double[][]::new));
        CommonOps_DDRM.invert(inverse);
        Arrays.setAll(inverse.data, i -> Math.abs(inverse.data[i]) < ZERO_ENTRY ? 0 : inverse.data[i]);
        this.design = SparseMatrix.of(inverse.get2DData());
        this.offset = design.times(IntStream.range(0, cells)
                .mapToDouble(k -> k < sources.size() ? bound(sources.get(k)) : 0)
                .toArray());
        requireImplied(rows);
    }

    Solution solve(LikelihoodProblem problem, Execution execution) {
        Boundary boundary = new Boundary(problem, execution);
        int[] kept = boundary.keptRows();
        double[] counts = problem.counts();
        ActivatedNewton newton = new ActivatedNewton(
                counts,
                design.scaled(row -> 1, k -> isEquality(k) ? 0 : 1),
                offset,
                k -> k < sources.size() && Arrays.binarySearch(kept, sources.get(k)) >= 0,
                cell -> !boundary.isEmpty(cell));
        double[] beta = newton.solve(newton.flatStart(), execution);
        double[] expected = newton.expected(beta);
        double[] excess = design.transposeTimes(IntStream.range(0, counts.length)
                .mapToDouble(i -> expected[i] - counts[i])
                .toArray());
        double[] multipliers = new double[constraints.size()];
        IntStream.range(0, sources.size())
                .filter(k -> beta[k] == 0)
                .forEach(k -> multipliers[sources.get(k)] = excess[k]);
        return problem.certify(boundary.limit(newton.logs(beta)), multipliers, newton.steps());
    }

    /** The constraints that are not coefficients must hold whenever the coefficients are not negative. */
    private void requireImplied(SparseMatrix rows) {
        SparseMatrix inCoefficients = rows.times(design);
        for (int row = 0; row < rows.rows(); row++) {
            boolean implied = constraints.violation(row, rows.dot(row, offset) - bound(row)) < NOISE;
            for (int e = inCoefficients.start(row); e < inCoefficients.start(row + 1); e++) {
                implied &= isEquality(inCoefficients.column(e)) || inCoefficients.value(e) > -NOISE;
            }
            if (!implied) {
                throw InputException.of(
                        "not-applicable",
                        "activated-constraints cannot be used here: the constraints cannot be written as separate non-negative coefficients.",
                        "Use fisher-scoring or unidimensional-newton.");
            }
        }
    }

    private boolean isEquality(int coefficient) {
        return coefficient < sources.size() && constraints.isEquality(sources.get(coefficient));
    }

    private double bound(int row) {
        return constraints.relation(row).sign() * constraints.bound(row);
    }

    /** Gram–Schmidt: adds a vector to the basis if it is independent of it. */
    private static boolean extend(List<double[]> orthonormal, double[] vector) {
        double before = dot(vector, vector);
        for (double[] unit : orthonormal) {
            double along = dot(unit, vector);
            Arrays.setAll(vector, i -> vector[i] - along * unit[i]);
        }
        double length = Math.sqrt(dot(vector, vector));
        return length > 100 * NOISE * Math.sqrt(before)
                && orthonormal.add(Arrays.stream(vector).map(x -> x / length).toArray());
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
