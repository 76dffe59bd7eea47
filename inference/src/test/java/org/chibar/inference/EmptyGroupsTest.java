package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chibar.inference.Counts.codes;
import static org.chibar.inference.Counts.table;

import java.util.stream.Stream;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Strata and margins with no cases. Each answer is that of the table without them. */
class EmptyGroupsTest {
    private static final String THREE = "30 12 14 25 22 20 31 18 40 19 17 33";
    private static final String THREE_OF_FOUR = "30 12 14 25 22 20 31 18 0 0 0 0 40 19 17 33";

    @Test
    void aStratumWhereAVariableIsConstantAddsNoDegreeOfFreedom() {
        OrderTest test = Analysis.of(table("2|2x2", "30 15 20 25 0 0 12 9"))
                .order("independence")
                .test();
        assertThat(test.fit().deviance())
                .isCloseTo(Counts.independence(new double[] {30, 15}, new double[] {20, 25}), within(1e-8));
        assertThat(test.fit().degreesOfFreedom()).hasValue(1);
        assertThat(test.typeB().pValue())
                .isEqualTo(
                        Analysis.of(table("2x2", "30 15 20 25"))
                                .order("independence")
                                .test()
                                .typeB()
                                .pValue(),
                        within(1e-9));
        assertThat(codes(test.messages())).contains("degrees-adjusted").doesNotContain("unreliable-p-value");
    }

    @ParameterizedTest
    @CsvSource({
        "symmetry, 2, 9 4 0 7 8 5 0 2 6",
        "marginal-homogeneity, 1, 9 4 0 7 8 0 0 0 6",
        "marginal-homogeneity, 2, 9 4 0 7 8 5 0 0 6",
        "independence, 2, 9 0 4 7 0 5 3 0 6",
        "gg, 0, 9 0 4 7 0 5 3 0 6"
    })
    void onlyConstraintsWithCasesBehindThemCount(String order, int degrees, String counts) {
        assertThat(Analysis.of(table("3x3", counts)).order(order).fit().degreesOfFreedom())
                .hasValue(degrees);
    }

    @ParameterizedTest
    @CsvSource({
        "multinomial, independence",
        "multinomial, tp2",
        "multinomial, marginal-homogeneity",
        "multinomial, ordered-means",
        "fixed-margins, independence"
    })
    void anEmptyCombinationOfStrataIsLeftOut(String model, String order) {
        OrderTest test = Analysis.of(table("2x2|2x2", THREE_OF_FOUR))
                .model(model)
                .order(order)
                .test();
        OrderTest without =
                Analysis.of(table("3|2x2", THREE)).model(model).order(order).test();
        assertThat(test.fit().deviance()).isCloseTo(without.fit().deviance(), within(1e-6));
        assertThat(test.fit().degreesOfFreedom()).isEqualTo(without.fit().degreesOfFreedom());
        assertThat(test.typeB().pValue()).isCloseTo(without.typeB().pValue(), within(1e-6));
        assertThat(test.warnings()).contains("Left out 1 of 4 strata for having no cases: a=1, b=0.");
        assertThat(test.fit().constraints())
                .anySatisfy(c -> assertThat(c.estimate().fitted()).isEmpty());
    }

    @Test
    void powerDrawsNoCasesForAnEmptyStratum() {
        assertThat(Analysis.of(table("2x2|2x2", THREE_OF_FOUR))
                        .order("independence")
                        .power(3000, 20, 0.05)
                        .rates())
                .singleElement()
                .satisfies(rate -> assertThat(rate.value()).isEqualTo(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"diff(mean(b), a) >= 0", "diff(logit(b), a) >= 0"})
    void aChainThroughAnEmptyStratumStillBindsItsNeighbours(String rising) {
        Fit fit =
                Analysis.of(table("3|2", "10 30 0 0 25 15")).hypothesis(rising).fit();
        assertThat(fit.deviance())
                .isCloseTo(Counts.independence(new double[] {10, 30}, new double[] {25, 15}), within(1e-5));
        assertThat(fit.activeRank()).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tp2", "pqd", "cc"})
    void fixedMarginsLeaveOutARowThatOneStratumLacks(String order) {
        Fit fit = Analysis.of(table("2|3x2", "1 3 2 2 4 1 2 3 0 0 4 2"))
                .model("fixed-margins")
                .order(order)
                .fit();
        double apart = Stream.of(table("3x2", "1 3 2 2 4 1"), table("2x2", "2 3 4 2"))
                .mapToDouble(each -> Analysis.of(each)
                        .model("fixed-margins")
                        .order(order)
                        .fit()
                        .pearson())
                .sum();
        assertThat(fit.pearson()).isCloseTo(apart, within(1e-5));
        assertThat(codes(fit.messages())).contains("empty-rows-left-out");
    }
}
