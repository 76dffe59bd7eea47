package org.chibar.inference.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.inference.Counts;
import org.chibar.inference.model.Multinomial;
import org.chibar.parameterizations.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fit on margins and observed patterns, against the full table. */
class MarginalFitTest {
    private static final Context CONTEXT = Context.defaults();

    /** Items that share a trait and differ in level, so that the maximum needs unobserved cells. */
    static Table items(int groups, int items, int levels, int cases, long seed) {
        UniformRandomProvider random = CONTEXT.execution().withSeed(seed).random("items", 0);
        List<Variable> responses = IntStream.rangeClosed(1, items)
                .mapToObj(k -> Variable.coded("x" + k, levels))
                .toList();
        Table.Builder table = Table.builder(
                groups == 1
                        ? Layout.of(responses)
                        : Layout.stratified(List.of(Variable.coded("g", groups)), responses));
        double[] shifts = random.doubles(items, -0.15, 0.15).toArray();
        for (int i = 0; i < cases; i++) {
            double trait = random.nextDouble(-0.15, 0.15);
            IntStream answers = IntStream.range(0, items).map(k ->
                    (int) Math.max(0, Math.min(levels - 1, levels * (trait + shifts[k] + random.nextDouble()))));
            table.add((groups == 1 ? answers : IntStream.concat(IntStream.of(i % groups), answers)).toArray(), 1);
        }
        return table.build();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "1 # ordered-means",
                "1 # marginal-homogeneity",
                "2 # ordered-margins",
                "1 # diff(logit(type=c)) >= 0",
                "2 # diff(mean(), g) <= -0.2",
                "1 # lor(x1, x2) <= 0; lor(x2, x3) >= 0; lor(x3, x4) >= 0.5",
                "1 # lor(x1, x2, type=gg) <= 0; lor(x2, x3, type=gg) <= 0; lor(x3, x4, type=gg) <= 0; lor(x4, x1, type=gg) >= 1",
                "2 # lor(x1, x2, type=gg) == lor(x3, x4, type=gg); mean(x1) >= mean(x4)",
                "1 # diff(mean(x2, x3, x4 | x1), x1) <= 0"
            })
    void theMaximumIsTheFullTables(int groups, String text) {
        for (int seed = 0; seed < Integer.getInteger("seeds", 4); seed++) {
            Table table = items(groups, 4, 3, groups * (seed % 2 == 0 ? 150 : 20), seed);
            Analysis analysis = Analysis.of(table).hypothesis(text);
            Fit full = analysis.set(OptionKey.STARTS, 1).fit();
            Fit marginal = MarginalFit.of(new Multinomial(), new FitRequest(table, full.hypothesis(), CONTEXT));
            assertThat(marginal.deviance()).as("seed %d", seed).isCloseTo(full.deviance(), within(1e-4));
            assertThat(marginal.logLikelihood()).isCloseTo(full.logLikelihood(), within(1e-4));
            if (seed % 2 == 0) {
                assertThat(marginal.degreesOfFreedom()).as("seed %d", seed).isEqualTo(full.degreesOfFreedom());
                assertThat(marginal.activeRank()).as("seed %d", seed).isEqualTo(full.activeRank());
            }
        }
    }

    @Test
    void theFittedCountsMeetTheHypothesisOnCellsThatWereNeverObserved() {
        Table table = items(1, 7, 3, 40, 1);
        Fit fit = Analysis.of(table).order("marginal-homogeneity").fit();
        Table fitted = Table.of(table.layout(), fit.fitted());
        assertThat(Counts.codes(fit.messages())).contains("unobserved-patterns");
        assertThat(fitted.total()).isCloseTo(40, within(1e-7));
        IntStream.range(1, 7)
                .forEach(item -> assertThat(fitted.margin(item)).containsExactly(fitted.margin(0), within(1e-7)));
        assertThat(fit.deviance())
                .isCloseTo(
                        Analysis.of(table)
                                .order("marginal-homogeneity")
                                .solver("unidimensional-newton")
                                .fit()
                                .deviance(),
                        within(1e-5));
    }

    @Test
    void theWeightsAreThoseOfTheFullTable() {
        Analysis analysis = Analysis.of(items(1, 7, 3, 3000, 2))
                .hypothesis("mean(x1) <= mean(x2) <= mean(x3); mean(x4) + mean(x5) == mean(x6) + mean(x7)")
                .nulls("chi-bar");
        assertThat(analysis.test()
                        .typeA()
                        .pValue("chi-bar")
                        .distribution()
                        .orElseThrow()
                        .survival(3))
                .isCloseTo(
                        analysis.solver("unidimensional-newton")
                                .test()
                                .typeA()
                                .pValue("chi-bar")
                                .distribution()
                                .orElseThrow()
                                .survival(3),
                        within(1e-5));
    }

    @Test
    void twentyItemsNeedNoTable() {
        Analysis analysis = Analysis.of(items(1, 20, 5, 1000, 3)).order("ordered-means");
        OrderTest test = analysis.test();
        Term means = Terms.mean();
        double[] fitted = test.fit().estimates(means).stream()
                .mapToDouble(each -> each.fitted().orElseThrow())
                .toArray();
        IntStream.range(1, 20).forEach(item -> assertThat(fitted[item]).isGreaterThan(fitted[item - 1] - 1e-8));
        assertThat(test.equalityFit().orElseThrow().degreesOfFreedom()).hasValue(19);
        assertThat(test.typeB().pValue()).isLessThan(0.001);
        assertThat(test.typeB().preferred().orElseThrow().doubt()).isEmpty();
        assertThat(analysis.option("draws", 20).intervals(means, 0.8).intervals())
                .hasSize(20)
                .allSatisfy(interval -> assertThat(interval.upper()
                                - interval.lower()
                                // Where the data break the order, an interval reaches from the fit to the data.
                                - Math.abs(interval.estimate().fitted().orElseThrow()
                                        - interval.estimate().observed().orElseThrow()))
                        .isBetween(0.0, 0.5));
    }

    @Test
    void aRangeHasNoTypeATest() {
        assertThat(Analysis.of(items(1, 12, 3, 200, 4))
                        .hypothesis("-0.1 <= diff(mean()) <= 0.1")
                        .test()
                        .hasTypeA())
                .isFalse();
    }

    @Test
    void variablesThatNoStatementNamesAreSummedOut() {
        Table table = items(2, 5, 3, 400, 5);
        Analysis analysis = Analysis.of(table).hypothesis("lor(x4, x2, type=gg) <= 0");
        Fit fit = analysis.fit();
        // Written on the whole layout, the same term hides which variables it names.
        Fit full = analysis.hypothesis(fit.hypothesis().mapTerms(term -> layout -> term.on(layout)))
                .set(OptionKey.STARTS, 1)
                .fit();
        assertThat(fit.deviance()).isPositive().isCloseTo(full.deviance(), within(1e-6));
        assertThat(fit.logLikelihood()).isCloseTo(full.logLikelihood(), within(1e-6));
        assertThat(fit.fitted()).containsExactly(full.fitted(), within(1e-5));
    }

    @Test
    void missingValuesInANamedVariableAreNotSummedOver() {
        int[] answers = new int[12];
        Table.Builder cases = Table.builder(items(1, 12, 5, 1, 1).layout()).add(answers, 5);
        answers[0] = 1;
        answers[5] = Table.MISSING;
        Analysis analysis = Analysis.of(cases.add(answers, 3).build());
        assertThat(Counts.codes(
                        analysis.hypothesis("mean(x1) <= mean(x2)").fit().messages()))
                .contains("variables-summed-out");
        assertThatThrownBy(() -> analysis.hypothesis("mean(x1) <= mean(x6)").fit())
                .hasMessageContaining("3 cases have missing values")
                .hasMessageContaining("drop-incomplete");
    }
}
