package org.chibar.inference.fixedmargins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values are from enumeration and from long Gibbs runs in NumPy. */
class FixedMarginsTest {
    private static Analysis given(Table table, String hypothesis) {
        return Analysis.of(table).model("fixed-margins").hypothesis(hypothesis);
    }

    private static Analysis example(String name, String hypothesis) {
        return given(
                Tables.read(
                        Path.of("examples", name + ".csv"),
                        name.equals("eye-grades") ? ReadOptions.defaults().by("sex") : ReadOptions.defaults()),
                hypothesis);
    }

    private static Table twoWay(int rows, double... counts) {
        return Table.of(Layout.of(Variable.coded("a", rows), Variable.coded("b", counts.length / rows)), counts);
    }

    private static double choose(int n, int k) {
        return IntStream.rangeClosed(1, k)
                .mapToDouble(i -> (n - k + i) / (double) i)
                .reduce(1, (x, y) -> x * y);
    }

    @Tag("slow")
    @Test
    void aSmallTableIsEnumeratedByDefault() {
        OrderTest test = example("small-3x3", "tp2").test();
        assertThat(test.fit().estimates(LocalAssociation::on).stream()
                        .mapToDouble(e -> e.fitted().getAsDouble())
                        .toArray())
                .containsExactly(new double[] {1.1338, 0, 0, 1.2830}, within(1e-4));
        assertThat(test.typeB().statistic()).isCloseTo(2.2507, within(1e-4));
        assertThat(test.typeA().statistic()).isCloseTo(6.7834, within(1e-4));
        assertThat(test.typeB().pValue("exact").value()).isCloseTo(0.47902, within(1e-5));
        assertThat(test.typeA().pValue("exact").value()).isCloseTo(0.02060, within(1e-5));
        assertThat(test.typeA().pValue("exact").details())
                .containsEntry("tables", 2190)
                .containsEntry("failed", 0L);
    }

    @Test
    void monteCarloAgreesWithEnumeration() {
        PValue p = example("small-3x3", "tp2")
                .nulls("monte-carlo")
                .option("draws", 600)
                .verdict(TestType.B)
                .pValue("monte-carlo");
        assertThat(p.value()).isCloseTo(0.47902, within(4 * p.standardError().getAsDouble()));
    }

