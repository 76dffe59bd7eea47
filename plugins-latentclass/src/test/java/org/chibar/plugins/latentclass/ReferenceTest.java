package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.chibar.core.result.Fit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The unordered values are poLCA's, and the ordered ones were computed with NumPy and SciPy. */
class ReferenceTest {
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "carcinoma, none, 2, -317.2568",
        "carcinoma, none, 3, -293.7050",
        "carcinoma, none, 4, -289.2858",
        "carcinoma, stochastic, 2, -317.2568",
        "carcinoma, stochastic, 3, -293.9851",
        "carcinoma, stochastic, 4, -290.1517",
        "math-exam, none, 2, -5521.0524",
        "math-exam, none, 3, -5398.5378",
        "math-exam, none, 4, -5372.0992",
        "math-exam, stochastic, 3, -5399.7677",
        "math-exam, stochastic, 4, -5375.8772",
        "science-attitudes, stochastic, 2, -1622.4393",
        "science-attitudes, stochastic, 3, -1596.5787",
        "science-attitudes, stochastic, 4, -1584.1924",
        "science-attitudes, tp2, 2, -1622.4393",
        "science-attitudes, tp2, 3, -1600.2264",
        "science-attitudes, tp2, 4, -1588.9601"
    })
    void defaultsReachTheBestKnownValue(String data, String order, int classes, double best) {
        Fit fit = Data.analysis(Data.named(data), order, classes).fit();
        assertThat(fit.logLikelihood()).isCloseTo(best, within(5e-4));
        assertThat(Data.logLikelihood(fit.table(), Data.sizes(fit), Data.profiles(fit)))
                .isCloseTo(fit.logLikelihood(), within(1e-4));
        assertThat(fit.quantity("startsAtBest")).isGreaterThan(1);
    }

    @Test
    void table6ComesBackFromItsExpectedCounts() {
        Fit fit = Data.analysis(Data.expected(Data.SIZES, Data.table6(), 1500), "stochastic", 4)
                .fit();
        assertThat(fit.deviance()).isCloseTo(0, within(1e-5));
        Data.recovers(fit, Data.SIZES, Data.table6(), 1e-4);
        assertThat(fit.constraints()).hasSize(27);
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("identified"));
    }

    /** Models D.1 to D.3 of Vermunt's table 4. */
    @ParameterizedTest
    @CsvSource({"none, 24", "uniform-association, 48", "column-association, 42"})
    void degreesOfFreedomAreThePapers(String order, int degrees) {
        Fit fit = Data.analysis(Data.sample(Data.SIZES, Data.table6(), 1500, 1), order, 4)
                .option("starts", 6)
                .fit();
        assertThat(fit.degreesOfFreedom()).hasValue(degrees);
        assertThat(fit.quantity("aic")).isCloseTo(-2 * fit.logLikelihood() + 2 * (63 - degrees), within(1e-9));
        assertThat(fit.quantity("bic"))
                .isCloseTo(-2 * fit.logLikelihood() + Math.log(1500) * (63 - degrees), within(1e-9));
    }
}
