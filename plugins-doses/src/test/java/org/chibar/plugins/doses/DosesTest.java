package org.chibar.plugins.doses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;

class DosesTest {
    private static final Variable DOSE = Variable.of("dose", "0", "1", "5");

    private static Table table(int categories, double... counts) {
        return Table.of(Layout.stratified(List.of(DOSE), List.of(Variable.coded("y", categories))), counts);
    }

    private static Doses under(String order, Table table) {
        Context context = Context.defaults().with(OptionKey.DRAWS, 999);
        return Doses.of(table, context.plugins().order(order), context);
    }

    private static String everyFormat(Doses doses) {
        ResultReport report = ResultReport.of(doses);
        return report.text() + report.json() + report.html();
    }

    @Test
    void theEstimatesPoolAndTheBandPassesItsLimitsOn() {
        List<Dose> doses = Doses.of(table(2, 4, 1, 30, 0, 0, 10)).doses();
        double tail = (1 - Math.cbrt(0.95)) / 2;

        assertThat(doses.stream().mapToDouble(dose -> dose.estimate(0)).toArray())
                .containsExactly(new double[] {1 / 35.0, 1 / 35.0, 1}, within(1e-7));
        assertThat(doses.get(0).upper(0))
                .isEqualTo(doses.get(1).upper(0))
                .isCloseTo(1 - Math.pow(tail, 1 / 30.0), within(1e-9));
        assertThat(doses.get(1).lower(0)).isCloseTo(1 - Math.pow(1 - tail, 1 / 5.0), within(1e-9));
        assertThat(doses.get(2).lower(0)).isCloseTo(Math.pow(tail, 1 / 10.0), within(1e-9));
    }

    @Test
    void theLowestEffectiveDoseStepsDownToFishersTest() {
        Doses doses = under("rising", table(2, 5, 0, 0, 5, 0, 5));

        assertThat(doses.minimumEffectiveDose().orElseThrow().name()).isEqualTo("1");
        assertThat(doses.doses().get(1).adjusted().orElseThrow()).isCloseTo(1 / 252.0, within(1e-9));
        assertThat(under("rising", table(2, 9, 1, 9, 1, 1, 9))
                        .minimumEffectiveDose()
                        .orElseThrow()
                        .name())
                .isEqualTo("5");
        assertThat(everyFormat(under("rising", table(2, 9, 1, 9, 1, 9, 1)))).doesNotContain("minimumEffectiveDose");
    }

    @Test
    void aFallMirrorsARiseAndContradictsIt() {
        Table falling = table(3, 2, 8, 40, 15, 20, 15, 40, 8, 2);
        Doses rise = under("rising", table(3, 40, 8, 2, 15, 20, 15, 2, 8, 40));
        Doses fall = under("falling", falling);

        assertThat(fall.doses().get(1).upper(0))
                .isCloseTo(1 - rise.doses().get(1).lower(1), within(1e-9));
        assertThat(fall.minimumEffectiveDose().orElseThrow().name()).isEqualTo("1");
        assertThat(everyFormat(under("rising", falling)))
                .contains("contradict the order, on which", "\"narrowed\": false");
    }

    @Test
    void anUmbrellaSetsEachDoseAgainstTheControlByHolmsMethod() {
        Doses doses = under("umbrella", table(2, 5, 0, 0, 5, 5, 0));

        assertThat(doses.doses().get(1).adjusted().orElseThrow()).isCloseTo(2 / 252.0, within(1e-9));
        assertThat(doses.doses().get(2).estimate(0)).isCloseTo(0, within(1e-7));
    }

    @Test
    void strataThatConfoundTheDoseAreStandardizedAway() {
        // The risk is 0.1 in one stratum and 0.5 in the other, whose cases get the higher doses.
        Table table = Table.of(
                Layout.stratified(List.of(DOSE, Variable.coded("age", 2)), List.of(Variable.coded("y", 2))),
                162,
                18,
                10,
                10,
                90,
                10,
                50,
                50,
                18,
                2,
                90,
                90);
        Doses doses = under("rising", table);

        assertThat(doses.doses())
                .allSatisfy(dose -> assertThat(dose.estimate(0)).isCloseTo(0.3, within(1e-7)));
        assertThat(doses.doses().get(2).oddsRatio().orElseThrow().value()).isCloseTo(1, within(1e-9));
        assertThat(doses.minimumEffectiveDose()).isEmpty();
    }

    @Test
    void littersWidenTheBand() {
        Path file = Path.of("..", "shared", "data", "public", "shelltox.csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        ReadOptions options =
                ReadOptions.defaults().by("dose").events("affected").trials("size");
        Dose plain = Doses.of(Tables.read(file, options.exclude("litter"))).control();
        Dose clustered = Doses.of(Tables.read(file, options.cluster("litter"))).control();

        assertThat(clustered.observed(0)).isCloseTo(plain.observed(0), within(1e-12));
        assertThat(clustered.lower(0)).isLessThan(0.8 * plain.lower(0));
    }

    @Test
    void tablesWithNothingToShowGetAWholeReport() {
        assertThat(everyFormat(under("rising", table(2, 5, 0, 5, 0, 5, 0)))).doesNotContain("NaN");
        assertThat(under("rising", table(2, 5, 1, 0, 0, 2, 4)).doses())
                .extracting(Dose::name)
                .containsExactly("0", "5");
        assertThatThrownBy(() -> under("independence", table(2, 5, 1, 3, 3, 2, 4)))
                .isInstanceOf(InputException.class);
    }
}
