package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.DesignProblem;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class ActivatedConstraintsTest {
    private static final Hypothesis TP2 = Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);

    @Test
    void aDesignWithRisingStepsPoolsAdjacentViolators() {
        SparseMatrix design = SparseMatrix.of(
                new double[] {1, 0, 0, 0}, new double[] {1, 1, 0, 0}, new double[] {1, 1, 1, 0}, new double[] {
                    1, 1, 1, 1
                });
        assertThat(Solve.with(
                                "activated-constraints",
                                DesignProblem.of(new double[] {10, 30, 20, 40}, design, column -> column > 0))
                        .point())
                .containsExactly(new double[] {Math.log(10), Math.log(2.5), 0, Math.log(1.6)}, within(1e-9));
    }

    @Test
    void agreesWithFisherScoringOnTwoWayTables() {
        Random random = new Random(5);
        for (int trial = 0; trial < 150; trial++) {
            Table table = RandomTables.fill(
                    Layout.of(Variable.coded("a", 2 + random.nextInt(5)), Variable.coded("b", 2 + random.nextInt(5))),
                    random);
            assertThat(Solve.probabilities("activated-constraints", table, TP2))
                    .containsExactly(Solve.probabilities("fisher-scoring", table, TP2), within(1e-8));
        }
    }

    @Test
    void refusesMoreInequalitiesThanCoefficients() {
        Table table = Table.of(
                Layout.of(Variable.coded("a", 2), Variable.coded("b", 2), Variable.coded("c", 2)),
                1,
                2,
                3,
                4,
                5,
                6,
                7,
                8);
        assertThatThrownBy(() -> Solve.with("activated-constraints", table, TP2))
                .hasMessageContaining("Use fisher-scoring");
    }
}
