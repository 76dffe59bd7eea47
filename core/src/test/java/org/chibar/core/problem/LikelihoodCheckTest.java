package org.chibar.core.problem;

import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points that fail one optimality condition at a time. Each expected figure is worked out in its comment. */
class LikelihoodCheckTest {
    private static final Offset<Double> ROUNDING = within(1e-12);

    /** Stands for an empty cell, since a point's logs must be finite. */
    private static final double EMPTY = 1e-300;

    private static final Layout THREE = Layout.of(Variable.coded("a", 3));
    private static final Layout FOUR = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));

    private static double[] of(double... values) {
        return values;
    }

    private static Constraints linear(Layout layout, Relation relation, double[]... rows) {
        return Hypothesis.of(unused -> Parameters.linear(SparseMatrix.of(rows)), relation, 0)
                .on(layout);
    }

    /** The first cell is at least as likely as the second. */
    private static Constraints falling() {
        return linear(THREE, Relation.AT_LEAST, of(1, -1, 0));
    }

    /** {@code log(p0 + weight·p1) ≥ log p2}, which the host does not know to be convex. */
    private static Hypothesis pooled(double weight) {
        return Hypothesis.of(
                unused -> Parameters.logOfSums(
                        SparseMatrix.of(of(1, -1)), SparseMatrix.of(of(1, weight, 0, 0), of(0, 0, 1, 0))),
                Relation.AT_LEAST,
                0);
    }

    private static Certificate check(Constraints constraints, double[] counts, double[] table, double... multipliers) {
        return check(LikelihoodProblem.of(counts, constraints), table, multipliers);
    }

    private static Certificate check(LikelihoodProblem problem, double[] table, double... multipliers) {
        return problem.certify(Arrays.stream(table).map(Math::log).toArray(), multipliers, 0)
                .certificate();
    }

    private static void assertRejected(Certificate certificate, double violation, double residual) {
        assertThat(certificate.converged()).isFalse();
        assertThat(certificate.maxViolation()).isCloseTo(violation, ROUNDING);
        assertThat(certificate.kktResidual()).isCloseTo(residual, ROUNDING);
    }

    @Test
    void pooledNeighboursAreTheMaximumUnderALinearOrder() {
        Certificate certificate = check(falling(), of(1, 3, 4), of(2, 2, 4), 4);

        assertThat(certificate.converged()).isTrue();
        assertThat(certificate.dualityGap().orElseThrow()).isCloseTo(0, ROUNDING);
    }

    /** The sum's multiplier is 8 + 4·¼ = 9, so the cells should have (5, 13, 9)·p = (2.5, 3.25, 2.25) cases. */
    @Test
    void theGapIsTwiceTheDualFunctionLessTheLikelihood() {
        Certificate certificate = check(falling(), of(1, 3, 4), of(2, 1, 1), 4);

        double dual = log(1 / 5.0) + 3 * log(3 / 13.0) + 4 * log(4 / 9.0) - 8 + 9;
        double likelihood = log(0.5) + 7 * log(0.25);
        assertRejected(certificate, 0, 1.75 / 8);
        assertThat(certificate.dualityGap().orElseThrow()).isCloseTo(2 * (dual - likelihood), ROUNDING);
    }

    /** At the multiplier 12 the dual function is finite only if the sum's multiplier is raised from 8 to 12. */
    @Test
    void theGapStaysABoundWithAnEmptyCell() {
        double likelihood = 4 * log(0.25) + 4 * log(0.5);

        assertThat(check(falling(), of(0, 4, 4), of(1, 1, 2), 8).converged()).isTrue();
        assertThat(check(falling(), of(0, 4, 4), of(1, 1, 2), 4).dualityGap().orElseThrow())
                .isCloseTo(2 * (4 * log(4 / 12.0) + 4 * log(4 / 8.0) - likelihood), ROUNDING);
        assertThat(check(falling(), of(0, 4, 4), of(1, 1, 2), 12).dualityGap().orElseThrow())
                .isCloseTo(2 * (4 * log(4 / 24.0) + 4 * log(4 / 12.0) - 8 + 12 - likelihood), ROUNDING);
    }

    /** The table is the counts moved by the multiplier 2, so it is stationary, but the log odds ratio is log 9. */
    @Test
    void aMultiplierOnASlackConstraintIsRejected() {
        Constraints positive =
                Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0).on(FOUR);

        assertRejected(check(positive, of(1, 3, 3, 1), of(3, 1, 1, 3), 2), 0, 2 * log(9) / 8);
    }

    @Test
    void anEqualityBindsFromAboveAndItsMultiplierHasAnySign() {
        Constraints equal = linear(THREE, Relation.EQUAL, of(1, -1, 0));

        assertRejected(check(equal, of(3, 1, 4), of(3, 1, 4), 0), 0.25, 0);
        assertThat(check(equal, of(3, 1, 4), of(2, 2, 4), -4).converged()).isTrue();
    }

    @Test
    void everyRowAndStratumIsChecked() {
        Layout groups = Layout.stratified(List.of(Variable.coded("g", 2)), List.of(Variable.coded("a", 2)));
        Constraints both = linear(groups, Relation.AT_LEAST, of(1, -1, 0, 0), of(0, 0, 1, -1));
        double[] counts = of(3, 1, 4, 12);

        assertThat(check(both, counts, of(3, 1, 8, 8), 0, 8).converged()).isTrue();
        assertRejected(check(both, counts, counts, 0, 0), 0.5, 0);
        assertRejected(check(both, counts, of(3, 1, 8, 8), 0, 0), 0, 4 / 20.0);
    }

    /** The empty cell's slope is 4·9/½ = 72 against the cost 10, in 10 cases, and the residual is that squared. */
    @Test
    void anEmptyCellThatShouldGrowIsFoundInsideALog() {
        Certificate certificate = check(pooled(9).on(FOUR), of(1, 0, 9, 0), of(5, EMPTY, 5, EMPTY), 4);

        assertRejected(certificate, 0, 6.2 * 6.2);
        assertThat(certificate.dualityGap()).isEmpty();
    }

    /** The same with the slope 8·9. */
    @Test
    void anEmptyCellThatShouldGrowIsFoundInALinearRow() {
        Constraints constraints = linear(FOUR, Relation.AT_LEAST, of(1, 9, -1, 0));

        assertRejected(check(constraints, of(1, 0, 9, 0), of(5, EMPTY, 5, EMPTY), 8), 0, 6.2 * 6.2);
    }

    /** The slope 4·1/½ is below the cost. */
    @Test
    void anEmptyCellThatShouldStayEmptyIsAccepted() {
        assertThat(check(pooled(1).on(FOUR), of(1, 0, 9, 0), of(5, EMPTY, 5, EMPTY), 4)
                        .converged())
                .isTrue();
    }

    /** The second cell would gain 12 − 10, but the fourth must grow with it and costs 10. */
    @Test
    void anEmptyCellThatIsTiedToAnotherIsAccepted() {
        Hypothesis tied =
                Hypothesis.of(unused -> Parameters.logLinear(SparseMatrix.of(of(0, -1, 0, 1))), Relation.AT_LEAST, 0);

        assertThat(check(pooled(1.5).and(tied).on(FOUR), of(1, 0, 9, 0), of(5, EMPTY, 5, EMPTY), 4, 0)
                        .converged())
                .isTrue();
    }

    /** Growing the second cell only loosens log p1 ≥ log p3, so that row is no reason to leave it empty. */
    @Test
    void anEmptyCellThatShouldGrowIsFoundAboveAnotherEmptyCell() {
        Hypothesis above =
                Hypothesis.of(unused -> Parameters.logLinear(SparseMatrix.of(of(0, 1, 0, -1))), Relation.AT_LEAST, 0);

        assertRejected(
                check(pooled(9).and(above).on(FOUR), of(1, 0, 9, 0), of(5, EMPTY, 5, EMPTY), 4, 0), 0, 6.2 * 6.2);
    }

    @Test
    void aStructuralZeroMustStayEmpty() {
        Constraints none = Hypothesis.none().on(THREE.withStructuralZeros(cell -> cell == 0));

        assertThat(check(none, of(0, 1, 3), of(EMPTY, 1, 3)).converged()).isTrue();
        assertRejected(check(none, of(0, 1, 3), of(1, 1, 3)), 0.2, 0.2);
    }

    /** The fit is off by 900 cases in a million, within the tolerance, but that nearly doubles the rare cell. */
    @Test
    void aSmallResidualWithALargeGapIsRejected() {
        LikelihoodProblem problem = LikelihoodProblem.of(
                        of(499_000, 500_000, 1000), Hypothesis.none().on(THREE))
                .withTolerance(1e-3);

        assertRejected(check(problem, of(498_100, 500_000, 1900)), 0, 9e-4);
        assertThat(check(problem, of(498_100, 500_900, 1000)).converged()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"100, 1e-7", "1e6, 1e-5", "1e10, 1e-3"})
    void theGapAllowedGrowsOnlyInSmallAndHugeSamples(double cases, double gap) {
        assertThat(LikelihoodProblem.allowedGap(1e-9, cases)).isCloseTo(gap, within(1e-12 * gap));
    }

    @Test
    void whatIsNotFiniteIsRejected() {
        assertThat(check(falling(), of(1, 3, 4), of(2, 2, Double.NaN), 4).converged())
                .isFalse();
        assertThat(check(falling(), of(1, 3, 4), of(2, 2, 4), Double.POSITIVE_INFINITY)
                        .converged())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-13, 2e-3, Double.NaN})
    void aToleranceOutOfRangeIsRefused(double tolerance) {
        LikelihoodProblem problem = LikelihoodProblem.of(of(1, 3, 4), falling());

        assertThatThrownBy(() -> problem.withTolerance(tolerance)).hasMessageContaining("out of range");
    }
}
