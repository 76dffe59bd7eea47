package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Report;
import org.chibar.io.Tables;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovariatesTest {
    private static final Path SYMPTOMS = Path.of("examples/symptoms.csv");
    private static final ReadOptions ITEMS = ReadOptions.defaults().vars("q1:q6");

    private static Analysis analysis(Table table, String order, int classes) {
        return Data.analysis(table, order, classes).set(OptionKey.STARTS, 20).set(OptionKey.DRAWS, 19);
    }

    private static Table symptoms(ReadOptions options) {
        return Tables.read(SYMPTOMS, options);
    }

    private static ClassDetails details(Fit fit) {
        return fit.details(ClassDetails.class).orElseThrow();
    }

    private static Table named(String name, ReadOptions options) {
        Path file = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        return Tables.read(file, options).completeCases();
    }

    private static double[] values(List<ClassEstimate> estimates) {
        return estimates.stream().mapToDouble(ClassEstimate::value).toArray();
    }

    @Test
    void aProbabilityStillOnItsWayToZeroIsOnTheBoundary() {
        Fit fit = Data.analysis(symptoms(ITEMS.covariates("age", "site")), "stochastic", 3)
                .fit();

        assertThat(details(fit).estimates())
                .filteredOn(estimate -> estimate.value() < 1e-6)
                .isNotEmpty()
                .allMatch(ClassEstimate::isOnBoundary);
    }

    /** The values are poLCA 1.6.0.2's. Its standard errors come from the outer product of the scores, and so differ a little. */
    @Test
    void cheatingAgainstGrades() {
        Fit fit = Data.analysis(named("cheating", ReadOptions.defaults().covariates("GPA")), "none", 2)
                .fit();
        List<ClassEstimate> coefficients = details(fit).coefficients();

        assertThat(fit.logLikelihood()).isCloseTo(-429.638384, within(5e-7));
        assertThat(values(coefficients)).containsExactly(new double[] {0.11342, -0.84249}, within(2e-5));
        assertThat(coefficients.get(1).standardError().orElseThrow()).isCloseTo(0.28132, withinPercentage(6));
        assertThat(fit.warnings()).contains("Left out 4 of 319 cases for a missing covariate: GPA in 4.");
    }

    /** poLCA's first class is the second here, its second the first, and its third the third. */
    @Test
    void electionAgainstParty() {
        Fit fit = Data.analysis(
                        named("election", ReadOptions.defaults().vars("1:12").covariates("PARTY")), "none", 3)
                .fit();
        double[] b = values(details(fit).coefficients());
        LatentClasses classes = fit.latentClasses().orElseThrow();

        assertThat(fit.logLikelihood()).isCloseTo(-16222.3233, within(5e-5));
        assertThat(new double[] {classes.size(1), classes.size(0), classes.size(2)})
                .containsExactly(new double[] {0.3405, 0.2736, 0.3859}, within(5e-5));
        assertThat(new double[] {-b[0], b[2] - b[0], -b[1], b[3] - b[1]})
                .containsExactly(new double[] {4.97967, 3.81813, -1.36762, -0.79327}, within(5e-5));
    }

    /** The log-likelihood written out: two groups, age and site, and six items of three categories in three classes. */
    private static double logLikelihood(Table table, boolean ordinal, double[] x) {
        Records records = table.records();
        double sum = 0;
        for (int r = 0; r < records.size(); r++) {
            double[] z = records.values(r);
            int group = table.level(records.pattern(r), 0);
            double[] odds = new double[2];
            for (int j = 0; j < 2; j++) {
                int slopes = ordinal ? 40 : 38 + 5 * j;
                odds[j] = Math.exp(x[36 + (ordinal ? 2 : 5) * j + group]
                        + x[slopes] * z[0]
                        + (z[1] > 0 ? x[slopes + (int) z[1]] : 0));
            }
            double[] joint = ordinal
                    ? new double[] {1 / (1 + odds[0]), 1 / (1 + odds[1]) - 1 / (1 + odds[0]), odds[1] / (1 + odds[1])}
                    : DoubleStream.of(1, odds[0], odds[1])
                            .map(each -> each / (1 + odds[0] + odds[1]))
                            .toArray();
            for (int k = 0; k < 18; k++) {
                int level = table.level(records.pattern(r), 1 + k % 6);
                joint[k / 6] *= level < 0 ? 1 : level == 0 ? 1 - x[2 * k] - x[2 * k + 1] : x[2 * k + level - 1];
            }
            sum += Double.isNaN(z[0])
                    ? 0
                    : records.count(r) * Math.log(Arrays.stream(joint).sum());
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ordinal", "multinomial"})
    void theFitIsAMaximumWhoseErrorsAreThoseOfANumericalHessian(String link) {
        Table table = symptoms(ITEMS.by("sex").covariates("age", "site"));
        Fit fit = analysis(table, "none", 3).set(LatentClassKeys.LINK, link).fit();
        List<ClassEstimate> all = Stream.concat(
                        details(fit).estimates().stream()
                                .filter(each -> each.name().matches("P.*=[23]\\)")),
                        details(fit).coefficients().stream())
                .toList();
        double[] x = values(all);
        ToDoubleFunction<double[]> height = at -> logLikelihood(table, link.equals("ordinal"), at);
        // A zero is held, and so is the category that stands against it where the first category is the zero.
        List<ClassEstimate> firsts = details(fit).estimates().stream()
                .filter(each -> each.name().endsWith("=1)"))
                .toList();
        List<double[]> moves = new ArrayList<>();
        for (int k = 0; k < x.length; k++) {
            double[] move = new double[x.length];
            move[k] = k < 36 ? 2e-5 : all.get(k).name().equals("age") ? 2e-5 : 1e-3;
            boolean noFirst = k < 36 && firsts.get(k / 2).value() == 0;
            if (noFirst && k % 2 == 0) {
                move[k + 1] = -move[k];
            }
            if (!all.get(k).isOnBoundary() && !(noFirst && k % 2 == 1)) {
                moves.add(move);
            }
        }
        DMatrixRMaj information = new DMatrixRMaj(moves.size(), moves.size());
        for (int a = 0; a < moves.size(); a++) {
            for (int b = 0; b <= a; b++) {
                double second = 0;
                for (int corner = 0; corner < 4; corner++) {
                    double[] at = x.clone();
                    for (int k = 0; k < at.length; k++) {
                        at[k] += (corner % 2 * 2 - 1) * moves.get(a)[k] + (corner / 2 * 2 - 1) * moves.get(b)[k];
                    }
                    double value = height.applyAsDouble(at);
                    assertThat(value).isLessThan(fit.logLikelihood() + 1e-6);
                    second -= (corner % 3 == 0 ? 1 : -1) * value / 4;
                }
                information.set(a, b, second);
                information.set(b, a, second);
            }
        }
        CommonOps_DDRM.invert(information);

        assertThat(height.applyAsDouble(x)).isCloseTo(fit.logLikelihood(), within(1e-6));
        assertThat(moves).hasSizeGreaterThan(30);
        for (int m = 0; m < moves.size(); m++) {
            double[] move = moves.get(m);
            int k = IntStream.range(0, x.length)
                    .filter(i -> move[i] > 0)
                    .findFirst()
                    .orElseThrow();
            assertThat(all.get(k).standardError().orElseThrow())
                    .as(all.get(k).toString())
                    .isCloseTo(move[k] * Math.sqrt(information.get(m, m)), withinPercentage(0.5));
        }
    }

    @Test
    void eachTestIsADifferenceOfFitsThatAreMadeApart() {
        // Only the statistics are checked, so the bootstrap needs no more than one draw.
        Fit both = analysis(symptoms(ITEMS.by("sex").covariates("site")), "stochastic", 3)
                .set(OptionKey.DRAWS, 1)
                .fit();
        Fit bySex = analysis(symptoms(ITEMS.by("sex")), "stochastic", 3).fit();
        Fit bySite =
                analysis(symptoms(ITEMS.covariates("site")), "stochastic", 3).fit();
        double apart = Stream.of("f", "m")
                .mapToDouble(sex -> analysis(only(sex), "stochastic", 3).fit().logLikelihood())
                .sum();

        assertThat(details(both).tests().stream()
                        .mapToDouble(ClassTest::statistic)
                        .toArray())
                .containsExactly(
                        new double[] {
                            2 * (both.logLikelihood() - bySex.logLikelihood()),
                            2 * (both.logLikelihood() - bySite.logLikelihood()),
                            2 * (apart - bySex.logLikelihood())
                        },
                        within(1e-4));
        assertThat(details(both).tests().stream().map(ClassTest::degreesOfFreedom))
                .containsExactly(2, 2, 36);
        assertThat(bySex.logLikelihood())
                .isCloseTo(
                        analysis(symptoms(ITEMS.covariates("sex")), "stochastic", 3)
                                .set(LatentClassKeys.LINK, "multinomial")
                                .fit()
                                .logLikelihood(),
                        within(1e-6));
    }

    private static Table only(String sex) {
        Table table = symptoms(ITEMS.by("sex"));
        Table.Builder own = Table.builder(Layout.of(table.layout().responses()));
        IntStream.range(0, table.patternCount())
                .filter(p -> table.layout()
                        .strata()
                        .get(0)
                        .levels()
                        .get(table.level(p, 0))
                        .equals(sex))
                .forEach(p -> own.add(
                        IntStream.rangeClosed(1, 6).map(v -> table.level(p, v)).toArray(), table.count(p)));
        return own.build();
    }

    /** Six items that all show the class, so that it is as good as seen. */
    private static Table transparent(Covariate covariate, double[][] valueAndCounts) {
        Table.Builder table = Table.builder(Layout.of(IntStream.range(0, 6)
                        .mapToObj(item -> Variable.coded("x" + item, 2))
                        .toList()))
                .covariates(List.of(covariate));
        for (double[] row : valueAndCounts) {
            table.add(new int[6], new double[] {row[0]}, row[1])
                    .add(new int[] {1, 1, 1, 1, 1, 1}, new double[] {row[0]}, row[2]);
        }
        return table.build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withTheClassesSeenTheSlopeIsALogOddsRatio(boolean threeStep) {
        Table table = transparent(Covariate.numeric("z"), new double[][] {{1000, 30, 10}, {1002, 20, 40}});
        ClassEstimate slope = details(analysis(table, "stochastic", 2)
                        .set(LatentClassKeys.THREE_STEP, threeStep)
                        .fit())
                .coefficients()
                .get(1);

        assertThat(slope.value()).isCloseTo(Math.log(6) / 2, within(1e-6));
        assertThat(slope.standardError().orElseThrow())
                .isCloseTo(Math.sqrt(1.0 / 30 + 1.0 / 10 + 1.0 / 20 + 1.0 / 40) / 2, within(1e-6));
    }

    @Test
    void withTheClassesSeenAnOutcomeHasItsPlainMeans() {
        List<ClassEstimate> means = details(analysis(
                                transparent(
                                        Covariate.numeric("y").asOutcome(), new double[][] {{0, 30, 10}, {1, 20, 40}}),
                                "none",
                                2)
                        .fit())
                .outcomes();

        assertThat(values(means)).containsExactly(new double[] {0.4, 0.8}, within(1e-9));
        assertThat(means.get(1).standardError().orElseThrow()).isCloseTo(Math.sqrt(0.8 * 0.2 / 50), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"none, false", "stochastic, false", "none, true"})
    void separationNamesItsCovariateAndGivesNoError(String order, boolean threeStep) {
        for (Table table : List.of(
                transparent(
                        Covariate.numeric("dose"), new double[][] {{1, 30, 0}, {2, 20, 0}, {2.5, 0, 25}, {4, 0, 10}}),
                transparent(
                        Covariate.categorical(Variable.of("dose", "a", "b")),
                        new double[][] {{0, 30, 10}, {1, 0, 40}}))) {
            Fit fit = analysis(table, order, 2)
                    .set(LatentClassKeys.THREE_STEP, threeStep)
                    .fit();

            assertThat(fit.warnings())
                    .anyMatch(warning -> warning.startsWith("'dose") && warning.contains("separates"));
            assertThat(details(fit).coefficients())
                    .allMatch(
                            each -> each.isOnBoundary() && each.standardError().isEmpty());
            assertThat(Report.of(fit).html() + Report.of(fit).json()).doesNotContain("NaN");
        }
    }

    @Test
    void aConstantOrCollinearCovariateIsNamed() {
        Object[][] rows = IntStream.range(0, 40)
                .mapToObj(i ->
                        new Object[] {i % 2, i / 2 % 2, i / 4 % 2, 7, i % 5, i % 3, 1 + i % 5 - 2 * (i % 3), i * i})
                .toArray(Object[][]::new);
        Function<String[], Analysis> with = names -> analysis(
                Tables.fromArray(
                        List.of("a", "b", "c", "same", "u", "v", "sum", "other"),
                        rows,
                        ReadOptions.defaults().vars("a", "b", "c").covariates(names)),
                "none",
                2);

        assertThatThrownBy(() -> with.apply(new String[] {"u", "same"}).fit())
                .hasMessageContaining("'same' is the same in all");
        assertThatThrownBy(() ->
                        with.apply(new String[] {"u", "other", "v", "sum"}).fit())
                .hasMessageContaining("'sum' follows from u, v,");
    }

    @Test
    void noOtherModelOrAnalysisIgnoresCovariates() {
        Table table = symptoms(ITEMS.covariates("age"));

        assertThatThrownBy(() -> Analysis.of(table).order("tp2").test()).hasMessageContaining("takes no covariates");
        assertThatThrownBy(() -> Analysis.of(table).order("tp2").screen(3, 10, 0.05))
                .hasMessageContaining("takes no covariates");
    }

    @Test
    void anOrderIsTestedWithOneLinkThroughout() {
        OrderTest test = analysis(symptoms(ITEMS.covariates("age")), "stochastic", 3)
                .set(OptionKey.STARTS, 4)
                .set(LatentClassKeys.REPLICATE_STARTS, 0)
                .set(OptionKey.DRAWS, 1)
                .test();

        assertThat(test.unorderedFit().quantity("parameters"))
                .isEqualTo(test.fit().quantity("parameters"));
        assertThat(test.typeA().statistic())
                .isCloseTo(
                        2
                                * (test.fit().logLikelihood()
                                        - analysis(test.table(), "none", 1)
                                                .fit()
                                                .logLikelihood()),
                        within(1e-3));
        assertThat(test.typeA().pValue()).isEqualTo(0.5);
    }

    @Test
    void theClassIsAVariableAndItsBootstrapAgreesWithTheInformation() {
        // The classes have one mean response, so only their profiles can tell which replicate's class is which.
        Table table = Data.sample(
                new double[] {0.3, 0.7},
                Data.binary(new double[] {0.9, 0.1}, new double[] {0.1, 0.9}, new double[] {0.8, 0.2}, new double[] {
                    0.2, 0.8
                }),
                2000,
                1);
        Analysis analysis = analysis(table, "none", 2).set(OptionKey.DRAWS, 200);
        Fit fit = analysis.fit();
        ClassEstimate size = details(fit).estimates().get(0);
        Intervals.Interval interval = analysis.intervals(
                        Context.defaults().plugins().term("prob(class)", Options.none()), 0.95)
                .intervals()
                .get(0);

        assertThat(interval.estimate().fitted()).hasValueCloseTo(size.value(), within(1e-9));
        assertThat(interval.standardError().orElseThrow())
                .isCloseTo(size.standardError().orElseThrow(), withinPercentage(20));
    }

    @Tag("study")
    @Test
    void theClassTestAndTheResidualsFindAMissingClass() {
        Fit fit = analysis(symptoms(ITEMS), "none", 1)
                .option("classes", "1..4")
                .set(LatentClassKeys.CLASS_TEST, true)
                .fit();

        assertThat(fit.candidates().stream().skip(1).map(each -> each.get(LatentClassKeys.CLASS_TEST_P) <= 0.05))
                .containsExactly(true, true, false);
        assertThat(fit.get(LatentClassKeys.ADJUSTED_BIC))
                .isCloseTo(-2 * fit.logLikelihood() + Math.log(402 / 24.0) * 38, within(1e-9));
        assertThat(details(fit.candidates().get(0)).bivariateResiduals())
                .allMatch(pair -> pair.pValue().value() < 0.05);
        assertThat(details(fit).bivariateResiduals())
                .hasSize(15)
                .allMatch(pair -> pair.pValue().value() > 0.05);
    }
}
