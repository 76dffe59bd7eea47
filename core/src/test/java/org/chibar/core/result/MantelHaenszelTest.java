package org.chibar.core.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MantelHaenszelTest {
    private static MantelHaenszel of(double[]... sides) {
        MantelHaenszel samples = new MantelHaenszel();
        for (int k = 0; k < sides.length; k += 2) {
            samples.add(sides[k], sides[k + 1]);
        }
        return samples;
    }

    @Test
    void oneLargeTableHasWoolfsIntervalAndPearsonsStatistic() {
        MantelHaenszel samples = of(new double[] {40000, 10000}, new double[] {30000, 20000});
        OddsRatio ratio = samples.oddsRatio(0.05).orElseThrow();
        double reach = Math.exp(1.959964 * Math.sqrt(1 / 4e4 + 1 / 1e4 + 1 / 3e4 + 1 / 2e4));

        assertThat(ratio.value()).isCloseTo(8 / 3.0, within(1e-12));
        assertThat(ratio.lower()).isCloseTo(8 / 3.0 / reach, within(0.001));
        assertThat(ratio.upper()).isCloseTo(8 / 3.0 * reach, within(0.001));
        assertThat(samples.z() * samples.z()).isCloseTo(99999 * 25e12 / (25e6 * 21e6), within(1e-8));
    }

    @Test
    void anEmptyCellGivesAnOpenIntervalAndNoVariationGivesNone() {
        OddsRatio zero =
                of(new double[] {2, 9}, new double[] {12, 0}).oddsRatio(0.05).orElseThrow();
        OddsRatio infinite =
                of(new double[] {12, 0}, new double[] {2, 9}).oddsRatio(0.05).orElseThrow();

        assertThat(zero.toString()).startsWith("0 (0 to 0.");
        assertThat(infinite.toString()).startsWith("infinity (").endsWith(" to infinity)");
        assertThat(infinite.lower() * zero.upper()).isCloseTo(1, within(1e-12));
        assertThat(zero.agreeingWith(0.04).upper()).isEqualTo(1);
        assertThat(of(new double[] {3, 0}, new double[] {4, 0}).oddsRatio(0.05)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 15, 2, 0.2", "1, 200, 5, 0.5", "100, 1, 2, 0.1", "100, 1, 4, 0.5", "20, 3, 6, 0.05", "4, 30, 3, 6"})
    void theIntervalOfTheLowestOfManyRatiosCovers(int strata, int cases, int levels, double ratio) {
        Random random = new Random(1);
        int missed = 0;
        for (int sample = 0; sample < 300; sample++) {
            OddsRatio lowest = IntStream.range(0, 10)
                    .mapToObj(place -> simulated(strata, cases, levels, ratio, random))
                    .flatMap(samples -> samples.oddsRatio(0.05).stream())
                    .min(Comparator.comparingDouble(OddsRatio::value))
                    .orElseThrow()
                    .among(10);
            missed += lowest.lower() > ratio || lowest.upper() < ratio ? 1 : 0;
        }

        assertThat(missed).isLessThanOrEqualTo(15);
    }

    private static MantelHaenszel simulated(int strata, int cases, int levels, double ratio, Random random) {
        MantelHaenszel samples = new MantelHaenszel();
        for (int s = 0; s < strata; s++) {
            double[][] sides = new double[2][levels];
            double level = random.nextGaussian();
            for (int k = 0; k < 2 * cases; k++) {
                double chance = random.nextDouble();
                double latent = level + k % 2 * Math.log(ratio) + Math.log(chance / (1 - chance)) + levels / 2.0;
                sides[k % 2][(int) Math.max(0, Math.min(levels - 1, latent))]++;
            }
            samples.add(sides[0], sides[1]);
        }
        return samples;
    }
}
