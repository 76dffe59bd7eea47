package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chibar.inference.Counts.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables on which a solver stops just short, or at a lower maximum. */
class HardTablesTest {
    @Test
    void theHazardOrderOfTwoRowsPoolsEachBrokenHazard() {
        double[][] rows = {{9, 463, 2441, 11, 9311, 0}, {2943, 965, 19856, 0, 0, 1}};
        double expected = 0;
        for (int j = 0; j < 5; j++) {
            double[] first = {rows[0][j], Arrays.stream(rows[0], j + 1, 6).sum()};
            double[] second = {rows[1][j], Arrays.stream(rows[1], j + 1, 6).sum()};
            expected += first[0] * second[1] < first[1] * second[0] ? Counts.independence(first, second) : 0;
        }
        assertThat(Analysis.of(table("2x6", "9 463 2441 11 9311 0 2943 965 19856 0 0 1"))
                        .order("lc")
                        .fit()
                        .deviance())
                .isCloseTo(expected, within(1e-4));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "lg, 5x5, 3317 107 14 26 22 87 318 10 152 0 0 44 707 22 19173 0 0 1 33643 4 0 0 16357 0 996",
        "gc, 5x5, 1 29257 0 11492 0 0 6870741222 2908954 14661212 0 103200438 7678983 0 310511 3182249 103237005 8238899 2285561 24695284 5866884 1305705370 2071 1791 0 99213",
        "gg, 3x3x3, 0 0 0 0 5 0 0 0 9 10 0 0 0 39 0 0 0 8 0 1 0 0 0 0 0 0 9",
        "cc, 3x3x3, 1 1 0 0 0 0 0 0 0 0 0 0 13 0 0 0 0 0 0 0 4 0 0 0 0 0 1",
        "cc, 3x3x3, 3 2 2 0 0 3 1 0 0 1 4 0 2 0 0 0 0 0 0 0 3 0 0 0 0 0 1"
    })
    void noOtherSolverOrStartDoesBetter(String order, String shape, String counts) {
        Analysis analysis = Analysis.of(table(shape, counts)).order(order);
        Fit fit = analysis.fit();
        assertThat(fit.certificate().kktResidual()).isLessThanOrEqualTo(1e-9);
        assertThat(fit.deviance())
                .isCloseTo(
                        analysis.solver("interior-point")
                                .seed(5)
                                .set(OptionKey.STARTS, 10)
                                .fit()
                                .deviance(),
                        within(1e-3 + 1e-9 * fit.table().total()));
    }

    @ParameterizedTest
    @CsvSource({
        "41, 5, fisher-scoring",
        "61, 7, activated-constraints",
        "101, 5, interior-point",
        "101, 9, activated-constraints"
    })
    void polynomialSmoothingKeepsTheMoments(int scores, int differences, String solver) {
        double[] counts = IntStream.range(0, scores)
                .mapToDouble(k ->
                        Math.rint(400 * Math.exp(-Math.pow(4.0 * k / scores - 2.2, 2)) * (1 + 0.2 * Math.sin(k * k))))
                .toArray();
        Analysis analysis = Analysis.of(Table.of(Layout.of(Variable.coded("score", scores)), counts))
                .hypothesis("diff(".repeat(differences) + "logprob(score)" + ")".repeat(differences) + " == 0");
        Fit fit = analysis.fit();
        assertThat(fit.degreesOfFreedom()).hasValue(scores - differences);
        assertThat(analysis.solver(solver).fit().deviance()).isCloseTo(fit.deviance(), within(1e-5));
        // These moments and a polynomial log define the maximum.
        for (int power = 0; power < differences; power++) {
            int degree = power;
            assertThat(IntStream.range(0, scores)
                            .mapToDouble(k -> Math.pow(2.0 * k / scores - 1, degree) * (fit.fitted()[k] - counts[k]))
                            .sum())
                    .isCloseTo(0, within(1e-5));
        }
        assertThat(fit.constraints())
                .allSatisfy(
                        constraint -> assertThat(constraint.estimate().fitted()).hasValue(0));
    }

    @Test
    void incompleteCasesReachAMaximumWhereACellIsZero() {
        // The answers to a alone push the empty cell's slope to exactly 0, where EM is slowest.
        Layout layout = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));
        Table table = Table.builder(layout)
                .add(new int[] {0, 1}, 4)
                .add(new int[] {1, 0}, 4)
                .add(new int[] {1, 1}, 1)
                .add(new int[] {0, Table.MISSING}, 3)
                .add(new int[] {Table.MISSING, 0}, 3)
                .build();
        // Under independence the margins separate: 7 of 12 for each variable.
        assertThat(Analysis.of(table).order("pqd").fit().logLikelihood())
                .isCloseTo(2 * (7 * Math.log(7 / 12.0) + 5 * Math.log(5 / 12.0)), within(1e-7));
    }
}
