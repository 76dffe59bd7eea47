package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.junit.jupiter.api.Test;

class FunctioningTest {
    /** Five binary items of very unequal slopes, in groups whose traits lie a standard deviation apart. */
    private static Table simulated(int groups, int cases, double bias, long seed) {
        double[] slopes = {1.5, 2.5, 0.6, 1, 2};
        Random random = new Random(seed);
        Table.Builder table = Table.builder(Layout.stratified(
                List.of(Variable.coded("g", groups)),
                IntStream.range(0, 5).mapToObj(i -> Variable.coded("q" + i, 2)).toList()));
        for (int c = 0; c < cases; c++) {
            int[] levels = new int[6];
            levels[0] = c % groups;
            double trait = random.nextGaussian() + (levels[0] == 0 ? -0.5 : 0.5);
            for (int i = 0; i < 5; i++) {
                double logit = slopes[i] * (trait - 0.4 * (i - 2)) + (i == 0 && levels[0] == groups - 1 ? bias : 0);
                levels[i + 1] = random.nextDouble() < 1 / (1 + Math.exp(-logit)) ? 1 : 0;
            }
            table.add(levels, 1);
        }
        return table.build();
    }

    private static List<Functioning> flagged(Scale scale) {
        return scale.functioning().stream()
                .filter(item -> item.adjusted() <= 0.05)
                .toList();
    }

    @Test
    void mantelsStatisticsOnTheTotalScoreAreThoseOfR() {
        Scale scale =
                Scale.of(Data.named("bfi", ReadOptions.defaults().vars("N1:N5").by("gender"))
                        .completeCases());
        List<Functioning> items = scale.functioning();

        assertThat(items.stream().mapToDouble(item -> item.totalScoreZ).toArray())
                .containsExactly(new double[] {-4.996643, -0.315101, 2.079394, -7.010067, 9.081117}, within(6e-7));
        assertThat(items.get(0).totalScoreStepRatios.get(2)).isCloseTo(0.6089206, within(6e-8));
        assertThat(items.get(4).totalScoreStepRatios.get(2)).isCloseTo(2.106998, within(6e-7));
        assertThat(flagged(scale))
                .extracting(Functioning::name)
                .contains("N1", "N4", "N5")
                .doesNotContain("N2");
        assertThat(items.get(1).matchedOn()).containsExactly("N1", "N2", "N3");
    }

    @Test
    void groupsThatDifferOnlyInTheTraitAreNotFlaggedThoughMantelsTestFlagsThem() {
        Scale scale = Scale.of(simulated(2, 20_000, 0, 1));

        assertThat(scale.functioning().get(2).totalScoreZ).isLessThan(-6);
        assertThat(flagged(scale)).isEmpty();
        assertThat(Data.everyFormat(scale)).contains("No item is shown to work differently by g.");
    }

    @Test
    void aBiasedItemIsFoundInItsGroupAndLeftOutOfTheOthersScores() {
        Scale scale = Scale.of(simulated(3, 6000, 1.2, 2));

        assertThat(flagged(scale)).singleElement().satisfies(item -> {
            assertThat(item.name()).isEqualTo("q0");
            assertThat(item.oddsRatio().orElseThrow().lower()).isGreaterThan(2);
            assertThat(item.group())
                    .isEqualTo("g = " + Variable.coded("g", 3).levels().get(2));
        });
        assertThat(scale.functioning().get(1).matchedOn()).doesNotContain("q0");
        assertThat(Data.everyFormat(scale))
                .contains("q0 works differently by g.")
                .doesNotContain("NaN");
    }

    @Test
    void aReversedItemsRatioIsThatOfItsOwnCodes() {
        Table table = simulated(2, 3000, 1.2, 3);
        Table reversed = table.recoded(table.layout(), p -> {
            int[] levels = table.levels(p);
            levels[1] = 1 - levels[1];
            return levels;
        });

        assertThat(Scale.of(table)
                                .functioning()
                                .get(0)
                                .oddsRatio()
                                .orElseThrow()
                                .value()
                        * Scale.of(reversed)
                                .functioning()
                                .get(0)
                                .oddsRatio()
                                .orElseThrow()
                                .value())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aHandfulOfCasesGivesAWholeReportAndOneGroupIsRefused() {
        for (int cases = 8; cases <= 14; cases += 3) {
            Scale scale = Scale.of(simulated(2, cases, 0, cases));
            assertThat(flagged(scale)).isEmpty();
            assertThat(Data.everyFormat(scale)).doesNotContain("NaN");
        }
        assertThatThrownBy(() -> Scale.of(simulated(1, 100, 0, 1))).hasMessageContaining("g makes 1");
    }

    @Test
    void aBrokenLineLeavesNothingOfALineWithItsCorners() {
        double[] places = {0, 0.5, 1, 1.2, 1.9, 2.5, 3};
        BrokenLine line =
                new BrokenLine(IntStream.range(0, 7).toArray(), places, new double[] {1, 2, 3, 1, 2, 3, 1}, 4);

        assertThat(line.residuals(k -> Math.abs(places[k] - 1) + 3 * Math.max(0, places[k] - 2)))
                .containsExactly(new double[7], within(1e-7));
    }
}
