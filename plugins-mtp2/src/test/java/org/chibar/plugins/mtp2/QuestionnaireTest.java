package org.chibar.plugins.mtp2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Report;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact tests on real questionnaires, and on simulated ones whose fault is known. */
class QuestionnaireTest {
    private static final List<String> NA = List.of("Na2", "Na4", "Na5", "Na7", "Na9", "Na12", "Na13");
    private static final List<String> SI = List.of("Si1*", "Si3*", "Si6", "Si8", "Si10", "Si11", "Si14");

    @ParameterizedTest
    @ValueSource(ints = {10, 13})
    void theExamKeepsMtp2(int items) {
        Analysis analysis = Analysis.of(PublicData.firstItems("math-exam", items))
                .order("mtp2")
                .option("with-fit", "never");
        assertThat(analysis.verdict(TestType.B).pValues()).containsOnlyKeys("exact-subtables");
        assertThat(analysis.verdict(TestType.B).pValue()).isGreaterThan(0.5);
        assertThat(analysis.verdict(TestType.A).pValue()).isLessThan(1e-15);
    }

    @Test
    void theExamWithOneItemReversedDoesNot() {
        String[] items = PublicData.firstItems("math-exam", 10).layout().names().toArray(String[]::new);
        PValue p = typeB(
                Tables.read(
                        PublicData.file("math-exam"),
                        ReadOptions.defaults().vars(items).reverse("deriv")),
                "mtp2");
        assertThat(p.value()).isLessThan(1e-15);
        assertThat(p.diagnosis().orElseThrow().blamed()).containsExactly("deriv");
        assertThat(p.diagnosis().orElseThrow().reversed()).containsExactly("deriv");
    }

    @Test
    void ds14MeasuresTwoThings() {
        PValue p = typeB(ds14(ReadOptions.defaults().exclude("Male", "Age").reverse("Si1*", "Si3*")), "ca");
        Diagnosis diagnosis = p.diagnosis().orElseThrow();
        assertThat(p.value()).isLessThan(1e-6);
        assertThat(diagnosis.groups()).containsExactlyInAnyOrder(NA, SI);
        assertThat(diagnosis.findings())
                .filteredOn(finding -> finding.adjusted() <= 0.05)
                .hasSizeGreaterThan(10)
                .allMatch(finding ->
                        finding.variables().stream().filter(NA::contains).count() == 1
                                && finding.givenSumOf().size() == 12);
    }

    @Test
    void itsNegativeAffectivityItemsKeepTheOrder() {
        assertThat(typeB(ds14(ReadOptions.defaults().vars(NA.toArray(String[]::new))), "ca")
                        .value())
                .isGreaterThan(0.05);
    }

    /** Mantel's z given the rest score, by NumPy, is −4.47 for this pair and positive for the other 20. */
    @Test
    void itsSocialInhibitionItemsBreakItInOnePairOnly() {
        Table table =
                ds14(ReadOptions.defaults().vars(SI.toArray(String[]::new)).reverse("Si1*", "Si3*"));
        Diagnosis diagnosis = typeB(table, "ca").diagnosis().orElseThrow();
        assertThat(diagnosis.findings())
                .filteredOn(finding -> finding.adjusted() <= 0.05)
                .map(Finding::variables)
                .containsExactly(List.of("Si3*", "Si6"));
        assertThat(diagnosis.groups()).isEmpty();
        assertThat(diagnosis.reversed()).isEmpty();
    }

    @Test
    void itsTwoReversedItemsAreNamedBeforeAnyGroups() {
        Diagnosis diagnosis = typeB(ds14(ReadOptions.defaults().exclude("Male", "Age")), "ca")
                .diagnosis()
                .orElseThrow();
        assertThat(diagnosis.reversed()).containsExactly("Si1*", "Si3*");
        assertThat(diagnosis.groups()).isEmpty();
    }

