package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.plugins.latentclass.constraint.DoubleMonotonicity;
import org.chibar.plugins.latentclass.constraint.StochasticOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrdersTest {
    private static final double[] SIZES = {0.3, 0.3, 0.4};
    /** Items of three sizes, two of which do not rise with the class. */
    private static final double[][][] MIXED = {
        {{.8, .2}, {.5, .5}, {.1, .9}},
        {{.7, .2, .1}, {.1, .8, .1}, {.2, .1, .7}},
        {{.6, .2, .1, .1}, {.2, .3, .4, .1}, {.1, .1, .2, .6}},
        {{.7, .3}, {.2, .8}, {.5, .5}},
        {{.8, .1, .1}, {.3, .5, .2}, {.1, .2, .7}}
    };

    private static final Table TABLE = Data.sample(SIZES, MIXED, 2000, 3);

    private static final Map<String, Fit> FITS = new ConcurrentHashMap<>();

    /** Several tests compare with the same fit, which is made once. */
    private static Fit fit(String order) {
        return FITS.computeIfAbsent(order, unused -> analysis(order).fit());
    }

    private static Analysis analysis(String order) {
        return Data.analysis(TABLE, order, 3).option("starts", 12);
    }

    /** The least slack of an order in the joint tables of the class and each item. */
    private static double leastSlack(String order, double[] sizes, double[][][] profiles) {
        return Stream.of(profiles)
                .flatMapToDouble(item -> {
                    Layout layout = Layout.of(Variable.coded("w", sizes.length), Variable.coded("x", item[0].length));
                    return Arrays.stream(Plugins.load()
                            .order(order)
                            .on(layout)
                            .slacks(IntStream.range(0, layout.cellCount())
                                    .mapToDouble(cell -> Math.log(1e-100
                                            + sizes[cell / item[0].length]
                                                    * item[cell / item[0].length][cell % item[0].length]))
                                    .toArray()));
                })
                .min()
                .orElseThrow();
    }

    @Test
    void strongerOrdersFitNoBetterAndAllHold() {
        double last = Double.NEGATIVE_INFINITY;
        for (String order : List.of("tp2", "hazard", "stochastic", "pqd")) {
            Fit fit = fit(order);
            assertThat(fit.logLikelihood()).as(order).isGreaterThanOrEqualTo(last - 1e-6);
            assertThat(leastSlack(order, Data.sizes(fit), Data.profiles(fit)))
                    .as(order)
                    .isGreaterThan(-1e-8);
            last = fit.logLikelihood();
        }
        assertThat(analysis("none").fit().logLikelihood()).isGreaterThanOrEqualTo(last - 1e-6);
    }

    /** Global odds ratios tie the items to the class sizes, so this is checked against the likelihood itself. */
    @Test
    void aFitThatUsesTheSizesMeetsTheKuhnTuckerConditions() {
        double[][][] truth = Data.binary(
                new double[] {.1, .5, .9},
                new double[] {.1, .6, .8},
                new double[] {.2, .4, .9},
                new double[] {.1, .5, .95},
                new double[] {.3, .9, .4});
        Table table = Data.expected(SIZES, truth, 1000);
        Fit fit = Data.analysis(table, "pqd", 3).option("starts", 8).fit();
        assertThat(fit.activeConstraints()).hasSize(1);
        double multiplier = fit.activeConstraints().get(0).multiplier();
        assertThat(multiplier).isGreaterThan(1);
        for (int w = 0; w < 2; w++) {
            int moved = w;
            DoubleUnaryOperator lagrangian = step -> {
                double[] sizes = Data.sizes(fit);
                sizes[moved] += step;
                sizes[2] -= step;
                return Data.logLikelihood(table, sizes, Data.profiles(fit))
                        + multiplier * leastSlack("pqd", sizes, Data.profiles(fit));
            };
            assertThat((lagrangian.applyAsDouble(1e-5) - lagrangian.applyAsDouble(-1e-5)) / 2e-5)
                    .isCloseTo(0, within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"stochastic, fisher-scoring", "stochastic, unidimensional-newton", "tp2, unidimensional-newton"})
    void aNamedSolverGivesTheSameMaximum(String order, String solver) {
        Fit named = analysis(order).option("starts", 4).solver(solver).fit();
        assertThat(named.provenance().solver()).isEqualTo(solver);
        assertThat(named.logLikelihood()).isCloseTo(fit(order).logLikelihood(), within(1e-5));
    }

    @Test
    void theStochasticOrderIsTheSameHoweverItIsWritten() {
        double named = fit("stochastic").logLikelihood();
        for (String text : List.of("diff(cdf(item | class), class) <= 0", "2 * lor(class, item, type=lg) >= 0")) {
            assertThat(analysis("none").hypothesis(text).fit().logLikelihood()).isCloseTo(named, within(1e-5));
        }
    }

    @Test
    void aStatementCanNameOneItem() {
        Fit fit = analysis("none")
                .hypothesis("lor(class, x0) >= 0; lor(class, x4) >= 0; lor(class, x3) >= 0")
                .fit();
        assertThat(fit.constraints()).hasSize(8);
        assertThat(fit.activeConstraints())
                .isNotEmpty()
                .allMatch(c -> c.estimate().label().matches(".* x x[034] .*"));
        assertThatThrownBy(() -> analysis("none")
                        .option("starts", 1)
                        .hypothesis("lor(class, x0) >= 1; lor(class, x0) <= 0")
                        .fit())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("contradict");
        assertThatThrownBy(
                        () -> analysis("none").hypothesis("lor(class, y) >= 0").fit())
                .hasMessageContaining("class-by-item");
    }

    @Test
    void anOutsideOrderNeedsOnlyAParameterization() {
        Parameterization peak = new Parameterization() {
            @Override
            public String id() {
                return "peak";
            }

            @Override
            public String description() {
                return "The middle class has the best odds.";
            }

            @Override
            public Parameters parameters(ParameterRequest request) {
                return Parameters.logLinear(
                        SparseMatrix.of(new double[] {1, -1, -1, 1, 0, 0}, new double[] {0, 0, -1, 1, 1, -1}));
            }
        };
        double[][][] truth = Data.binary(
                new double[] {.1, .9, .7},
                new double[] {.2, .9, .8},
                new double[] {.6, .8, .1},
                new double[] {.5, .9, .2},
                new double[] {.1, .7, .6});
        Fit fit = Analysis.of(
                        Data.expected(SIZES, truth, 1000),
                        Context.of(Plugins.load().with(peak)))
                .order("peak")
                .option("classes", 3)
                .option("starts", 20)
                .fit();
        Data.recovers(fit, SIZES, truth, 1e-4);
    }

    @Test
    void doubleMonotonicityOrdersItemsWithinEveryClass() {
        double[][][] truth = Data.binary(
                new double[] {.4, .5, .6},
                new double[] {.1, .5, .95},
                new double[] {.05, .2, .7},
                new double[] {.3, .8, .9},
                new double[] {.2, .6, .85});
        Analysis analysis = Data.analysis(Data.expected(SIZES, truth, 1000), "double-monotonicity", 3)
                .option("starts", 8);
        Fit fit = analysis.fit();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("x2 < x0 < x1 < x4 < x3"));
        double[][][] profiles = Data.profiles(fit);
        for (int w = 0; w < 3; w++) {
            int at = w;
            assertThat(IntStream.of(2, 0, 1, 4, 3)
                            .mapToDouble(j -> profiles[j][at][1])
                            .toArray())
                    .isSorted();
        }
        assertThat(fit.deviance())
                .isGreaterThan(1)
                .isCloseTo(analysis.solver("fisher-scoring").fit().deviance(), within(1e-5));
        assertThat(analysis.option("item-order", "x0,x1,x2,x3,x4").fit().deviance())
                .isGreaterThan(fit.deviance() + 10);
        assertThatThrownBy(() -> analysis("double-monotonicity").fit()).hasMessageContaining("one scale");
    }

    @Test
    void doubleMonotonicityIsTheSameTermInOneSample() {
        List<Variable> variables = List.of(Variable.coded("a", 2), Variable.coded("b", 3), Variable.coded("y", 3));
        Layout strata = Layout.stratified(variables.subList(0, 2), variables.subList(2, 3));
        double[] table = StochasticOrder.probe(18, 1);
        assertThat(Plugins.load()
                        .term("double-monotonicity(a, b, y)", Options.none())
                        .on(Layout.of(variables))
                        .values(Layout.of(variables).logProportions(table)))
                .containsExactly(
                        new DoubleMonotonicity().term(Options.none()).on(strata).values(strata.logProportions(table)),
                        within(1e-12));
    }

    @Test
    void isotonicRegressionAgreesWithFisherScoring() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Layout layout = Layout.stratified(
                    List.of(Variable.coded("a", 2 + random.nextInt(4)), Variable.coded("b", 1 + trial % 3)),
                    List.of(Variable.coded("y", 2)));
            Table table = Table.of(
                    layout,
                    IntStream.range(0, layout.cellCount())
                            .mapToDouble(cell -> 1 + random.nextInt(9))
                            .toArray());
            Analysis analysis = Analysis.of(table).order("double-monotonicity");
            assertThat(analysis.solver("isotonic").fit().fitted())
                    .containsExactly(analysis.solver("fisher-scoring").fit().fitted(), within(1e-6));
        }
    }
}
