package org.chibar.core.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class LikelihoodProblemTest {
    private static final Layout TWO_BY_TWO = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));
    private static final LikelihoodProblem NEGATIVE = LikelihoodProblem.of(
            new double[] {1, 3, 3, 1},
            Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0).on(TWO_BY_TWO));

    private static Certificate check(LikelihoodProblem problem, double multiplier, double... table) {
        return problem.certify(Arrays.stream(table).map(Math::log).toArray(), new double[] {multiplier}, 0)
                .certificate();
    }

    @Test
    void acceptsTheMaximum() {
        assertThat(check(NEGATIVE, 1, 2, 2, 2, 2).converged()).isTrue();
    }

    @Test
    void rejectsAnInfeasiblePoint() {
        Certificate certificate = check(NEGATIVE, 0, 1, 3, 3, 1);
        assertThat(certificate.converged()).isFalse();
        assertThat(certificate.maxViolation()).isCloseTo(Math.log(9), within(1e-12));
    }

    @Test
    void theGapAtTheOptimalMultiplierIsTheExcessDeviance() {
        Certificate certificate = check(NEGATIVE, 1, 3, 1, 1, 3);
        assertThat(certificate.converged()).isFalse();
        assertThat(certificate.dualityGap().getAsDouble())
                .isCloseTo(2 * (2 * Math.log(2.0 / 3) + 6 * Math.log(2)), within(1e-12));
    }

    @Test
    void rejectsAMultiplierOfTheWrongSign() {
        assertThat(check(LikelihoodProblem.of(new double[] {3, 1, 1, 3}, NEGATIVE.constraints()), -1, 2, 2, 2, 2)
                        .converged())
                .isFalse();
    }

    @Test
    void rejectsAnEmptyCellThatShouldGrow() {
        // With p0 + 3·p1 ≥ p2, mass is better spent on the unobserved p1.
        Constraints linear = Hypothesis.of(
                        l -> Parameters.linear(SparseMatrix.of(new double[] {1, 9, -1, 0})), Relation.AT_LEAST, 0)
                .on(TWO_BY_TWO);
        assertThat(check(LikelihoodProblem.of(new double[] {1, 0, 9, 0}, linear), 8, 5, 1e-300, 5, 1e-300)
                        .converged())
                .isFalse();
    }
}
