package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chibar.inference.Counts.table;

import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.TestResult;
import org.junit.jupiter.api.Test;

class WholeHypothesisTest {
    private static final String MIXED = "prob(a)[1] == prob(a)[2]; prob(a)[3] >= prob(a)[4]";

    @Test
    void aBrokenEqualityRejectsTheWhole() {
        OrderTest test =
                Analysis.of(table("4", "60 30 50 20")).hypothesis(MIXED).test();
        double deviance = 2 * (60 * Math.log(60 / 45.0) + 30 * Math.log(30 / 45.0));
        assertThat(test.typeB().pValue()).isEqualTo(1);
        TestResult whole = test.verdict().orElseThrow();
        assertThat(whole.statistic()).isCloseTo(deviance, within(1e-8));
        assertThat(whole.pValue()).isCloseTo(chiSquared(1, deviance), within(1e-10));
        assertThat(whole.pValue("chi-bar").value())
                .isCloseTo((chiSquared(1, deviance) + chiSquared(2, deviance)) / 2, within(1e-10));
    }

    @Test
    void besideAnExactTestTheEqualitiesGetTheirOwn() {
        Analysis analysis = Analysis.of(table("3x3", "9 0 0 12 5 0 6 11 8"));
        OrderTest test = analysis.hypothesis("symmetry; tp2").test();
        assertThat(test.typeB().pValues().keySet()).first().isEqualTo("exact-subtables");
        assertThat(test.verdict().orElseThrow().pValue())
                .isEqualTo(2 * analysis.order("symmetry").test().typeB().pValue())
                .isLessThan(0.01);
    }

    @Test
    void anOrderAloneIsJudgedByTypeB() {
        OrderTest test = Analysis.of(table("2x2", "20 30 40 25")).order("tp2").test();
        assertThat(test.verdict()).contains(test.typeB());
        assertThat(test.goodnessOfFit()).isEmpty();
    }

    private static double chiSquared(int degrees, double statistic) {
        return ChiBarSquared.of(1).plusChiSquared(degrees).survival(statistic);
    }
}
