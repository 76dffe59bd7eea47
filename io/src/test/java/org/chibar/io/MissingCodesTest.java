package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;
import static org.chibar.io.Texts.read;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingCodesTest {
    private static final Path CASES = Path.of("io/src/test/data/cases");

    @ParameterizedTest
    @CsvSource({"9, 9", "9, Other", "Other, 9", "other, OTHER", "9.0, 9"})
    void aCodeCannotBeBothALevelAndMissing(String level, String missing) {
        ReadOptions listed = DEFAULTS.vars("a", "b").levels("a", "1", "2", "3", level);
        for (ReadOptions options : List.of(listed.missing(missing), listed.missingIn("a", missing))) {
            assertThatThrownBy(() -> Advised.read(CASES.resolve("other-is-9.sav"), options))
                    .hasMessageContaining("both a level of 'a' and a missing value");
        }
        assertThat(levels(Advised.read(CASES.resolve("other-is-9.sav"), listed.missingIn("b", missing)), 0))
                .hasSize(4);
    }

    @Test
    void naIsACategoryWhereItIsListed() {
        assertThat(read("a,b~EU,0~NA,1~NA,0", DEFAULTS.levels("a", "EU", "NA")).cellCounts())
                .containsExactly(1, 0, 1, 1);
    }

    private static List<String> codes(Table table) {
        return table.messages().stream().map(Message::code).toList();
    }

    @Test
    void aRareZeroBelowACommonOneIsPointedOut() {
        Path file = CASES.resolve("zero-no-answer.csv");
        assertThat(Advised.read(file).notes()).singleElement().asString().contains("`missing = 0`");
        assertThat(Advised.read(file, DEFAULTS.missing("0")).completeCases())
                .isEqualTo(
                        Advised.read(CASES.resolve("zero-no-answer.clean.csv")).completeCases());
    }

    @Test
    void zerosThatAreScatteredOverRatingsAreMostlyPointedOutAndRealOnesAreNot() {
        Random random = new Random(1);
        int warned = 0;
        for (int sample = 0; sample < 40; sample++) {
            int items = random.nextInt(6, 13);
            int codes = random.nextInt(3, 8);
            assertThat(codes(Tables.fromArray(
                            Simulated.names(items), Simulated.ratings(random, 600, items, 0, codes), DEFAULTS)))
                    .isEmpty();
            int[][] rows = Simulated.ratings(random, 600, items, 1, codes);
            Stream.of(rows).forEach(row -> Arrays.setAll(row, i -> random.nextInt(30) == 0 ? 0 : row[i]));
            warned += Collections.frequency(
                    codes(Tables.fromArray(Simulated.names(items), rows, DEFAULTS)), "possible-missing-code");
        }
        assertThat(warned).isBetween(36, 40);
    }

    @ParameterizedTest
    @CsvSource({
        "4 6 8, false",
        "1 3 5 7 9, false",
        "0 1 2 4 8, false",
        "1 2 9, true",
        "1 2 3 4 8, true",
        "1 2 3 4 5 7, true",
        "2 4 6 99, true"
    })
    void onlyACodeThatIsOutOfStepIsInDoubt(String values, boolean warned) {
        String rows = Stream.of(values.split(" ", -1))
                .map(value -> "~" + value + ",0~" + value + ",1")
                .collect(Collectors.joining());
        assertThat(codes(read("a,b" + rows)).contains("possible-missing-code")).isEqualTo(warned);
    }

    @Test
    void aCodeThatNobodyChoseOnOneItemLeavesNoGap() {
        assertThat(read("a,b~4,4~5,5~5,6~7,7~7,7~4,4").notes()).isEmpty();
    }
}