    @ParameterizedTest
    @CsvSource({"3, 1, 1, 3", "8, 2, 4, 9", "5, 0, 2, 6", "1, 0, 0, 1", "40, 25, 30, 45"})
    void theExactTypeATestOfATwoByTwoTableIsFishers(int a, int b, int c, int d) {
        double fisher = IntStream.rangeClosed(a, Math.min(a + b, a + c))
                        .mapToDouble(k -> choose(a + b, k) * choose(c + d, a + c - k))
                        .sum()
                / choose(a + b + c + d, a + c);
        assertThat(given(twoWay(2, a, b, c, d), "tp2")
                        .test()
                        .typeA()
                        .pValue("exact")
                        .value())
                .isCloseTo(fisher, within(1e-10));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "salary-experience @ cc @ 15.8 @ 0.4 @ 0.70 @ 0.02",
                "father-son @ quasi-symmetry @ 7.33 @ 0.15 @ @",
                "eye-grades @ no-three-way @ 29.4 @ 0.4 @ @",
            })
    void someLargerTables(String data, String hypothesis, double pearson, double margin, Double p, Double pMargin) {
        largerTables(data, hypothesis, pearson, margin, p, pMargin);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "salary-experience @ ll @ 59.8 @ 1.5 @ 0.006 @ 0.002",
                "father-son @ ll @ 9.35 @ 0.15 @ 0.97 @ 0.006",
                "father-son @ uniform-association @ 106.8 @ 0.4 @ @",
                "father-son @ quasi-symmetry; ll @ 13.37 @ 0.15 @ @",
                "eye-grades @ diff(lor(type=gg), sex) == 0 @ 35.0 @ 0.4 @ @",
                "eye-grades @ diff(lor(type=cc), sex) == 0 @ 33.1 @ 0.4 @ @",
                "eye-grades @ diff(lor(type=rr), sex) == 0 @ 15.0 @ 0.4 @ @",
            })
    void largerTables(String data, String hypothesis, double pearson, double margin, Double p, Double pMargin) {
        Analysis analysis = example(data, hypothesis);
        OrderTest test = p == null ? null : analysis.nulls("chi-bar").test();
        Fit fit = test == null ? analysis.fit() : test.fit();
        assertThat(fit.pearson()).isCloseTo(pearson, within(margin));
        assertThat(fit.quantities()).anyMatch(q -> q.key().equals("effectiveSampleSize") && q.value() > 500);
        if (test != null) {
            assertThat(test.typeB().pValue()).isCloseTo(p, within(pMargin));
        }
    }

    @Test
    void theTwoStatisticsAddUpToPearsons() {
        OrderTest test = example("salary-experience", "ll")
                .nulls("binomial")
                .option("statistic-precision", 2)
                .test();
        assertThat(test.typeA().statistic() + test.typeB().statistic()).isCloseTo(109.8498, within(1e-4));
    }

    @Test
    void theReportedErrorMatchesTheSpreadOverSeeds() {
        assertErrorMatchesSpread(8);
    }

    @Tag("study")
    @Test
    void theReportedErrorMatchesTheSpreadOverManySeeds() {
        assertErrorMatchesSpread(40);
    }

    private static void assertErrorMatchesSpread(int seeds) {
        List<Fit> fits = IntStream.range(0, seeds)
                .mapToObj(seed -> example("father-son", "ll")
                        .option("statistic-precision", 0.2)
                        .seed(seed)
                        .fit())
                .toList();
        assertThat(fits).allMatch(fit -> fit.discrepancyError() <= 0.2);
        assertThat(fits.stream()
                        .mapToDouble(fit -> Math.pow((fit.pearson() - 9.35) / fit.discrepancyError(), 2))
                        .average()
                        .orElseThrow())
                .isBetween(0.5, 2.0);
    }

    @Tag("slow")
    @Test
    void aNullModelOtherThanIndependence() {
        OrderTest test = given(twoWay(3, 30, 20, 25, 12, 28, 14, 16, 20, 35), "quasi-symmetry; tp2")
                .nulls("chi-bar")
                .test();
        assertThat(test.unorderedFit().degreesOfFreedom()).hasValue(1);
        assertThat(test.typeB().statistic())
                .isCloseTo(test.fit().pearson() - test.unorderedFit().pearson(), within(1e-9))
                .isPositive();
        TestResult ofFit = given(test.fit().table(), "quasi-symmetry")
                .nulls("chi-squared", "monte-carlo")
                .option("draws", 200)
                .test()
                .typeB();
        assertThat(ofFit.pValue("monte-carlo").value())
                .isCloseTo(
                        ofFit.pValue(),
                        within(4 * ofFit.pValue("monte-carlo").standardError().getAsDouble()));
    }

    @Test
    void aBoundaryEstimateIsInfinite() {
        Fit fit = given(twoWay(2, 5, 0, 2, 6), "tp2").fit();
        assertThat(fit.fitted()).containsExactly(5, 0, 2, 6);
        assertThat(fit.constraints().get(0).estimate().fitted()).hasValue(Double.POSITIVE_INFINITY);
    }

    @Test
    void scoringConvergesAlongACurvedBoundary() {
        Table sparse = twoWay(3, 3, 2, 0, 0, 0, 3, 3, 0, 4);
        Fit fit = given(sparse, "pqd").fit();
        assertThat(fit.constraints()).allMatch(c -> c.estimate().fitted().orElse(0) >= 0);
        assertThat(fit.pearson())
                .isStrictlyBetween(0.0, given(sparse, "tp2").fit().pearson());
    }

    @Test
    void emptyRowsAreLeftOut() {
        Fit fit = given(twoWay(3, 1, 4, 0, 0, 5, 2), "tp2").fit();
        assertThat(fit.pearson())
                .isCloseTo(given(twoWay(2, 1, 4, 5, 2), "independence").fit().pearson(), within(1e-6));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("are left out"));
    }

    @Test
    void refusalsGiveTheReason() {
        assertThatThrownBy(() -> given(twoWay(2, 1.5, 2, 3, 4), "tp2").fit()).hasMessageContaining("whole counts");
        assertThatThrownBy(() ->
                        given(twoWay(2, 1, 2, 3, 4), "marginal-homogeneity").fit())
                .hasMessageContaining("involves the margins");
        assertThatThrownBy(() -> example("father-son", "tp2").nulls("exact").test())
                .hasMessageContainingAll("more than 20000 tables", "monte-carlo");
        assertThatThrownBy(() -> example("small-3x3", "tp2")
                        .model("multinomial")
                        .nulls("exact")
                        .test())
                .hasMessageContaining("needs the model fixed-margins");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"small-3x3, gg, 1e-9", "salary-experience, cc, 1e-9", "salary-experience, ll, 1e-11"})
    void theCertificateMeetsTheTolerance(String name, String order, double tolerance) {
        Certificate certificate =
                example(name, order).set(OptionKey.TOLERANCE, tolerance).fit().certificate();
        assertThat(Math.max(certificate.kktResidual(), certificate.maxViolation()))
                .isLessThanOrEqualTo(tolerance);
    }

    @Test
    void aCellThatTheChainNeverFillsStillGetsItsMean() {
        // Under an odds ratio of e^-20 the one case in the first cell is all but impossible.
        Fit fit =
                given(twoWay(2, 1, 30_000, 30_000, 30_000), "lor(a, b) <= -20").fit();
        double expected = Math.exp(-20) * 30_001.0 * 30_001 / 30_000;
        assertThat(fit.fitted()[0]).isCloseTo(expected, withinPercentage(0.1));
    }
}
