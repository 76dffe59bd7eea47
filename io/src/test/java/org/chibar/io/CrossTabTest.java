package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;
import static org.chibar.io.Texts.read;

import java.util.Objects;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossTabTest {
    private static final Table CLEAN = read("a,b,count~1,1,20~1,2,0~1,3,80~2,1,22~2,2,38~2,3,1040");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,1,2,3~1,20,0,80~2,22,38,1040",
                "\"\",\"1\",\"2\",\"3\"~\"1\",20,0,80~\"2\",22,38,1040",
                ",1,2,3,Sum~1,20,0,80,100~2,22,38,1040,1100~Sum,42,38,1120,1200",
                "a,1,2,3,All~1,20,,80,100~2,22,38,\"1,040\",1100~All,42,38,1120,1200",
                "a,1,2,3,Total~1,20,0,80,100~2,22,38,1040,1100",
                "a,1,2,3~Total,42,38,1120~1,20,0,80~2,22,38,1040",
                "Table 1~~a;3;2;1~2;1040,0;38;22~1;80;0;20",
                "b\\a,1,2~1,20,22~2,0,38~3,80,1040",
                ",,b,,~,a,1,2,3~,1,20,0,80~,2,22,38,1040",
            })
    void eachFormGivesTheTableOfCounts(String text) {
        Table table = read(text, DEFAULTS.vars("a", "b"));
        assertThat(table).isEqualTo(CLEAN);
        assertThat(table.notes()).anyMatch(note -> note.contains("read as a cross-tab"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a \\ b | a | b", "a/b | a | b", "a | a | column", " | row | column", ",b,~a | a | b"})
    void theCornerNamesTheVariables(String corner, String rows, String columns) {
        assertThat(read(Objects.toString(corner, "") + ",1,2~1,20,30~2,40,50")
                        .layout()
                        .variables())
                .extracting(Variable::name)
                .containsExactly(rows, columns);
    }

    @Test
    void textKeepsItsWrittenOrderAndSaysSo() {
        Table table = read(",small,big~town,10,20~city,30,40");
        assertThat(table)
                .isEqualTo(Tables.fromCrossTab(
                        Variable.of("row", "town", "city"),
                        Variable.of("column", "small", "big"),
                        new int[][] {{10, 20}, {30, 40}}));
        assertThat(table.notes()).anyMatch(note -> note.contains("town < city"));
    }

    @Test
    void aSquareTableHasOneOrder() {
        Table table = read("father,farm,shop~shop,1,2~farm,3,4");
        assertThat(levels(table, 1)).isEqualTo(levels(table, 0)).containsExactly("shop", "farm");
        assertThat(table.cellCounts()).containsExactly(2, 1, 4, 3);
    }

    @Test
    void theOptionsApplyToItsTwoVariables() {
        ReadOptions options = DEFAULTS.by("b").reverse("a");
        assertThat(read("a\\b,1,2~1,5,6~2,7,8~NA,1,0", options))
                .isEqualTo(read("a,b,count~1,1,5~1,2,6~2,1,7~2,2,8~,1,1", options));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,1,2,3~1,2,0,3~2,1,4,2",
                ",0,1~0,1,0~1,0,1~2,1,1",
                "dose,x,y~1,20,30~2,40,50",
                ",x,y~1,20,30~2,40,50"
            })
    void whatCouldBeEitherNeedsTheLayout(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("`layout = crosstab`", "`layout = cases`");
        assertThat(read(text, DEFAULTS.layout(FileLayout.CASES)).total())
                .isEqualTo((double) text.chars().filter(c -> c == '~').count());
        assertThat(read(text, DEFAULTS.layout(FileLayout.CROSSTAB)).total())
                .isEqualTo(Stream.of(text.split("~", -1))
                        .skip(1)
                        .flatMap(row -> Stream.of(row.split(",", -1)).skip(1))
                        .mapToInt(Integer::parseInt)
                        .sum());
    }

    @Test
    void choosingColumnsDoesNotTurnACrossTabIntoCases() {
        String text = ",1,2,Total~1,20,30,50~2,40,50,90";
        assertThatThrownBy(() -> read(text, DEFAULTS.exclude("Total")))
                .hasMessageContaining("A cross-tab has no column");
        assertThatThrownBy(() -> read(text, DEFAULTS.vars("1", "2"))).hasMessageContaining("`layout");
    }

    @Test
    void aListedCategoryIsNoTotal() {
        assertThat(read("a\\b,none,some,all~1,1,2,9~2,3,4,5", DEFAULTS.levels("b", "none", "some", "all"))
                        .total())
                .isEqualTo(24);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,1,2,Total~1,20,30,51~2,40,50,90 | row '1' sum to 50, but its 'Total' is 51",
                "a,1,2~1,20,30~2,40,50~Total,60,81 | column '2' sum to 80",
                "a,1,2,Sum~1,20,30,50~2,40,50,90~Sum,60,80,141 | is 141",
                "a,1,2~x,20,30~y,40,50~Yhteensä,60,80 | is the sum of the others",
                "a,1,2~1,20,30~2,40,50~,60,80 | has no label",
                "a,1,2~1,20,~2,40,50 | line 2 is empty",
                "a\\b,1,2~1,20,-3~2,40,50 | negative",
                "a,1,2~1,20,30~2,40,50~Source: survey,, | has no counts",
                "a,1,1.0~1,20,30~2,40,50 | second column",
                "sex,a,1,2~0,1,20,30~0,2,40,50~1,1,5,6 | `layout",
                "20,24,80~22,38,104 | not variable names",
            })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void aStrayLabelAmongCasesMakesNoCrossTab() {
        assertThatThrownBy(() -> read("a,b~1,0~0,1~Second wave,~1,1")).hasMessageContaining("'Second wave'");
    }
}
