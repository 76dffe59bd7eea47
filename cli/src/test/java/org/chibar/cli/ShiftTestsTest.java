package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.FormulaCoefficient;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.result.ViolationBound;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.inference.sizes.SampleSize;
import org.chibar.io.ResultReport;
import org.chibar.parameterizations.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShiftTestsTest {
    private static Table groups(boolean asStrata, int categories, double... counts) {
        Variable group = Variable.coded("g", counts.length / categories);
        Variable response = Variable.coded("y", categories);
        return Table.of(
                asStrata ? Layout.stratified(List.of(group), List.of(response)) : Layout.of(group, response), counts);
    }

    private static Table pairs(int categories, double... counts) {
        return Table.of(Layout.of(Variable.coded("a", categories), Variable.coded("b", categories)), counts);
    }

    private static PValue verdict(Analysis analysis, TestType type, String method) {
        TestResult result = analysis.verdict(type);
        assertThat(result.pValues().keySet()).first().isEqualTo(method);
        return result.pValue(method);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rising", "tree", "umbrella", "rising or falling", "lor(g, y, type=lg) >= 0"})
    void theVerdictDoesNotDependOnStrata(String hypothesis) {
        double[] counts = {6, 1, 0, 3, 3, 1, 2, 3, 2, 3, 1, 3};

        assertThat(verdict(Analysis.of(groups(true, 3, counts)).hypothesis(hypothesis), TestType.A, "exact-shifts")
                        .value())
                .isEqualTo(verdict(
                                Analysis.of(groups(false, 3, counts)).hypothesis(hypothesis),
                                TestType.A,
                                "exact-shifts")
                        .value())
                .isBetween(0.005, 0.2);
    }

    @Test
    void theMostExtremeTableHasItsHypergeometricChanceAndAnAlternativeDoublesIt() {
        // All three events fall in the last of three groups of three, which is 1 table in 84.
        Analysis analysis = Analysis.of(groups(true, 2, 3, 0, 3, 0, 0, 3)).set(OptionKey.DRAWS, 40_000);

        assertThat(verdict(analysis.order("rising"), TestType.A, "exact-shifts").value())
                .isCloseTo(1 / 84.0, within(0.0015));
        assertThat(verdict(analysis.hypothesis("rising or falling"), TestType.A, "exact-shifts")
                        .value())
                .isCloseTo(2 / 84.0, within(0.002));
    }

    @Test
    void anyOrderWhoseGroupsAreAlikeUnderEqualityIsPermuted() {
        Analysis analysis = Analysis.of(groups(true, 3, 2, 1, 0, 0, 0, 3)).set(OptionKey.DRAWS, 2000);

        assertThat(verdict(analysis.order("tp2"), TestType.A, "exact-deviance").value())
                .isCloseTo(1 / 20.0, within(0.015));
    }

    @Test
    void fivePairsThatAllRiseAreOneShuffleIn32() {
        Analysis analysis = Analysis.of(pairs(3, 4, 2, 1, 0, 3, 2, 0, 0, 1)).order("ordered-margins");

        assertThat(verdict(analysis, TestType.A, "exact-shifts").value()).isCloseTo(1 / 32.0, within(0.006));
        assertThat(analysis.nulls("linear-trend").verdict(TestType.A).pValue()).isCloseTo(1 / 32.0, within(1e-10));
    }

    @Test
    void typeBIsFishersAndMcNemarsTestOverTheirShares() {
        // The control is above the second group: 1 table in 252, and one of three comparisons.
        PValue tree =
                verdict(Analysis.of(groups(true, 2, 0, 5, 5, 0, 0, 5)).order("tree"), TestType.B, "exact-comparisons");
        PValue paired =
                verdict(Analysis.of(pairs(2, 3, 1, 8, 3)).order("ordered-margins"), TestType.B, "exact-comparisons");

        assertThat(tree.value()).isCloseTo(3 / 252.0, within(1e-10));
        assertThat(paired.value()).isCloseTo(10 / 512.0, within(1e-12));
        assertThat(paired.diagnosis()
                        .orElseThrow()
                        .findings()
                        .get(0)
                        .oddsRatio()
                        .orElseThrow()
                        .value())
                .isEqualTo(1 / 8.0);
    }

    @Test
    void anOrderOfGroupsMeansIsNotTakenForAStochasticOne() {
        Analysis analysis = Analysis.of(groups(true, 3, 1, 8, 1, 4, 0, 6)).hypothesis("diff(mean(y | g), g) >= 0");

        assertThatThrownBy(() -> analysis.nulls("exact-comparisons").test()).hasMessageContaining("stochastic order");
    }

    @Test
    void theWorstViolationOfALargeSampleHasTheNormalBound() {
        OrderTest test = Analysis.of(groups(true, 2, 800, 200, 700, 300, 400, 600))
                .order("rising")
                .test();
        ViolationBound bound = test.violationBounds().get(0);

        assertThat(bound.bound()).isCloseTo(-0.1 + 1.645 * Math.sqrt((0.16 + 0.21) / 1000), within(0.003));
        assertThat(ResultReport.of(test).text()).contains("show that it holds");
        assertThat(Analysis.of(groups(true, 2, 5, 0, 4, 1))
                        .order("rising")
                        .test()
                        .violationBounds()
                        .get(0)
                        .bound())
                .isPositive();
    }

    @Test
    void anIntervalReachesZeroWhereOnlyTheOrderPushesTheEstimateFromIt() {
        Analysis analysis = Analysis.of(groups(true, 2, 36, 14, 42, 8, 28, 22, 34, 16))
                .order("rising")
                .set(OptionKey.DRAWS, 400);
        List<String> names = Variable.coded("g", 4).levels();
        Intervals.Interval interval = analysis.intervals(
                        Terms.cdf("y")
                                .given("g")
                                .at("g", names.get(0))
                                .minus(Terms.cdf("y").given("g").at("g", names.get(3))),
                        0.95)
                .intervals()
                .get(0);

        assertThat(interval.estimate().fitted().orElseThrow()).isCloseTo(0.16, within(1e-6));
        assertThat(interval.lower()).isCloseTo(0, within(1e-7));
    }

    @Test
    void theSampleSizeForTwoProportionsIsTheTextbooks() {
        SampleSize size =
                Analysis.of(groups(true, 2, 60, 40, 45, 55)).order("rising").sampleSize(0.8, 500, 0.05);
        double each =
                Math.pow((1.644854 * Math.sqrt(2 * 0.475 * 0.525) + 0.841621 * Math.sqrt(0.24 + 0.2475)) / 0.15, 2);

        assertThat(size.standardError()).isBetween(8.0, 20.0);
        assertThat((double) size.cases()).isCloseTo(2 * each, within(3 * size.standardError()));
        assertThatThrownBy(() ->
                        Analysis.of(groups(true, 2, 6, 4, 6, 4)).order("rising").sampleSize(0.8, 100, 0.05))
                .hasMessageContaining("no effect");
    }

    @Test
    void aCommonOddsRatioGetsWaldsTest() {
        FormulaCoefficient ratio = Analysis.of(groups(false, 2, 30, 20, 20, 30))
                .hypothesis("lor(g, y) ~ 1")
                .fit()
                .coefficients()
                .get(0);
        double z = Math.log(2.25) / Math.sqrt(2 / 30.0 + 2 / 20.0);

        assertThat(ratio.pValue().orElseThrow()).isCloseTo(Distributions.chiSquaredSurvival(z * z, 1), within(1e-7));
    }
}
