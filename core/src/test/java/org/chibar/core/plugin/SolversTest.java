package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.junit.jupiter.api.Test;

class SolversTest {
    private static final Problem PROBLEM =
            LikelihoodProblem.of(Fakes.NEGATIVE.cellCounts(), Fakes.POSITIVE.on(Fakes.SQUARE));

    /** The maximum is the flat table, with the multiplier 1. */
    private static final ConstraintSolver RIGHT =
            new Fakes.Solver("right", Tier.ORDINARY, problem -> problem.certify(new double[4], new double[] {1}, 1));

    private static final ConstraintSolver FORGER =
            preferred(problem -> new Solution(new double[] {1, 0, 0, 1}, new double[1], Fakes.PERFECT, 1));

    private static ConstraintSolver preferred(Function<Problem, Solution> answer) {
        return new Fakes.Solver("first", Tier.PREFERRED, answer);
    }

    private static Solvers.Answer solve(ConstraintSolver... solvers) {
        return Solvers.toFit(PROBLEM, Context.of(Plugins.of(solvers))).solve(PROBLEM);
    }

    @Test
    void aFalseClaimIsPassedOverWithAWarning() {
        Solvers.Answer answer = solve(FORGER, RIGHT);

        assertThat(answer.solver()).isSameAs(RIGHT);
        assertThat(answer.messages()).singleElement().extracting(Message::code).isEqualTo("false-certificate");
        assertThatThrownBy(() -> solve(FORGER))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("first claimed");
    }

    @Test
    void theCertificateOfAnotherProblemDoesNotCount() {
        Problem easier = LikelihoodProblem.of(new double[] {3, 1, 1, 3}, Fakes.POSITIVE.on(Fakes.SQUARE));
        Solution ofEasier = easier.certify(new double[] {Math.log(3), 0, 0, Math.log(3)}, new double[1], 1);

        assertThat(ofEasier.certificate().converged()).isTrue();
        assertThat(solve(preferred(unused -> ofEasier), RIGHT).solver()).isSameAs(RIGHT);
    }

    @Test
    void aRightAnswerNeedsNoCertificateOfItsOwn() {
        Certificate modest = new Certificate(1, 1, OptionalDouble.empty(), false);

        assertThat(solve(preferred(unused -> new Solution(new double[4], new double[] {1}, modest, 1)))
                        .solution()
                        .certificate()
                        .converged())
                .isTrue();
    }

    @Test
    void anErrorWithNoCodeIsNotTakenForInfeasibility() {
        ConstraintSolver refusing = preferred(unused -> {
            throw new InputException("The licence has expired.", "Renew it.");
        });
        ConstraintSolver knowing = new Fakes.Solver("second", Tier.ORDINARY, unused -> {
            throw InputException.of(InputException.INFEASIBLE, "No point.", "Relax it.");
        });

        assertThatThrownBy(() -> solve(refusing, RIGHT)).hasMessageContaining("licence");
        assertThatThrownBy(() -> solve(refusing, knowing))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.isInfeasible()).isTrue());
    }
}
