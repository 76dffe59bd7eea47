package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FormulaCoefficient;
import org.chibar.core.result.Intervals;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Rows;
import org.chibar.io.Tables;
import org.chibar.plugins.scale.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values are those of vcd 1.4-11, vcdExtra and cmm 1.0. */
class AgreementTest {
    private static double[] estimateAndError(Analysis analysis, String term, int index) {
        Intervals.Interval interval = analysis.set(OptionKey.DRAWS, 40)
                .intervals(Plugins.load().term(term, Options.none()), 0.9)
                .intervals()
                .get(index);
        return new double[] {
            interval.estimate().fitted().orElseThrow(), interval.standardError().orElseThrow()
        };
    }

    private static Analysis of(String file, ReadOptions options) {
        return Analysis.of(PublicData.read(file, options));
    }

    @ParameterizedTest
    @CsvSource({
        "0, none, 0.2079425, 0.0504554",
        "0, linear, 0.3797305, 0.0516668",
        "0, quadratic, 0.5245765, 0.0600551",
        "1, none, 0.2965166, 0.0785039",
        "1, linear, 0.4772727, 0.0730310",
        "1, quadratic, 0.6255814, 0.0787319"
    })
    void kappaNeedsNoOrder(int patients, String weights, double kappa, double error) {
        assertThat(estimateAndError(
                        of("mspatients", ReadOptions.defaults().by("patients")),
                        "kappa(neworleans, winnipeg, weights=" + weights + ")",
                        patients))
                .containsExactly(new double[] {kappa, error}, within(6e-8));
    }

    @Test
    void equalKappasAreFittedDespiteEmptyCells() {
        Fit fit = of("mspatients", ReadOptions.defaults().by("patients"))
                .hypothesis("kappa(neworleans, winnipeg) ~ 1")
                .fit();
        FormulaCoefficient common = fit.coefficients().get(0);

        assertThat(new double[] {
                    fit.deviance(),
                    common.value().orElseThrow(),
                    common.standardError().orElseThrow()
                })
                .containsExactly(new double[] {0.898384, 0.234312, 0.042801}, within(6e-7));
    }

    @Test
    void kappasOfAdjacentYears() {
        Analysis labor = of("labor", ReadOptions.defaults());
        String[] k = IntStream.range(67, 71)
                .mapToObj(year -> "kappa(y" + year + ", y" + (year + 1) + ")")
                .toArray(String[]::new);
        Analysis equal = labor.hypothesis(String.join(" == ", k));
        Fit linear = labor.hypothesis(k[1] + " - " + k[0] + " == " + k[2] + " - " + k[1] + " == " + k[3] + " - " + k[2])
                .fit();

        assertThat(Stream.of(k)
                        .mapToDouble(term -> estimateAndError(labor, term, 0)[0])
                        .toArray())
                .containsExactly(new double[] {0.686853, 0.702636, 0.714116, 0.758662}, within(6e-7));
        assertThat(estimateAndError(equal, k[0], 0)).containsExactly(new double[] {0.715691, 0.010476}, within(6e-7));
        assertThat(new double[] {equal.fit().deviance(), linear.deviance()})
                .containsExactly(new double[] {10.024716, 1.144641}, within(6e-7));
        assertThat(List.of(equal.fit(), linear))
                .extracting(fit -> fit.degreesOfFreedom().orElseThrow())
                .containsExactly(3, 2);
    }

    @Test
    void theCoefficientsOfConcordance() {
        Analysis job = of("jobsatisfaction", ReadOptions.defaults().exclude("gender"));

        assertThat(estimateAndError(job, "gamma(income, satisfaction)", 0))
                .containsExactly(new double[] {0.3551483, 0.1222727}, within(6e-8));
        assertThat(estimateAndError(job, "somers(satisfaction | income)", 0)[0]).isCloseTo(0.2028913, within(6e-8));
        assertThat(estimateAndError(job, "tau(income, satisfaction)", 0)[0]).isCloseTo(0.2325844, within(6e-8));
        assertThatThrownBy(() -> estimateAndError(job, "somers(income, satisfaction)", 0))
                .hasMessageContaining("somers(y | x)");
    }

    @Test
    void alphaAndHAreTheScalesWithItsError() {
        Table items = PublicData.read("bfi", ReadOptions.defaults().vars("N1:N5"))
                .completeCases()
                .select("N1", "N3", "N5");
        Scale scale = Scale.of(items);

        assertThat(estimateAndError(Analysis.of(items), "alpha(N1, N3, N5)", 0)[0])
                .isCloseTo(scale.cronbachAlpha().orElseThrow(), within(1e-10));
        assertThat(estimateAndError(Analysis.of(items), "loevinger(N1, N3, N5)", 0))
                .containsExactly(
                        new double[] {
                            scale.scalability().h().value(),
                            scale.scalability().h().standardError()
                        },
                        within(1e-9));
    }

    private static Analysis risks(double... counts) {
        return Analysis.of(Table.of(
                Layout.stratified(List.of(Variable.of("g", "a", "b")), List.of(Variable.of("y", "no", "yes"))),
                counts));
    }

    @Test
    void aRelativeRiskIsItsLinearFormAndAZeroDenominatorIsNamed() {
        String treated = "prob(y | g)[y=yes, g=b]";
        String control = "prob(y | g)[y=yes, g=a]";

        assertThat(risks(30, 10, 28, 12)
                        .hypothesis(treated + " / " + control + " >= 2")
                        .fit()
                        .deviance())
                .isCloseTo(
                        risks(30, 10, 28, 12)
                                .hypothesis(treated + " >= 2 * " + control)
                                .fit()
                                .deviance(),
                        within(1e-7))
                .isGreaterThan(1);
        assertThatThrownBy(() -> risks(40, 0, 28, 12)
                        .hypothesis(treated + " / " + control + " <= 2")
                        .fit())
                .hasMessageContaining("denominator is 0");
        assertThat(estimateAndError(risks(3, 1, 1, 3), "superiority(y | g)", 0)[0])
                .isCloseTo(12 / 16.0, within(1e-12));
    }

    @Test
    void casesFromMemoryOrAQueryAreReadAndScored() throws Exception {
        List<String> columns = List.of("a", "b", "c");
        List<List<Integer>> cases = IntStream.range(0, 60)
                .mapToObj(k -> Arrays.asList(k % 3, k % 6 / 3, k == 0 ? null : k % 2))
                .toList();
        Rows rows = Tables.readRows(columns, cases.stream(), ReadOptions.defaults());
        int[] at = {-1};
        Object query = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ResultSet.class, ResultSetMetaData.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getColumnCount" -> columns.size();
                    case "getColumnLabel" -> columns.get((int) arguments[0] - 1);
                    case "next" -> ++at[0] < cases.size();
                    case "getObject" -> cases.get(at[0]).get((int) arguments[0] - 1);
                    default -> self;
                });

        assertThat(Tables.fromResultSet((ResultSet) query, ReadOptions.defaults()))
                .isEqualTo(Tables.fromRows(columns, cases.stream(), ReadOptions.defaults()))
                .isEqualTo(rows.table());
        assertThat(rows.table().incompleteTotal()).isEqualTo(1);
        assertThat(rows.scores(Scale.of(rows.table()).scores()).get(5)[0]).isEqualTo(2 + 1 + 1);
    }
}