    @Test
    void threeTraitsWithBlanksAreThreeGroupsThatMtp2CannotSee() {
        Table table = simulated(18, 3, 4000, random -> x -> x[random.nextInt(18)] = Table.MISSING);
        assertThat(typeB(table, "ca").diagnosis().orElseThrow().groups())
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 3)
                        .mapToObj(trait -> IntStream.range(0, 6)
                                .mapToObj(k -> "x" + (3 * k + trait))
                                .toList())
                        .toList());
        assertThat(typeB(table, "mtp2").value()).isGreaterThan(0.05);
    }

    @Test
    void onePairThatExcludesEachOtherIsNeitherReversedNorADimension() {
        Table table = simulated(12, 1, 4000, random -> x -> x[4] = x[7] == 1 && random.nextBoolean() ? 0 : x[4]);
        Diagnosis diagnosis = typeB(table, "ca").diagnosis().orElseThrow();
        assertThat(diagnosis.findings().get(0).variables()).containsExactly("x4", "x7");
        assertThat(diagnosis.blamed()).containsExactly("x4", "x7");
        assertThat(diagnosis.reversed()).isEmpty();
        assertThat(diagnosis.groups()).isEmpty();
    }

    @Test
    void aFaultInASmallStratumIsNotDrowned() {
        Layout layout = Layout.stratified(
                List.of(Variable.of("site", "big", "small")), List.of(Variable.coded("a", 2), Variable.coded("b", 2)));
        Finding finding = typeB(Table.of(layout, 900, 100, 100, 900, 0, 7, 7, 0), "mtp2")
                .diagnosis()
                .orElseThrow()
                .findings()
                .get(0);
        assertThat(finding.ranges()).containsExactly(new Finding.Range("site", "small", "small"));
        // Fisher's test, with the half of the level that single strata share between the two.
        assertThat(finding.pValue()).isCloseTo(1 / 3432.0, within(1e-12));
        assertThat(finding.adjusted()).isCloseTo(4 / 3432.0, within(1e-12));
    }

    @Tag("slow")
    @Test
    void manyItemsNeedNoFitAndGiveOneResultAtAnyThreadCount() {
        testWithoutAFit(36);
    }

    @Test
    @Tag("study")
    void soDoSeventyItems() {
        testWithoutAFit(70);
    }

    private static void testWithoutAFit(int items) {
        Analysis analysis =
                Analysis.of(simulated(items, 2, 600, random -> x -> {})).order("ca");
        OrderTest test = analysis.threads(1).test();
        assertThat(test.hasFit()).isFalse();
        assertThat(test.typeA().pValue()).isLessThan(1e-15);
        assertThat(Report.of(analysis.threads(3).test()).json())
                .isEqualTo(Report.of(test).json());
        assertThatThrownBy(test::fit).hasMessageContaining("too large");
    }

    @Test
    void aScreenTakesConditionalAssociationOfAnyItems() {
        Screen screen = Analysis.of(ds14(ReadOptions.defaults().vars(SI.toArray(String[]::new))))
                .order("ca")
                .screen(3, 100, 0.05);
        assertThat(screen.pValue()).isLessThan(1e-12);
        assertThat(screen.items().subList(0, 2))
                .flatMap(Screen.Suspect::variables)
                .containsExactlyInAnyOrder("Si1*", "Si3*");
    }

    private static Table ds14(ReadOptions options) {
        return Tables.read(PublicData.file("ds14"), options);
    }

    private static PValue typeB(Table table, String order) {
        return Analysis.of(table).order(order).verdict(TestType.B).pValue("exact-subtables");
    }

    /** Logistic items, of which item j follows trait j mod {@code traits}. Each case is then changed. */
    private static Table simulated(int items, int traits, int cases, Function<Random, Consumer<int[]>> change) {
        Random random = new Random(1);
        Table.Builder table = Table.builder(Layout.of(IntStream.range(0, items)
                .mapToObj(j -> Variable.coded("x" + j, 2))
                .toList()));
        for (int i = 0; i < cases; i++) {
            double[] values =
                    DoubleStream.generate(random::nextGaussian).limit(traits).toArray();
            int[] answers = IntStream.range(0, items)
                    .map(j -> random.nextDouble() * (1 + Math.exp(-1.5 * values[j % traits])) < 1 ? 1 : 0)
                    .toArray();
            change.apply(random).accept(answers);
            table.add(answers, 1);
        }
        return table.build();
    }
}
