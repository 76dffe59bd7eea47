package org.chibar.plugins.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final Table PEAKED = Data.groups(2, 80, 20, 30, 70, 80, 20);

    private static String text(Comparison comparison) {
        return ResultReport.of(comparison).text().replaceAll("\\s+", " ");
    }

    @Test
    void aClearWinnerIsNamed() {
        assertThat(text(Data.compare(PEAKED, "rising", "umbrella(peak=1)", "independence")))
                .contains("The data support H2 over the other candidates", "does not reject it");
    }

    @Test
    void theUnconstrainedModelGuardsAgainstABadSet() {
        Comparison comparison = Data.compare(PEAKED, "rising", "independence");

        assertThat(comparison.best().name()).isEqualTo("rising");
        assertThat(text(comparison)).contains("The data support no candidate", "its own test rejects it");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "diff(mean(y)) == 0 @ not linear in the log probabilities",
                "rising; falling @ leave no room",
                "independence or rising @ different equalities"
            })
    void aCandidateWithNoConditionalPriorKeepsItsGoricAndSaysWhy(String text, String reason) {
        Comparison comparison = Data.compare(Data.groups(3, 9, 5, 6, 4, 8, 9), text, "rising");

        assertThat(comparison.candidates().get(0).bayesFactor()).isEmpty();
        assertThat(comparison.candidates().get(0).goricWeight()).isBetween(0.01, 0.99);
        assertThat(comparison.candidates().stream()
                        .flatMapToDouble(each -> each.posteriorProbability().stream())
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(Message.texts(comparison.document().messages()))
                .anyMatch(warning -> warning.startsWith("H1 has no Bayes factor") && warning.contains(reason));
        assertThat(ResultReport.of(comparison).html()
                        + ResultReport.of(comparison).json())
                .doesNotContain("NaN");
    }

    @Test
    void anImproperPriorIsRefused() {
        assertThatThrownBy(() -> Data.evidence(PEAKED, "independence", 0.5))
                .hasMessageContainingAll("improper", "0.667");
    }

    @Test
    void aVariableThatNoCandidateNamesChangesNothing() {
        Table wide = Table.of(Layout.of(Variable.coded("y", 2), Variable.coded("other", 3)), 1, 2, 4, 0, 1, 2);
        Table margin = Table.of(Layout.of(Variable.coded("y", 2)), 7, 3);

        assertThat(Data.compare(wide, "prob(y)[1] >= 0.7")
                        .best()
                        .bayesFactor()
                        .orElseThrow()
                        .value())
                .isEqualTo(Data.compare(margin, "prob(y)[1] >= 0.7")
                        .best()
                        .bayesFactor()
                        .orElseThrow()
                        .value());
    }

    @Test
    void aLargeTableGetsGoricAlone() {
        Random random = new Random(1);
        Table table = Table.of(
                Layout.of(Variable.coded("a", 9), Variable.coded("b", 9)),
                random.ints(81, 10, 20).asDoubleStream().toArray());
        Comparison comparison = Data.compare(table, "independence", "uniform-association");

        assertThat(comparison.candidates().stream()
                        .mapToDouble(Candidate::penalty)
                        .toArray())
                .containsExactly(16, 17, 80);
        assertThat(Message.texts(comparison.document().messages()))
                .singleElement()
                .asString()
                .startsWith("No candidate has a Bayes factor");
    }

    @Test
    void noCandidateIsAnError() {
        assertThatThrownBy(() -> Analysis.of(PEAKED).run("compare", Comparison.class))
                .hasMessageContaining("nothing to compare");
    }

    @Test
    void theTablesWarningsAreKeptAndCovariatesAndWeightsRefused() {
        List<Hypothesis> candidates = List.of(Plugins.load().hypothesis("prob(a)[1] >= 0.5"));
        int[][] rows = {{0, 0, 1}, {0, 1, 2}, {1, 0, 3}, {1, 1, 4}, {0, 0, 5}, {0, 1, 5}, {1, 1, 5}};
        Table.Builder table = Table.builder(Layout.of(Variable.coded("a", 2)))
                .add(new int[] {0}, 7)
                .add(new int[] {1}, 3);

        assertThat(Comparison.of(
                                table.message(Message.of("assumed-order", "So."))
                                        .build(),
                                candidates)
                        .document()
                        .messages())
                .extracting(Message::code)
                .contains("assumed-order");
        assertThatThrownBy(() -> Comparison.of(table.weighted().build(), candidates))
                .hasMessageContaining("sampling weights");
        Table withCovariate = Tables.fromArray(
                List.of("a", "b", "x"), rows, ReadOptions.defaults().covariates("x"));
        assertThatThrownBy(() -> Comparison.of(withCovariate, candidates)).hasMessageContaining("no covariates");
    }
}
