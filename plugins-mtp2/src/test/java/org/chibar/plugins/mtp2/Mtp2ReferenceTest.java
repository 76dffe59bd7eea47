package org.chibar.plugins.mtp2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values computed with NumPy and SciPy. The Perugia ones agree with Bartolucci and Forcina (2000), section 5. */
class Mtp2ReferenceTest {
    private static Analysis mtp2(String name) {
        return Analysis.of(Tables.read(PublicData.file(name))).order("mtp2");
    }

    @ParameterizedTest
    @CsvSource({
        "perugia-exam, 4, 101.5002, 12.0603",
        "lsat, 5, 66.2758, 8.5205",
        "carcinoma, 7, 474.5459, 2.2355",
        "womens-mobility, 8, 12410.1305, 112.2073",
        "math-exam, 6, 303.0140, 15.7863",
        "math-exam, 8, 532.9252, 143.8225"
    })
    void statisticsByBothSolvers(String name, int items, double typeA, double typeB) {
        for (String solver : List.of("fisher-scoring", "unidimensional-newton")) {
            OrderTest test = Analysis.of(PublicData.firstItems(name, items))
                    .order("mtp2")
                    .solver(solver)
                    .option("draws", 20)
                    .test();
            assertThat(test.typeA().statistic()).isCloseTo(typeA, within(1e-4));
            assertThat(test.typeB().statistic()).isCloseTo(typeB, within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 851.9040, 581.9078", "12, 1246.2773, 1283.7590", "13, 1369.6484, 1791.1345"})
    void statisticsOfTheLongerExams(int items, double typeA, double typeB) {
        OrderTest test = Analysis.of(PublicData.firstItems("math-exam", items))
                .order("mtp2")
                .nulls("mtp2-bounds")
                .test();
        assertThat(test.typeA().statistic()).isCloseTo(typeA, within(1e-3));
        assertThat(test.typeB().statistic()).isCloseTo(typeB, within(1e-3));
    }

    @Test
    void perugia() {
        OrderTest test = mtp2("perugia-exam").test();
        PValue bounds = test.typeB().pValue("mtp2-bounds");
        assertThat(bounds.lower().getAsDouble()).isCloseTo(0.05989, within(5e-6));
        assertThat(bounds.value()).isCloseTo(0.15690, within(5e-6));
        isNear(test.typeB().pValue("chi-bar"), 0.112);
        assertThat(test.fit().fitted()[0]).isCloseTo(1.1164, within(5e-5));
        assertThat(test.fit().fitted()[15]).isCloseTo(91.9319, within(5e-5));
        assertThat(test.fit().violations().get(0).estimate().label())
                .isEqualTo("item2 (0 to 1) x item3 (0 to 1) given item1=0, item4=0");
    }

    @Test
    void lsat() {
        isNear(mtp2("lsat").test().typeB().pValue("chi-bar"), 0.964);
    }

    @Test
    void carcinomaLiesOnTheBoundary() {
        assertThat(Arrays.stream(mtp2("carcinoma").fit().fitted())
                        .filter(count -> count == 0)
                        .count())
                .isEqualTo(103);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fisher-scoring", "unidimensional-newton"})
    void orderedPolytomousItems(String solver) {
        assertThat(mtp2("science-attitudes").solver(solver).fit().deviance()).isCloseTo(135.4909, within(1e-4));
    }

    /** Four standard errors, and half a unit in the reference's last digit. */
    private static void isNear(PValue p, double reference) {
        assertThat(p.value()).isCloseTo(reference, within(4 * p.standardError().getAsDouble() + 5e-4));
    }
}
