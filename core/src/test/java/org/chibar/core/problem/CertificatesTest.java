package org.chibar.core.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.chibar.core.constraint.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The problems other than the likelihood, each with an answer that is known in closed form. */
class CertificatesTest {
    private static final double[] NONE = {};
    private static final Offset<Double> ROUNDING = within(1e-12);

    /** The rising pair nearest to (3, 1) is (2, 2), with the multiplier 1. */
    private final Problem projection = ProjectionProblem.of(Polyhedron.cone(SparseMatrix.differences(2)), 3, 1);

    /** With the identity as its design, the answer is the positive part of the response. */
    private final Problem squares = LeastSquaresProblem.nonNegative(SparseMatrix.identity(2), 2, -1);

    /** The second count may not be fitted below the first, so both are 4. */
    private final Problem design = DesignProblem.of(
            new double[] {6, 2}, SparseMatrix.of(new double[] {1, 0}, new double[] {1, 1}), column -> column == 1);

    private static boolean accepts(Problem problem, double first, double second, double... multipliers) {
        return check(problem, first, second, multipliers).converged();
    }

    private static Certificate check(Problem problem, double first, double second, double... multipliers) {
        return problem.certify(new double[] {first, second}, multipliers, 0).certificate();
    }

    @Test
    void theRightAnswersAreAccepted() {
        assertThat(accepts(projection, 2, 2, 1)).isTrue();
        assertThat(accepts(squares, 2, 0, NONE)).isTrue();
        assertThat(accepts(design, Math.log(4), 0, NONE)).isTrue();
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
        assertThat(accepts(projection, first, second, multiplier)).isFalse();
    }

    @Test
    void aMultiplierOfTheWrongSignIsRejected() {
        assertThat(accepts(ProjectionProblem.of(Polyhedron.cone(SparseMatrix.differences(2)), 1, 3), 2, 2, -1))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"2, -1", "0, 0", "2, 0.000001", "NaN, 0", "Infinity, 0", "1e200, 0"})
    void wrongCoefficientsAreRejected(double first, double second) {
        assertThat(accepts(squares, first, second, NONE)).isFalse();
    }

    @Test
    void aWrongLogLinearFitIsRejected() {
        assertThat(accepts(design, Math.log(6), -Math.log(3), NONE))
                .as("infeasible")
                .isFalse();
        assertThat(accepts(design, Math.log(2), Math.log(3), NONE))
                .as("feasible, with the right total")
                .isFalse();
        assertThat(accepts(design, Math.log(4.00001), 0, NONE)).isFalse();
        assertThat(accepts(design, Double.NaN, 0, NONE)).isFalse();
        assertThat(accepts(design, 1e200, 0, NONE)).isFalse();
    }

    /** The row (3, 4) has the length 5, and its bound is 10. */
    private static Polyhedron halfPlane() {
        return Polyhedron.cone(SparseMatrix.of(new double[] {3, 4})).withBounds(10);
    }

    @Test
    void aViolationIsADistanceFromTheBound() {
        assertThat(check(ProjectionProblem.of(halfPlane(), -1, 2), -1, 2, 0).maxViolation())
                .isCloseTo(1, ROUNDING);
        assertThat(accepts(ProjectionProblem.of(halfPlane(), -1, 2), -0.4, 2.8, 0.2))
                .isTrue();
    }

    @Test
    void anEqualityIsAlsoViolatedFromAbove() {
        Problem onLine = ProjectionProblem.of(halfPlane().withEqualities(row -> true), 1, 3);

        assertThat(accepts(onLine, 1, 3, 0)).isFalse();
        assertThat(accepts(onLine, 0.4, 2.2, -0.2)).isTrue();
    }

    /** The point is stationary, but is pushed 2.5 along the row, which leaves a slack of 17.5. */
    @Test
    void aPushPastTheBoundIsRejected() {
        Certificate certificate = check(ProjectionProblem.of(halfPlane(), 1, 3), 2.5, 5, 0.5);

        assertThat(certificate.converged()).isFalse();
        assertThat(certificate.kktResidual()).isCloseTo(2.5 / Math.sqrt(1 + 9 + 2.5 * 2.5), ROUNDING);
        assertThat(certificate.dualityGap().orElseThrow()).isCloseTo(2 * 0.5 * 17.5, ROUNDING);
    }

    @Test
    void aRowOfZerosCannotMeetAPositiveBound() {
        Polyhedron zero = Polyhedron.cone(SparseMatrix.zero(1, 2));

        assertThat(accepts(ProjectionProblem.of(zero, 1, 3), 1, 3, 0)).isTrue();
        assertThat(accepts(ProjectionProblem.of(zero.withBounds(1), 1, 3), 1, 3, 0))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1, 1e8})
    void aProjectionIsJudgedInItsOwnUnits(double unit) {
        Polyhedron rising = Polyhedron.cone(SparseMatrix.differences(2));
        for (double error : new double[] {1e-11, 1e-7}) {
            Problem nearlyRising = ProjectionProblem.of(rising, unit * (1 + error), unit);
            Problem inside = ProjectionProblem.of(rising, unit, 3 * unit);

            assertThat(accepts(nearlyRising, unit * (1 + error), unit, 0)).isEqualTo(error < 1e-9);
            assertThat(accepts(inside, unit * (1 + error), 3 * unit, 0)).isEqualTo(error < 1e-9);
        }
    }

    /** At 0 the first coefficient's slope is 2, and the response has the length √5. */
    @Test
    void leastSquaresReportTheSlopeAndTheNegativeCoefficient() {
        assertThat(check(squares, 0, 0, NONE).kktResidual()).isCloseTo(2 / Math.sqrt(5), ROUNDING);
        assertThat(check(squares, 2, -1, NONE).maxViolation()).isEqualTo(1);
    }

    /** With the column (0, 10), a coefficient of log(3)/10 fits 2 and 6. The slopes are then 0 and 10·4 in 8 cases. */
    @Test
    void aDesignIsJudgedPerCaseAndPerUnitOfItsColumns() {
        Problem wide = DesignProblem.of(
                new double[] {6, 2}, SparseMatrix.of(new double[] {1, 0}, new double[] {1, 10}), column -> column == 1);

        assertThat(check(wide, Math.log(2), Math.log(3) / 10, NONE).kktResidual())
                .isCloseTo(0.5, ROUNDING);
        assertThat(check(wide, Math.log(6), -0.1, NONE).maxViolation()).isEqualTo(0.1);
    }

    @Test
    void onlyAFreeCoefficientMayBeNegative() {
        SparseMatrix columns = SparseMatrix.of(new double[] {1, 0}, new double[] {1, 1});

        assertThat(accepts(
                        DesignProblem.of(new double[] {6, 2}, columns, column -> false),
                        Math.log(6),
                        -Math.log(3),
                        NONE))
                .isTrue();
        assertThat(accepts(DesignProblem.of(new double[] {6, 2}, columns, column -> false), Math.log(4), 0, NONE))
                .isFalse();
    }
}
