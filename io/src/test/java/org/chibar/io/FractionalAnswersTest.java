package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;
import static org.chibar.io.Texts.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FractionalAnswersTest {
    private static final Path IMPUTED = Path.of("io/src/test/data/cases/imputed-answers.csv");
    private static final String RATINGS = "~1,0~2,1~3,0~2,0~3,1~1,1".repeat(5);

    private static Table mendedByHand(Function<MatchResult, String> mend) throws IOException {
        return read(
                Pattern.compile("\\d\\.\\d+").matcher(Files.readString(IMPUTED)).replaceAll(mend));
    }

    @Test
    void strayFractionsAreRefusedByTheirCells() {
        assertThatThrownBy(() -> Tables.read(IMPUTED))
                .hasMessageContainingAll(
                        "5 in all", "'q1' has 2.33 on line 5.", "'q4' has 1.75", "`fractions = round`");
        assertThat(Tables.describe(IMPUTED, DEFAULTS).settings()).hasToString("[`fractions = missing`]");
    }

    @Test
    void theyAreRoundedBlankedOrKeptOnRequest() throws IOException {
        Table rounded = Tables.read(IMPUTED, DEFAULTS.fractions(Fractions.ROUND));
        assertThat(rounded).isEqualTo(mendedByHand(found -> "" + Math.round(Double.parseDouble(found.group()))));
        assertThat(rounded.notes()).singleElement().asString().contains("rounded: 5 of them");
        assertThat(Tables.read(IMPUTED, DEFAULTS.fractions(Fractions.MISSING))).isEqualTo(mendedByHand(found -> ""));
        assertThat(levels(Tables.read(IMPUTED, DEFAULTS.fractions(Fractions.KEEP)), 1))
                .containsExactly("1", "2", "3", "3.67", "4", "5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"~2.5,0", "~2.17,0~2.17,1~2.17,0~2.17,1~2.17,0", "~\"2,4\",1", "~3.2,0~0.9,1", "~2.345,0"})
    void aHalfAMeanAndAValueBeyondTheScaleAreStraysToo(String more) {
        assertThatThrownBy(() -> Tables.read(Texts.stream("a,b" + RATINGS + more), DEFAULTS))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo("fractional-answers"));
    }

    @Test
    void aDoseOfAHalfIsACategoryAndTheAdviceSparesIt() {
        String text = "dose,a" + "~0,1~0.5,2~1,3~2,2~0.5,1~1,1".repeat(5);
        assertThat(levels(read(text), 0)).containsExactly("0", "0.5", "1", "2");
        Table advised = Tables.describe(Texts.stream(text + "~0,2.33"), DEFAULTS)
                .table()
                .orElseThrow();
        assertThat(advised).isEqualTo(read(text + "~0,"));
    }

    @Test
    void strataAndMissingCodesAreNeverRounded() {
        Table table = read(
                "g,a~0.5,1~1.5,2~0.5,-9.9~1.5,1.6",
                DEFAULTS.by("g").missing("-9.9").fractions(Fractions.ROUND));
        assertThat(table).isEqualTo(read("g,a~0.5,1~1.5,2~0.5,~1.5,2", DEFAULTS.by("g")));
    }
}
