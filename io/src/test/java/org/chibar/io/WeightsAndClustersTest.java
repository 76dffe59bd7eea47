package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsAndClustersTest {
    private static final Path WEIGHTS = Path.of("io/src/test/data/cases/whole-weights.csv");

    private static List<String> codes(Table table) {
        return table.messages().stream().map(Message::code).toList();
    }

    @Test
    void theAdviceNamesSamplingWeightsAndDoesNotMakeThemCounts() {
        assertThatThrownBy(() -> Tables.read(WEIGHTS))
                .hasMessageContainingAll("sampling weights", "`weights = weight`");
        assertThat(Tables.describe(WEIGHTS, DEFAULTS).table().orElseThrow().total())
                .isEqualTo(300);
        assertThat(Tables.read(WEIGHTS, DEFAULTS.vars("income", "health")).notes())
                .singleElement()
                .asString()
                .contains("sampling weights");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weight", "WTMEC2YR", "_LLCPWT", "final_wgt", "pw", "Gewicht"})
    void oneRowPerCaseUnderTheNameOfAWeightIsWeighted(String name) throws IOException {
        String text = Files.readString(WEIGHTS).replace("weight", name);
        Table table = read(text, DEFAULTS.count(name));
        assertThat(table.isWeighted()).isTrue();
        assertThat(codes(table)).containsExactly("sampling-weights");
        assertThat(read(text, DEFAULTS.count(name).layout(FileLayout.COUNTS)).isWeighted())
                .isFalse();
    }

    @Test
    void aTableOfCountsIsNotWeightedWhateverItsName() {
        String text = "a,b,c,weight~1,1,1,30~1,2,1,10~2,1,1,12~2,2,1,28~1,1,2,3~1,2,2,10~2,1,2,1~2,2,2,8";
        assertThat(read(text, DEFAULTS.count("weight")).isWeighted()).isFalse();
        assertThat(read(text, DEFAULTS.count("weight").vars("a", "b")).isWeighted())
                .isFalse();
    }

    @Test
    void fractionsThatSumToWholeNumbersAreStillWeights() {
        Table table = read("a,count~0,10.5~0,1.5~1,20.25~1,0.75");
        assertThat(table.hasWholeCounts()).isTrue();
        assertThat(table.isWeighted()).isTrue();
    }

    private static final ReadOptions LITTERS =
            DEFAULTS.events("affected").trials("size").by("dose");

    /** Four doses with litters of 2 to 13. A pup shares the fate of the first with the chance {@code alike}. */
    private static String litters(Random random, String id, int perDose, double risk, double alike) {
        StringBuilder text = new StringBuilder(id + ",dose,size,affected");
        for (int litter = 0; litter < 4 * perDose; litter++) {
            int size = random.nextInt(2, 14);
            boolean first = random.nextDouble() < risk;
            long affected = IntStream.range(0, size)
                    .filter(unused -> random.nextDouble() < alike ? first : random.nextDouble() < risk)
                    .count();
            text.append("~" + (litter + 1) + "," + litter / perDose + "," + size + "," + affected);
        }
        return text.toString();
    }

    private static long warned(int perDose, double risk, double alike) {
        Random random = new Random(1);
        return Stream.generate(() -> read(litters(random, "litter", perDose, risk, alike), LITTERS.exclude("litter")))
                .limit(200)
                .filter(table -> codes(table).contains("extra-binomial"))
                .count();
    }

    @ParameterizedTest
    @CsvSource({"20, 0.2", "20, 0.03", "3, 0.3"})
    void independentTrialsDrawTheWarningAboutOnceInTwenty(int perDose, double risk) {
        assertThat(warned(perDose, risk, 0)).isBetween(3L, 18L);
    }

    @Test
    void littersWhosePupsAreAlikeDrawIt() {
        // That is a correlation of 0.2 within a litter.
        assertThat(warned(20, 0.2, Math.sqrt(0.2))).isGreaterThan(190);
    }

    @Test
    void rowsOfOneTrialAndGroupsOfOneRowShowNoVariation() {
        assertThat(read("dose,size,affected" + "~0,1,0~0,1,1~1,1,1~1,1,0~1,1,1".repeat(4), LITTERS)
                        .notes())
                .isEmpty();
        assertThat(read("dose,size,affected~0,20,1~1,20,19~2,20,3~3,20,9", LITTERS)
                        .notes())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"litter, 20", "mother, 20", "unit, 2"})
    void aLittersIdIsNoVariable(String id, int perDose) {
        String text = litters(new Random(1), id, perDose, 0.2, 0);
        assertThatThrownBy(() -> Tables.read(Texts.stream(text), LITTERS))
                .hasMessageContainingAll("looks like an id", "`exclude = " + id + "`");
    }

    @Test
    void anIdIsKnownByItsNameWhereItRepeats() {
        String text = "litter,dose,y,count"
                + IntStream.range(0, 24)
                        .mapToObj(k -> "~" + k / 4 + "," + k / 2 % 2 + "," + k % 2 + ",3")
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> Tables.read(Texts.stream(text), DEFAULTS)).hasMessageContaining("`exclude = litter`");
    }

    @Test
    void dosesThatDifferBetweenTwoDrugsAreNoId() {
        assertThat(read(
                                "drug,mg,size,affected~1,5,9,1~1,10,9,4~2,20,9,2~2,40,9,7",
                                DEFAULTS.events("affected").trials("size"))
                        .layout()
                        .names())
                .containsExactly("drug", "mg", "affected");
    }
}
