package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FormulaCoefficient;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Power;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.Hypotheses;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Alternatives, the dose–response orders, formulas and files. */
class ShortHypothesesTest {
    private static final Table DOSES = Table.of(
            Layout.stratified(List.of(Variable.of("dose", "0", "1", "2", "4")), List.of(Variable.coded("y", 2))),
            40,
            20,
            28,
            32,
            18,
            42,
            33,
            27);

    @TempDir
    Path folder;

    private static Analysis stating(String text) {
        return Analysis.of(DOSES).hypothesis(text);
    }

    private static double deviance(String text) {
        return stating(text).fit().deviance();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "rising @ diff(prob(y)[y=1]) >= 0",
                "falling(dose, y) @ diff(logit(y)) <= 0",
                "tree(control=4) @ prob(y)[y=1] >= prob(y)[y=1, dose=4]",
                "umbrella(peak=1) @ prob(y)[2, 1] <= prob(y)[2, 2] >= prob(y)[2, 3] >= prob(y)[2, 4]",
                "rising or falling @ rising",
                "(rising or falling); prob(y)[2, 1] >= 0.4 @ rising; prob(y)[2, 1] >= 0.4",
                "(falling; tree) or (rising; tree) @ rising",
                "sum(prob(y)[y=1]) <= 1 @ sum(prob(y)[y=1], dose) <= 1",
                "logit(y) ~ 1 @ independence",
                "logit(y) ~ linear(dose, scores=[1, 2, 3, 4]) @ diff(diff(logit(y))) == 0",
                "logit(y) ~ poly(dose, 2, scores=[1, 2, 3, 4]) @ diff(diff(diff(logit(y)))) == 0"
            })
    void theShortFormFitsAsTheLongOneDoes(String brief, String spelledOut) {
        assertThat(deviance(brief)).isPositive().isCloseTo(deviance(spelledOut), within(1e-6));
    }

    @Test
    void anUnknownPeakIsFoundAndAllowedFor() {
        OrderTest test = stating("umbrella(dose, y)").test();
        List<OrderTest> each = Stream.of("0", "1", "2", "4")
                .map(peak -> stating("umbrella(peak=" + peak + ")").test())
                .toList();

        assertThat(test.fit().deviance()).isCloseTo(0, within(1e-8));
        assertThat(test.warnings()).anyMatch(warning -> warning.contains("peaks at dose = 2"));
        assertThat(test.typeB().pValue()).isEqualTo(1);
        assertThat(test.typeA().pValues().keySet()).containsExactly("exact-shifts", "alternatives");
        assertThat(test.typeA().pValue("alternatives").value())
                .isCloseTo(
                        4
                                * each.stream()
                                        .mapToDouble(one ->
                                                one.typeA().pValue("chi-bar").value())
                                        .min()
                                        .orElseThrow(),
                        within(1e-15));
        assertThat(stating("rising or falling").verdict(TestType.B).pValue())
                .isEqualTo(stating("rising").test().typeB().pValue())
                .isLessThan(0.05);
    }

    @Test
    void aTwoSidedTrendHoldsItsLevel() {
        Table flat = Table.of(DOSES.layout(), 1, 1, 1, 1, 1, 1, 1, 1);
        Power power = Analysis.of(flat).hypothesis("rising or falling").power(400, 1000, 0.05);

        assertThat(power.rates()).hasSize(3).allMatch(rate -> rate.value() < 0.065);
    }

    @Test
    void alternativesWithDifferentEqualityModelsHaveNoTypeA() {
        OrderTest test = stating("prob(y)[2, 1] >= 0.7 or prob(y)[2, 1] <= 0.1").test();

        assertThat(test.hasTypeA()).isFalse();
        assertThat(test.typeB().pValue()).isLessThan(0.001);
    }

    @Test
    void anUnclearOrIsRefused() {
        assertThatThrownBy(() -> stating("tree; rising or falling").fit()).hasMessageContaining("Add brackets");
    }

    @Test
    void anOrderOfOneNamedVariableIsRefused() {
        assertThatThrownBy(() -> stating("rising(y)").fit()).hasMessageContaining("Name both");
        assertThatThrownBy(() -> stating("umbrella(y)").fit()).hasMessageContaining("Name both");
    }

    /** The values are those of R's glm. */
    @Test
    void aFormulaIsALogisticRegression() {
        List<FormulaCoefficient> coefficients =
                stating("logit(y) ~ linear(dose)").fit().coefficients();

        assertThat(coefficients.stream().map(FormulaCoefficient::name)).containsExactly("intercept", "dose");
        assertThat(coefficients.stream()
                        .flatMapToDouble(each -> DoubleStream.of(
                                each.value().orElseThrow(), each.standardError().orElseThrow()))
                        .toArray())
                .containsExactly(new double[] {-0.14702452, 0.20043249, 0.09363854, 0.08769889}, within(1e-6));
    }

    /** The values are those of the R package hmmm 1.0-5. */
    @ParameterizedTest
    @CsvSource({"*, 16.473745, 22", "+, 42.88598, 46"})
    void theAccidentModelsTakeThreeStatements(String join, double deviance, int degrees) {
        Path file = Path.of("..", "shared", "data", "public", "accident.csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        Fit fit = Analysis.of(Tables.read(file, ReadOptions.defaults().by("Age", "Hour")))
                .hypothesis(
                        "logit(Type, type=b) ~ Type _; logit(Time, type=g) ~ Time _; lor(Type, Time, type=bg) ~ Type:Time _"
                                .replace("_", join + " (Age + Hour)"))
                .fit();

        assertThat(fit.deviance()).isCloseTo(deviance, within(5e-6));
        assertThat(fit.degreesOfFreedom()).hasValue(degrees);
        assertThat(fit.coefficients()).hasSize(66 - degrees);
    }

    @Test
    void textAndMatricesComeFromFiles() throws IOException {
        Path text =
                Files.writeString(folder.resolve("h.txt"), "\uFEFF# a comment\r\nrising\r\nprob(y)[2, 1] >= 0.4\r\n");
        Path matrix = Files.writeString(
                folder.resolve("h.csv"),
                "prob(y)[y=1];;;;relation;bound\n-1;1;0;0;>=;0\n0;1;-1;0;<=;0\n0;0;-1;1;>=;0\n1;0;0;0;>=;0,4\n");

        for (Path file : List.of(text, matrix)) {
            assertThat(Analysis.of(DOSES)
                            .hypothesis(Hypotheses.read(file, Context.defaults()))
                            .fit()
                            .deviance())
                    .isCloseTo(deviance("rising; prob(y)[2, 1] >= 0.4"), within(1e-6));
        }
        assertThat(Run.line("fit examples/small-3x3.csv --hypothesis @" + Files.writeString(text, "tp2"))
                        .out())
                .contains("Deviance");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "h.csv @ 1,-1,0,0|0,1,-1,0 @ must start with a term",
                "h.csv @ a,b,relation,bound|1,-1,>=,0 @ must hold terms",
                "h.csv @ prob(y)[y=1],,relation,bound|1,-1,>=,0 @ has 2 columns and 4 elements",
                "h.csv @ prob(y)[y=1],,,,relation,bound|1,-1,,0,>=,0 @ Line 2",
                "h.csv @ prob(y)[y=1],,,,relation,bound|1,-1,0,0,>,0 @ Write the relation as",
                "h.csv @ prob(y)[y=1],,,,relation,bound @ No constraint",
                "h.txt @ rising|tree|logit(y) ~ age @ on line 3"
            })
    void aFaultInAFileIsPointedAt(String name, String content, String message) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content.replace('|', '\n'));

        assertThatThrownBy(() -> Analysis.of(DOSES)
                        .hypothesis(Hypotheses.read(file, Context.defaults()))
                        .fit())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
