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
import org.ejml.dense.row.NormOps_DDRM;

/** Log-linear constraints rewritten as a design matrix, in which each independent slack is a coefficient. */
final class ConstraintDesign {
    private static final double NOISE = 1e-9;

    /** A row is independent of others if this share of it lies outside their span. */
    private static final double INDEPENDENT = 1e-10;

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
        // Equalities come first, and a row counts if it is independent of those before it.
        List<double[]> basis = new ArrayList<>();
        DMatrixRMaj free = CommonOps_DDRM.identity(cells);
        for (int row : IntStream.range(0, rows.rows())
                .boxed()
                .sorted(Comparator.comparing(each -> !constraints.isEquality(each)))
                .toList()) {
            double[] dense = new double[cells];
            rows.addRowTo(row, 1, dense);
            DMatrixRMaj outside = CommonOps_DDRM.mult(free, new DMatrixRMaj(dense), null);
            if (NormOps_DDRM.normF(outside) > INDEPENDENT * rows.rowNorm(row)) {
                basis.add(dense);
                sources.add(row);
                free = without(outside, free);
            }
        }
        basis.addAll(List.of(free.get2DData()));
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

    /** One step of Householder's QR: the orthonormal rows that are left when a combination of them is taken out. */
    private static DMatrixRMaj without(DMatrixRMaj combination, DMatrixRMaj rows) {
        DMatrixRMaj normal = combination.copy();
        normal.add(0, 0, Math.copySign(NormOps_DDRM.normF(combination), combination.get(0)));
        DMatrixRMaj reflected = rows.copy();
        CommonOps_DDRM.multAdd(
                -2 / CommonOps_DDRM.dot(normal, normal),
                normal,
                CommonOps_DDRM.multTransA(normal, rows, null),
                reflected);
        return rows.numRows == 1
                ? new DMatrixRMaj(0, rows.numCols)
                : CommonOps_DDRM.extract(reflected, 1, rows.numRows, 0, rows.numCols);
    }
}
