package org.chibar.core.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.chibar.core.constraint.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The problems other than the likelihood, each with an answer that is known in closed form. */
class CertificatesTest {
    private static final double[] NONE = {};

    /** The rising pair nearest to (3, 1) is (2, 2), with the multiplier 1. */
    private static final Problem PROJECTION = ProjectionProblem.of(Polyhedron.cone(SparseMatrix.differences(2)), 3, 1);

    /** With the identity as its design, the answer is the positive part of the response. */
    private static final Problem SQUARES = LeastSquaresProblem.nonNegative(SparseMatrix.identity(2), 2, -1);

    /** The second count may not be fitted below the first, so both are 4. */
    private static final Problem DESIGN = DesignProblem.of(
            new double[] {6, 2}, SparseMatrix.of(new double[] {1, 0}, new double[] {1, 1}), column -> column == 1);

    private static boolean accepts(Problem problem, double first, double second, double... multipliers) {
        return problem.certify(new double[] {first, second}, multipliers, 0)
                .certificate()
                .converged();
    }

    @Test
    void theRightAnswersAreAccepted() {
        assertThat(accepts(PROJECTION, 2, 2, 1)).isTrue();
        assertThat(accepts(SQUARES, 2, 0, NONE)).isTrue();
        assertThat(accepts(DESIGN, Math.log(4), 0, NONE)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "3, 1, 0",
        "1, 3, 2",
        "2, 2, 0",
        "0, 0, 1",
        "2.000001, 2.000001, 1",
        "NaN, 2, 1",
        "0, 9, Infinity",
        "0, 9, 1e200",
        "0, 1e200, 0"
    })
    void aWrongProjectionIsRejected(double first, double second, double multiplier) {
        assertThat(accepts(PROJECTION, first, second, multiplier)).isFalse();
    }

    @Test
    void aMultiplierOfTheWrongSignIsRejected() {
        assertThat(accepts(ProjectionProblem.of(Polyhedron.cone(SparseMatrix.differences(2)), 1, 3), 2, 2, -1))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"2, -1", "0, 0", "2, 0.000001", "NaN, 0", "Infinity, 0", "1e200, 0"})
    void wrongCoefficientsAreRejected(double first, double second) {
        assertThat(accepts(SQUARES, first, second, NONE)).isFalse();
    }

    @Test
    void aWrongLogLinearFitIsRejected() {
        assertThat(accepts(DESIGN, Math.log(6), -Math.log(3), NONE))
                .as("infeasible")
                .isFalse();
        assertThat(accepts(DESIGN, Math.log(2), Math.log(3), NONE))
                .as("feasible, with the right total")
                .isFalse();
        assertThat(accepts(DESIGN, Math.log(4.00001), 0, NONE)).isFalse();
        assertThat(accepts(DESIGN, Double.NaN, 0, NONE)).isFalse();
        assertThat(accepts(DESIGN, 1e200, 0, NONE)).isFalse();
    }
}
