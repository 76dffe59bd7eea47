package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.inference.InferenceKeys;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference values are those of coin 1.4-2 and R's stats. */
class TrendTestsTest {

    private static ReadOptions options() {
        return ReadOptions.defaults();
    }

    private static PValue linear(Table table, String order, String... scores) {
        Analysis analysis =
                Analysis.of(table).order(order).nulls("linear-trend").set(OptionKey.WITH_FIT, "never");
        return (scores.length == 0 ? analysis : analysis.set(InferenceKeys.SCORES, List.of(scores)))
                .verdict(TestType.A)
                .pValue("linear-trend");
    }

    private static double z(PValue p) {
        return p.details().get("z").doubleValue();
    }

    @Test
    void cochranAndArmitage() {
        Table table = PublicData.read(
                "malformation-doses", options().by("drinks").levels("malformation", "absent", "present"));
        PValue doses = linear(table, "rising", "drinks=values");
        PValue even = linear(table, "rising");

        assertThat(Stream.of(doses, even, linear(table, "rising", "drinks=ranks"))
                        .mapToDouble(p -> z(p) * z(p))
                        .toArray())
                .containsExactly(new double[] {6.570134, 1.827816, 0.351438}, within(6e-7));
        assertThat(doses.value()).isCloseTo(0.0167830, within(6e-8));
        assertThat(even.value()).isCloseTo(0.1045577, within(6e-8));
        assertThat(even.basis()).startsWith("Cochran-Armitage test with even scores");
    }

    @Test
    void linearByLinearAndJonckheere() {
        Table pooled = PublicData.read("jobsatisfaction", options().exclude("gender"));
        Table byGender = PublicData.read("jobsatisfaction", options().by("gender"));
        PValue jonckheere = Analysis.of(pooled)
                .order("rising")
                .nulls("jonckheere")
                .verdict(TestType.A)
                .pValue("jonckheere");

        assertThat(new double[] {
                    z(linear(pooled, "tp2")),
                    z(linear(byGender, "tp2")),
                    z(linear(byGender, "tp2", "income=3,10,20,35", "satisfaction=1,3,4,5")),
                    z(jonckheere),
                    jonckheere.details().get("pairs").doubleValue()
                })
                .containsExactly(new double[] {2.762337, 2.573612, 2.481190, 2.715630, 2413}, within(6e-7));
    }

    @Test
    void twoArmsExactly() {
        ReadOptions arms = options().vars("treatment", "improved").levels("treatment", "Placebo", "Treated");

        assertThat(linear(PublicData.read("arthritis", arms), "rising").value()).isCloseTo(2.203566e-4, within(6e-11));
        assertThat(linear(PublicData.read("arthritis", arms.by("sex")), "rising")
                        .value())
                .isCloseTo(7.401493e-5, within(6e-12));
        assertThat(linear(PublicData.read("arthritis", arms), "rising", "improved=ranks")
                        .value())
                .isCloseTo(1.938819e-4, within(6e-11));
    }

    @Test
    void wilcoxonAndVanElteren() {
        ReadOptions arms = options().vars("treat", "mRS").levels("treat", "Alteplase", "Placebo");
        Table byTime = PublicData.read("alteplase", arms.by("time"));

        assertThat(new double[] {
                    z(linear(PublicData.read("alteplase", arms), "rising", "mRS=ranks")),
                    z(linear(byTime, "rising")),
                    z(linear(byTime, "rising", "mRS=ranks"))
                })
                .containsExactly(new double[] {2.920496, 2.471421, 2.895731}, within(6e-7));
    }

    @Test
    void repeatedMeasuresGetTheirNamedTestsAndBothVerdicts() {
        Table koch =
                PublicData.read("koch", options().longFormat("id", "day", "y").exclude("trt"));
        Table talos = PublicData.read(
                "talos", options().vars("mrs_6", "mrs_1").levels("*", "0", "1", "2", "3", "4", "5", "6"));

        assertThat(z(linear(koch, "ordered-margins"))).isCloseTo(-7.635771, within(6e-7));
        assertThat(linear(talos, "ordered-margins")
                        .details()
                        .get("largeSampleTwoSided")
                        .doubleValue())
                .isCloseTo(2.458e-6, within(6e-10));
        for (Table table : List.of(koch, talos)) {
            OrderTest test = Analysis.of(table)
                    .order("ordered-margins")
                    .set(OptionKey.DRAWS, 499)
                    .test();
            PValue typeA = test.typeA().preferred().orElseThrow();
            assertThat(typeA.basis()).contains("exchangeable");
            assertThat(test.typeB().preferred().orElseThrow().doubt()).isEmpty();
            assertThat(List.of(typeA.value() < 0.01, test.typeB().pValue() > 0.01))
                    .containsOnly(table.equals(talos));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dose=1,2",
                "dose=5,4,3,2,1",
                "dose=1,1,1,1,1",
                "dose=1,2,x,4,5",
                "nothing=ranks",
                "ranks",
                "response=values"
            })
    void badScoresAreRefused(String scores) {
        Table table = Tables.read(Path.of("examples", "dose-response.csv"));

        assertThatThrownBy(() -> linear(table, "rising", scores))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("scores");
    }
}
