package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.Report;
import org.chibar.plugins.latentclass.model.LatentClassModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    static final double[] SIZES = {0.4, 0.6};
    static final double[][][] TRUTH = Data.binary(
            new double[] {.1, .8}, new double[] {.3, .9}, new double[] {.2, .7}, new double[] {.1, .6}, new double[] {
                .4, .9
            });

    @Test
    void threadsChangeNothing() {
        Analysis analysis = Data.analysis(Data.sample(Data.SIZES, Data.table6(), 400, 2), "tp2", 3)
                .option("starts", 10);
        assertThat(Report.of(analysis.threads(1).fit()).json())
                .isEqualTo(Report.of(analysis.threads(4).fit()).json());
    }

    @Test
    void unorderedClassesAreLabelledLowToHighFromAnySeed() {
        for (int seed = 0; seed < 6; seed++) {
            Data.recovers(
                    Data.analysis(Data.expected(SIZES, TRUTH, 500), "none", 2)
                            .option("starts", 2)
                            .seed(seed)
                            .fit(),
                    SIZES,
                    TRUTH,
                    1e-6);
        }
    }

    @Test
    void noRowNeedsToBeComplete() {
        Layout layout = Data.layout(TRUTH);
        Table.Builder table = Table.builder(layout).add(new int[] {-1, -1, -1, -1, -1}, 50);
        for (int cell = 0; cell < layout.cellCount(); cell++) {
            for (int skipped = 0; skipped < 5; skipped++) {
                int[] levels = layout.levels(cell);
                double count = 200 * Data.probability(SIZES, TRUTH, levels);
                levels[skipped] = Table.MISSING;
                table.add(levels, count);
            }
        }
        Fit fit = Data.analysis(table.build(), "stochastic", 2)
                .option("starts", 4)
                .fit();
        Data.recovers(fit, SIZES, TRUTH, 1e-6);
        assertThat(fit.deviance()).isCloseTo(0, within(1e-4));
        assertThat(fit.quantity("bic")).isCloseTo(-2 * fit.logLikelihood() + 11 * Math.log(1000), within(1e-6));
        assertThat(fit.latentClasses().orElseThrow().posterior(-1, -1, -1, -1, -1))
                .containsExactly(SIZES, within(1e-6));
    }

    @Test
    void posteriorsAndEntropyFollowBayes() {
        Table table = Data.expected(SIZES, TRUTH, 500);
        Fit fit = Data.analysis(table, "tp2", 2).option("starts", 2).fit();
        double entropy = 0;
        for (int cell = 0; cell < 32; cell++) {
            int[] levels = table.layout().levels(cell);
            double all = Data.probability(SIZES, TRUTH, levels);
            double low = Data.probability(new double[] {SIZES[0], 0}, TRUTH, levels) / all;
            assertThat(fit.latentClasses().orElseThrow().posterior(levels))
                    .containsExactly(new double[] {low, 1 - low}, within(1e-6));
            if (Math.abs(low - 0.5) > 1e-12) {
                assertThat(fit.latentClasses().orElseThrow().modalClass(levels)).isEqualTo(low > 0.5 ? 0 : 1);
            }
            entropy -= all * (low * Math.log(low) + (1 - low) * Math.log(1 - low));
        }
        assertThat(fit.quantity("entropy")).isCloseTo(1 - entropy / Math.log(2), within(1e-6));
        assertThat(fit.fitted()).containsExactly(table.cellCounts(), within(1e-5));
    }

    @Test
    void thousandsOfItemsDoNotUnderflow() {
        double[][][] truth = Data.binary(IntStream.range(0, 2000)
                .mapToObj(j -> new double[] {.3, .5, .7})
                .toArray(double[][]::new));
        Fit fit = Data.analysis(Data.sample(new double[] {.2, .3, .5}, truth, 200, 1), "stochastic", 3)
                .option("starts", 4)
                .fit();
        assertThat(fit.logLikelihood() / 200).isBetween(-1400.0, -1200.0);
        assertThat(Data.sizes(fit)).containsExactly(new double[] {.2, .3, .5}, within(0.08));
        assertThat(fit.quantity("entropy")).isCloseTo(1, within(1e-6));
        assertThat(fit.hasFitted()).isFalse();
    }

    @Test
    void marksTheProbabilitiesThatAConstraintJoins() {
        double[][][] truth = Arrays.copyOf(TRUTH, 6);
        truth[5] = Data.binary(new double[] {.6, .4})[0];
        Fit fit = Data.analysis(Data.expected(SIZES, truth, 500), "stochastic", 2)
                .option("starts", 4)
                .fit();
        LatentClasses classes = fit.latentClasses().orElseThrow();
        assertThat(classes.profile(0, 5))
                .containsExactly(new double[] {.52, .48}, within(1e-7))
                .containsExactly(classes.profile(1, 5));
        assertThat(IntStream.range(0, 6).filter(j -> classes.isActive(0, j, 1) && classes.isActive(1, j, 1)))
                .containsExactly(5);
        assertThat(fit.activeConstraints())
                .singleElement()
                .matches(c -> c.multiplier() > 0 && c.estimate().label().contains("x5"));
    }

    @Test
    void warnsOfWhatTheDataCannotDetermine() {
        Table four = Data.sample(SIZES, Arrays.copyOf(TRUTH, 4), 500, 1);
        // Goodman's example: 14 parameters for 15 free cells, and still not identified.
        assertThat(Data.analysis(four, "none", 3).option("starts", 4).fit().warnings())
                .anyMatch(w -> w.contains("not identified: these items leave 1 "));
        assertThat(Data.analysis(four, "none", 2).option("starts", 1).fit().warnings())
                .singleElement()
                .asString()
                .contains("Only 1 of 1");
        assertThat(Data.analysis(Data.expected(SIZES, TRUTH, 500), "tp2", 3)
                        .option("starts", 4)
                        .fit()
                        .warnings())
                .anyMatch(w -> w.contains("coincide") || w.contains("is empty"));
    }

    @Test
    void aRangeIsComparedByBic() {
        Analysis analysis =
                Data.analysis(Data.sample(SIZES, TRUTH, 800, 1), "tp2", "1..3").option("starts", 6);
        Fit fit = analysis.fit();
        assertThat(fit.candidates())
                .extracting(each -> each.quantity("parameters"))
                .containsExactly(5.0, 11.0, 17.0);
        assertThat(fit.quantity("classes")).isEqualTo(2);
        Fit surplus = fit.candidates().get(2);
        assertThat(new LatentClassModel()
                        .withoutNoise(surplus, Context.defaults())
                        .quantity("classes"))
                .isEqualTo(2);
        assertThat(analysis.option("draws", 1).test().unorderedFit().quantity("classes"))
                .isEqualTo(2);
    }

    @Tag("slow")
    @Test
    void theBootstrapTellsATrueOrderFromAFalseOne() {
        OrderTest kept = Data.analysis(Data.sample(SIZES, TRUTH, 500, 1), "stochastic", 2)
                .option("starts", 6)
                .option("draws", 49)
                .test();
        assertThat(kept.typeB().pValue()).isEqualTo(1);
        assertThat(kept.typeA().pValue()).isEqualTo(0.02);

        double[][][] truth = TRUTH.clone();
        truth[4] = Data.binary(new double[] {.8, .2})[0];
        OrderTest rejected = Data.analysis(Data.sample(SIZES, truth, 500, 1), "stochastic", 2)
                .option("starts", 6)
                .option("draws", 49)
                .test();
        assertThat(rejected.typeB().pValue()).isEqualTo(0.02);
        assertThat(rejected.goodnessOfFit().orElseThrow().pValue()).isEqualTo(0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "two", "5..2", "2.5", "51"})
    void refusesABadNumberOfClasses(String classes) {
        assertThatThrownBy(() -> Data.analysis(Data.expected(SIZES, TRUTH, 9), "none", classes)
                        .fit())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("`classes` cannot be");
    }

    @Test
    void typedKeysSetAndReadTheClassesWhichPrintThemselves() {
        Fit fit = Analysis.of(Data.expected(Data.SIZES, Data.table6(), 1000))
                .order("stochastic")
                .set(LatentClassKeys.CLASSES, List.of(1, 2))
                .set(OptionKey.STARTS, 3)
                .fit();

        assertThat(fit.get(LatentClassKeys.CLASS_COUNT)).isEqualTo(2);
        assertThat(fit.latentClasses().orElseThrow().toString())
                .matches("2 latent classes of \\d+ items, with the sizes 0\\.\\d{4}, 0\\.\\d{4}");
    }
}
