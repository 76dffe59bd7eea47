package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Table;
import org.chibar.io.ReadOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
    private static Structure of(String file, ReadOptions options) {
        return Scale.of(Data.named(file, options)).structure().orElseThrow();
    }

    private static Structure simulated(
            int cases, int levels, double slope, double floor, double correlation, long seed) {
        Random random = new Random(seed);
        int[][] answers = new int[cases][10];
        for (int[] row : answers) {
            double first = random.nextGaussian();
            double second = correlation * first + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            boolean atFloor = random.nextDouble() < floor;
            for (int i = 0; i < row.length && !atFloor; i++) {
                double chance = random.nextDouble();
                double logit =
                        slope * ((i % 2 == 0 ? first : second) - (i - 4.5) / 3) + Math.log(chance / (1 - chance));
                row[i] = (int) Math.max(0, Math.min(levels - 1, Math.floor(logit + levels / 2.0)));
            }
        }
        Table table = Data.table(answers, levels);
        Context context = Context.defaults();
        Items items = Items.of(table, context.execution());
        return new Structure(items, new Study(items, Optional.empty(), context), 1);
    }

    @Tag("slow")
    @Test
    void theBigFiveFallIntoTheirScalesWithNoKey() {
        Structure found = of("bfi", ReadOptions.defaults().vars("A1:O5"));

        assertThat(found.reversed).containsExactly("A1", "C4", "C5", "E1", "E2", "O2", "O5");
        assertThat(found.numbered().values().stream()
                        .filter(group -> group.facets().isEmpty())
                        .map(group -> String.join("", group.items())))
                .containsExactly("A1A2A3A4A5", "E1E2E3E4E5", "C1C2C3C4C5", "N1N2N3N4N5", "O1O2O3O4O5");
        assertThat(found.dimensions().get(0).closeness().orElseThrow().value()).isCloseTo(0.66, within(0.01));
        assertThat(found.nearCopies()).containsExactly(List.of("N1", "N2"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "panas, 1:20, SEVERAL, 0.06",
        "ds14, 3:16, SEVERAL, 0.42",
        "gcbs, 1:15, FACETS, 0.74",
        "ability, 1:16, FACETS, 0.74"
    })
    void publishedScalesHaveTheirKnownStructures(String file, String items, Structure.Kind kind, double closeness) {
        Structure found = of(file, ReadOptions.defaults().vars(items));

        assertThat(found.kind()).isEqualTo(kind);
        assertThat(found.closeness().orElseThrow().lower()).isLessThan(closeness);
        assertThat(found.closeness().orElseThrow().upper()).isGreaterThan(closeness);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"panas, 1:10", "bfi, A1:A5", "bfi, C1:C5", "bfi, E1:E5", "bfi, N1:N5", "bfi, O1:O5"})
    void aPublishedScaleByItselfIsOne(String file, String items) {
        assertThat(of(file, ReadOptions.defaults().vars(items)).kind()).isEqualTo(Structure.Kind.ONE);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "gcbs, 1:15, q3 q8 q13",
        "ability, 1:16, rotate.3 rotate.4 rotate.6 rotate.8",
        "panas, 1:20, active alert attentive determined enthusiastic excited inspired interested proud strong",
        "ds14, 3:16, Na2 Na4 Na5 Na7 Na9 Na12 Na13"
    })
    void theKnownGroupIsSetApartFromTheRest(String file, String items, String group) {
        assertThat(of(file, ReadOptions.defaults().vars(items)).narrowest())
                .extracting(each -> String.join(" ", each.items()))
                .hasSize(2)
                .contains(group);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "bfi, A1:O5", "ds14, 3:16", "acl-communality, 1:10", "transreas, 2:13", "blot, 1:35", "science-attitudes, 1:4",
        "math-exam, 1:13", "body-satisfaction, 2:8", "election, 1:12", "lsat, 1:5", "carcinoma, 1:7", "cheating, 1:4"
    })
    void followingTheAdviceOnceLeavesNothingToReverse(String file, String items) {
        ReadOptions options = ReadOptions.defaults().vars(items);
        List<String> reversed = of(file, options).reversed;

        assertThat(reversed.isEmpty() ? reversed : of(file, options.reverse(reversed.toArray(String[]::new))).reversed)
                .isEmpty();
    }

    @Test
    void alphaWithoutEachItemIsThePsychPackages() {
        Scale scale =
                Scale.of(Data.named("bfi", ReadOptions.defaults().vars("N1:N5")).completeCases());

        assertThat(Stream.of("N1", "N2", "N3", "N4", "N5")
                        .mapToDouble(item -> scale.alphaWithout(item).orElseThrow())
                        .toArray())
                .containsExactly(new double[] {0.757308, 0.762678, 0.754865, 0.794559, 0.811614}, within(6e-7));
    }

    @Test
    void omegaOfThreeItemsHasSpearmansClosedForm() {
        Table table = Data.table(Data.answers(3, 4, 400, 0, 5), 4);
        Items items = Items.of(table, Context.defaults().execution());
        double[] opposite = IntStream.range(0, 3)
                .mapToDouble(i -> items.pair((i + 1) % 3, (i + 2) % 3).orElseThrow().covariance)
                .toArray();
        double common = Math.pow(
                Arrays.stream(opposite)
                        .map(own -> Math.sqrt(opposite[0] * opposite[1] * opposite[2]) / own)
                        .sum(),
                2);
        double total = 2 * Arrays.stream(opposite).sum()
                + items.list.stream().mapToDouble(item -> item.variance).sum();

        assertThat(Scale.of(table).omega().orElseThrow()).isCloseTo(common / total, within(1e-6));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "100, 2, 1.2, 0",
        "100, 5, 1.5, 0",
        "300, 2, 3, 0",
        "300, 5, 1.2, 0.4",
        "1000, 2, 0.8, 0",
        "5000, 2, 3, 0.3"
    })
    void oneTraitIsSeldomSplit(int cases, int levels, double slope, double floor) {
        assertThat(IntStream.range(0, 60)
                        .filter(seed ->
                                simulated(cases, levels, slope, floor, 1, seed).kind() != Structure.Kind.ONE)
                        .count())
                .isLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"0.2, SEVERAL", "0.65, FACETS"})
    void theClosenessOfPlantedGroupsIsTheirTraitsCorrelation(double correlation, Structure.Kind kind) {
        Structure found = simulated(3000, 5, 1.5, 0, correlation, 1);

        assertThat(found.kind()).isEqualTo(kind);
        assertThat(found.numberOf("q0")).isEqualTo(found.numberOf("q8")).isNotEqualTo(found.numberOf("q1"));
        assertThat(found.closeness().orElseThrow().value()).isCloseTo(correlation, within(0.06));
    }
}
