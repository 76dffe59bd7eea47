package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Power;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.chibar.io.Report;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values are from NumPy and SciPy, unless a paper is named. */
class NullDistributionsTest {
    private static final Layout TWO_BY_TWO = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));

    private static Analysis example(String name) {
        return Analysis.of(Tables.read(Path.of("examples", name + ".csv"))).order("tp2");
    }

    private static void isNear(PValue p, double reference, double rounding) {
        assertThat(p.value()).isCloseTo(reference, within(4 * p.standardError().orElse(0) + rounding));
    }

    @Test
    void incomeAndSatisfaction() {
        OrderTest test = example("income-satisfaction")
                .nulls("bootstrap", "binomial", "tp2-bounds", "conditional-chi-squared")
                .test();
        isNear(test.typeA().pValue("bootstrap"), 0.010, 5e-4);
        isNear(test.typeB().pValue("bootstrap"), 0.91, 5e-3);
        isNear(test.typeA().pValue("binomial"), 0.04010, 1e-5);
        isNear(test.typeB().pValue("binomial"), 0.95705, 1e-5);
        assertThat(test.typeA().pValue("binomial").distribution().orElseThrow().criticalValue(0.05))
                .isCloseTo(10.9855, within(1e-4));
        assertThat(0.0100)
                .isBetween(
                        test.typeA().pValue("tp2-bounds").lower().getAsDouble(),
                        test.typeA().pValue("tp2-bounds").value());
        assertThat(0.996)
                .isBetween(
                        test.typeB().pValue("tp2-bounds").lower().getAsDouble(),
                        test.typeB().pValue("tp2-bounds").value());
        isNear(test.typeB().pValue("conditional-chi-squared"), Math.exp(-0.4440 / 2), 1e-4);
        assertThat(test.typeA().pValues()).doesNotContainKey("conditional-chi-squared");
    }

    /** The column H1(K) of Galindo Garre et al.'s table 4, in reverse. */
    @Test
    void localWeightsMatchThePaper() {
        TestResult typeB = example("income-satisfaction")
                .nulls("chi-bar-local", "chi-bar-fitted")
                .test()
                .typeB();
        assertThat(typeB.pValue("chi-bar-local").distribution().orElseThrow().weights())
                .containsExactly(
                        new double[] {0.0021, 0.0248, 0.1161, 0.2650, 0.3151, 0.2032, 0.0645, 0.0088, 0.0040, 0},
                        within(0.02));
        // The two fits are close here, so their covariances give nearly the same weights.
        isNear(typeB.pValue("chi-bar-fitted"), 0.996, 2e-3);
    }

    @Test
    void theReportSaysWhenMethodsAnswerDifferentQuestions() {
        OrderTest test = example("siblings-happiness")
                .nulls("chi-bar", "bootstrap")
                .option("draws", 6000)
                .test();
        isNear(test.typeB().pValue("bootstrap"), 0.04, 5e-3);
        isNear(test.typeB().pValue("chi-bar"), 0.198, 5e-4);
        assertThat(Report.of(test).text().replaceAll("\\s+", " "))
                .contains("simulated from the ordered fit", "if the variables are independent", "different question");
    }

    @Test
    void chiBarDrawsToARequestedPrecision() {
        Analysis analysis = example("siblings-happiness").nulls("chi-bar").option("precision", 0.002);
        assertThat(analysis.test().typeB().pValue("chi-bar").standardError().getAsDouble())
                .isBetween(0.001, 0.002);
        assertThat(analysis.option("draws", 50).test().warnings())
                .anyMatch(warning -> warning.contains("did not reach"));
    }

    /** Four cases from the uniform table: only 2 0 / 0 2 itself is as extreme, with probability 6/256, so ties must count. */
    @Test
    void theBootstrapMatchesEnumeration() {
        PValue p = Analysis.of(Table.of(TWO_BY_TWO, 2, 0, 0, 2))
                .order("tp2")
                .nulls("bootstrap")
                .option("draws", 4000)
                .test()
                .typeA()
                .pValue("bootstrap");
        isNear(p, 6 / 256.0, 1 / 4000.0);
        assertThat(p.value() * 4001).isCloseTo(Math.rint(p.value() * 4001), within(1e-9));
        assertThat(p.details()).containsEntry("failed", 0L);
    }

    @Test
    void failedReplicatesAreCountedAndReported() {
        OrderTest test = Analysis.of(Table.of(TWO_BY_TWO, 0, 1, 8, 2))
                .model("rc")
                .order("tp2")
                .nulls("bootstrap")
                .option("draws", 300)
                .test();
        PValue p = test.typeB().pValue("bootstrap");
        // The first row is empty with probability (10/11)^11, and one row has no scores.
        assertThat(p.details().get("failed").doubleValue() / 300)
                .isCloseTo(0.35, within(0.11))
                .isLessThan(p.value());
        assertThat(test.warnings())
                .anyMatch(warning -> warning.contains("of 300 type B bootstrap replicates could not be fitted"));
    }

    @Test
    void replicatesKeepStrataAndMissingness() {
        Context context = Context.defaults();
        Table table = Tables.read(Path.of("examples/employment-panel.csv"));
        Model model = context.plugins().get(Model.class, "multinomial");
        Table drawn = model.simulate(
                Analysis.of(table).order("none").fit(), context.execution().random("test", 0), context);
        assertThat(drawn.incompleteTotal()).isEqualTo(table.incompleteTotal());
        IntStream.range(0, 4)
                .forEach(v -> assertThat(Arrays.stream(drawn.margin(v)).sum())
                        .isEqualTo(Arrays.stream(table.margin(v)).sum()));
        Table eyes = Tables.read(
                Path.of("examples/eye-grades.csv"), ReadOptions.defaults().by("sex"));
        assertThat(model.simulate(
                                Analysis.of(eyes).order("tp2").fit(),
                                context.execution().random("test", 0),
                                context)
                        .margin(0))
                .isEqualTo(eyes.margin(0));
    }

    @Test
    void chiBarAndTheBootstrapAgreeOnIncompleteData() {
        Table.Builder table = Table.builder(Layout.of(Variable.coded("a", 3), Variable.coded("b", 3)));
        double[] counts = {62, 50, 45, 48, 55, 50, 44, 56, 58};
        IntStream.range(0, 9)
                .forEach(cell -> table.add(new int[] {cell / 3, cell % 3}, counts[cell])
                        .add(new int[] {cell / 3, Table.MISSING}, 30));
        TestResult typeA = Analysis.of(table.build())
                .order("tp2")
                .nulls("chi-bar", "bootstrap")
                .option("draws", 500)
                .test()
                .typeA();
        isNear(
                typeA.pValue("bootstrap"),
                typeA.pValue("chi-bar").value(),
                4 * typeA.pValue("chi-bar").standardError().getAsDouble());
    }

    /** In a large 2×2 table the statistic is pivotal, so the second level has nothing to correct. */
    @Test
    void theDoubleBootstrapMatchesTheExactWeightsAndIgnoresThreads() {
        Analysis analysis = Analysis.of(Table.of(TWO_BY_TWO, 260, 240, 240, 260))
                .order("tp2")
                .nulls("chi-bar", "double-bootstrap")
                .option("draws", 300)
                .option("inner-draws", 50);
        TestResult typeA = analysis.threads(3).test().typeA();
        isNear(typeA.pValue("double-bootstrap"), typeA.pValue("chi-bar").value(), 1 / 50.0);
        assertThat(analysis.threads(1).test().typeA().pValue("double-bootstrap").value())
                .isEqualTo(typeA.pValue("double-bootstrap").value());
    }

    @Test
    void aBootstrapCanBeCancelled() {
        AtomicInteger done = new AtomicInteger();
        Execution execution = Execution.defaults()
                .withProgress((task, d, total) -> done.set(d))
                .withCancellation(() -> done.get() >= 20);
        Analysis analysis = Analysis.of(
                        Table.of(TWO_BY_TWO, 9, 5, 5, 9), Context.defaults().withExecution(execution))
                .order("tp2")
                .nulls("bootstrap");
        assertThatThrownBy(analysis::test).isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "pqd @ tp2-bounds @ tp2 only",
                "independence @ chi-bar @ needs an inequality",
                "tp2 @ chi-squared @ no inequality",
                "0 <= lor() <= 1 @ binomial @ hold as equalities"
            })
    void methodsRefuseWhereTheyAreNotValid(String hypothesis, String method, String reason) {
        assertThatThrownBy(() -> example("siblings-happiness")
                        .hypothesis(hypothesis)
                        .nulls(method)
                        .test())
                .hasMessageContaining(reason);
    }

    @Test
    void intervalsMatchTheDeltaMethodAndMarkTheBoundary() {
        Term lor = LocalAssociation::on;
        Intervals.Interval inside = Analysis.of(Table.of(TWO_BY_TWO, 400, 100, 100, 400))
                .order("tp2")
                .intervals(lor, 0.95)
                .intervals()
                .get(0);
        double error = Math.sqrt(2 / 400.0 + 2 / 100.0);
        assertThat(inside.standardError().getAsDouble()).isCloseTo(error, withinPercentage(7));
        assertThat(inside.lower()).isCloseTo(Math.log(16) - 1.96 * error, within(0.05));
        assertThat(inside.onBoundary()).isFalse();
        Intervals held = Analysis.of(Table.of(TWO_BY_TWO, 100, 400, 400, 100))
                .order("tp2")
                .option("draws", 200)
                .intervals(lor, 0.95);
        assertThat(held.intervals().get(0).onBoundary()).isTrue();
        assertThat(held.warnings()).singleElement().asString().contains("boundary");
    }

    /** With φ = 0.1 and n = 620, the one-sided z test has power Φ(2.49 − 1.645) = 0.80. */
    @Test
    void powerMatchesTheNormalApproximation() {
        for (double[] setting : new double[][] {{0.025, 0.80}, {0, 0.05}}) {
            Table truth =
                    Table.of(TWO_BY_TWO, 0.25 + setting[0], 0.25 - setting[0], 0.25 - setting[0], 0.25 + setting[0]);
            Power.Rate rate = Analysis.of(truth)
                    .order("tp2")
                    .nulls("chi-bar")
                    .power(620, 2000, 0.05)
                    .rates()
                    .get(0);
            assertThat(rate.type()).isEqualTo(TestType.A);
            assertThat(rate.value()).isCloseTo(setting[1], within(4 * rate.standardError()));
        }
    }
}
