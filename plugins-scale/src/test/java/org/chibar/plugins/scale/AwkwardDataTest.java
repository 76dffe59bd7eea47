package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AwkwardDataTest {
    private static List<String> codes(Scale scale) {
        return scale.document().messages().stream().map(Message::code).toList();
    }

    private static int[] scores(String own, String... others) {
        List<Variable> variables = Stream.concat(Stream.of(own), Stream.of(others))
                .map(levels -> Variable.of("item", levels.split(" ", -1)))
                .toList();
        return new Scoring(variables).of(variables.get(0));
    }

    @Test
    void aCategoryThatNobodyChoseKeepsItsPlace() {
        assertThat(scores("1 2 5", "1 2 3 4 5")).containsExactly(1, 2, 5);
        assertThat(scores("5 4 2", "1 2 3 4 5", "1 2 3 4 5")).containsExactly(1, 2, 4);
        assertThat(scores("3 2 1", "1 2 3", "1 2 3 4 5", "1 2 3 4 5", "1 2 3 4 5"))
                .containsExactly(1, 2, 3);
        assertThat(scores("sometimes often always", "never sometimes often")).containsExactly(1, 2, 3);
        assertThat(scores("often never", "never sometimes often always")).containsExactly(1, 3);
        assertThat(scores("poor 3 good", "poor 2 3 4 good")).containsExactly(1, 3, 5);
        assertThat(scores("good 4 3 2 poor")).containsExactly(1, 2, 3, 4, 5);
        assertThat(scores("no yes", "never sometimes often")).containsExactly(0, 1);
        assertThat(scores("0 25 50 100", "0.5 1")).containsExactly(0, 1, 2, 3);
    }

    @Test
    void aConstantItemAndAnUnansweredOneAreLeftOutByName() {
        int[][] answers = Data.answers(5, 3, 200, 0, 1);
        double h = Scalability.of(Data.table(
                        Stream.of(answers).map(row -> Arrays.copyOf(row, 3)).toArray(int[][]::new), 3))
                .h()
                .value();
        for (int[] row : answers) {
            row[3] = 1;
            row[4] = Table.MISSING;
        }
        Scale scale = Scale.of(Data.table(answers, 3));

        assertThat(scale.scalability().h().value()).isEqualTo(h);
        assertThat(Message.texts(scale.document().messages()))
                .containsExactly(
                        "'q3' is left out of the scale, because all its answers are the same.",
                        "'q4' is left out of the scale, because nobody answered it.");

        Stream.of(answers).forEach(row -> row[0] = 0);
        assertThatThrownBy(() -> Scale.of(Data.table(answers, 3)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("needs three items that vary", "have 2", "'q0'", "'q4'");
    }

    @Test
    void aPerfectScaleHasAnIntervalWithSomeWidth() {
        Scale scale = Scale.of(Data.table(
                IntStream.range(0, 200)
                        .mapToObj(c -> IntStream.range(0, 3)
                                .map(i -> c % 4 > i ? 1 : 0)
                                .toArray())
                        .toArray(int[][]::new),
                2));

        assertThat(scale.scalability().h().value()).isCloseTo(1, within(1e-12));
        assertThat(scale.scalability().h().lower()).isBetween(0.9, 0.99);
        assertThat(scale.hT()).hasValueCloseTo(1.0, within(1e-12));
    }

    @Test
    void itemsThatNobodyAnswersTogetherHaveNoPairAndNoReliability() {
        int[][] answers = Data.answers(4, 3, 300, 0, 1);
        IntStream.range(0, answers.length).forEach(c -> answers[c][c % 2] = Table.MISSING);
        Scale scale = Scale.of(Data.table(answers, 3));

        assertThat(scale.scalability().h("q0", "q1")).isEmpty();
        assertThat(scale.cronbachAlpha()).isEmpty();
        assertThat(scale.hT()).isEmpty();
        assertThat(codes(scale)).contains("undefined-pairs");
        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.SCALE);
    }

    @Test
    void weightsGetCoefficientsAndNoTests() {
        Scale scale = Scale.of(Data.builder(Data.answers(4, 3, 300, 0, 1), 3)
                .add(new int[4], 0.5)
                .build());

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.UNTESTED);
        assertThat(scale.monotonicity("q0").pValue()).isEmpty();
        assertThat(scale.ordering("q0", "q1").pValue()).isEmpty();
        assertThat(codes(scale)).containsExactly("no-exact-test");
        assertThat(Data.everyFormat(scale)).doesNotContain("NaN");
    }

    @Tag("slow")
    @Test
    void tinySamplesGetAReportOrARefusalAndNeverNaN() {
        assertThat(reportsOnTinySamples(60)).isGreaterThan(50);
    }

    @Tag("study")
    @Test
    void soDoManyMore() {
        assertThat(reportsOnTinySamples(300)).isGreaterThan(250);
    }

    private static int reportsOnTinySamples(int samples) {
        Random random = new Random(1);
        int reports = 0;
        for (int trial = 0; trial < samples; trial++) {
            int levels = 2 + random.nextInt(4);
            int[][] answers =
                    Data.answers(3 + random.nextInt(4), levels, 1 + random.nextInt(25), random.nextInt(3) * 0.3, trial);
            Table.Builder table = Data.builder(answers, levels);
            for (int extra = 0; extra < trial % 4; extra++) {
                table.add(random.ints(answers[0].length, 0, levels).toArray(), 1 + random.nextInt(200));
            }
            try {
                Scale scale = Scale.of(table.build());
                Coefficient h = scale.scalability().h();
                assertThat(Data.everyFormat(scale)).doesNotContain("NaN", "Infinity");
                assertThat(h.value()).isBetween(h.lower(), h.upper());
                assertThat(scale.molenaarSijtsma().orElse(0)).isFinite();
                reports++;
            } catch (InputException e) {
                assertThat(e.code()).isEqualTo("too-few-variables");
            }
        }
        return reports;
    }

    @Test
    void wholeWeightsGetCoefficientsButNoVerdictOrInterval() {
        Table.Builder table = Data.builder(Data.answers(4, 3, 200, 0, 1), 3);
        double h = Scale.of(table.build()).scalability().h().value();
        Scale scale = Scale.of(table.weighted().build());

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.UNTESTED);
        assertThat(scale.scalability().h().value()).isEqualTo(h);
        assertThat(ResultReport.of(scale).text()).doesNotContain("interval", " SE");
    }

    @Test
    void theTablesWarningsAreKeptAndItsCovariatesRefused() {
        int[][] answers = Data.answers(4, 3, 200, 0, 1);
        assertThat(codes(Scale.of(Data.builder(answers, 3)
                        .message(Message.of("assumed-order", "So."))
                        .build())))
                .containsExactly("assumed-order");
        Table withCovariate = Tables.fromArray(
                List.of("a", "b", "c", "x"), answers, ReadOptions.defaults().covariates("x"));
        assertThatThrownBy(() -> Scale.of(withCovariate)).hasMessageContaining("no covariates");
        assertThatThrownBy(() -> Scalability.of(withCovariate)).hasMessageContaining("no covariates");
    }

    @Test
    void scoresThatAreNotTheCodesAreInTheSummary() {
        int[][] answers = Data.answers(3, 3, 200, 0, 1);
        Stream.of(answers).forEach(row -> Arrays.setAll(row, i -> 50 * row[i]));
        assertThat(ResultReport.of(Scale.of(Tables.fromArray(List.of("a", "b", "c"), answers, ReadOptions.defaults())))
                        .summary())
                .contains("In a, b, c: 0 scores 0, 50 scores 1, 100 scores 2.");
    }
}
