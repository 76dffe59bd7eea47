package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts beyond cases, counts and a two-way cross-tab. Each gives the table of a plain file. */
class LayoutsTest {
    private static final Table FOUR_WAY = Advised.read(StatFilesTest.WRITTEN.resolve("four-way.csv"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ftable-quoted.txt",
                "ftable-printed.txt",
                "ftable-margins.txt",
                "ftable.csv",
                "pandas-both.csv",
                "pandas-both.xlsx",
                "pandas-columns.csv",
                "pandas-margins.csv"
            })
    void multiWayCrossTabsAreRecognized(String name) {
        assertThat(Advised.read(StatFilesTest.WRITTEN.resolve(name))).isEqualTo(FOUR_WAY);
    }

    @Test
    void oneLineOfHeaderNeedsTheNumberOfLabels() {
        Path file = StatFilesTest.WRITTEN.resolve("pandas-rows.csv");
        assertThatThrownBy(() -> Advised.read(file)).hasMessageContaining("`row-labels = 3`");
        assertThat(Advised.read(file, DEFAULTS.rowLabels(3)).cellCounts()).isEqualTo(FOUR_WAY.cellCounts());
        assertThat(read(
                                "a,b,1,2~1,1,5,6~,2,7,8~2,1,9,1~,2,2,3~All,,23,18",
                                DEFAULTS.rowLabels(2).by("a"))
                        .cellCounts())
                .containsExactly(5, 6, 7, 8, 9, 1, 2, 3);
        assertThatThrownBy(() -> read("a,b,1,2~1,1,5,6~,2,7,8~All,,12,15", DEFAULTS.rowLabels(2)))
                .hasMessageContaining("sum to 14");
    }

    @Test
    void eventsOutOfTrialsAddAnOutcomeLast() {
        String text = "dead,dose,exposed,sex~1,0,20,1~4,5,20,1~0,0,9,2~7,5,7,2";
        assertThatThrownBy(() -> read(text)).hasMessageContaining("`events = dead` `trials = exposed`");
        Table table = read(text, DEFAULTS.events("dead").trials("3").by("sex"));
        assertThat(table.layout().names()).containsExactly("sex", "dose", "dead");
        assertThat(table.cellCounts()).containsExactly(19, 1, 16, 4, 9, 0, 0, 7);
        assertThatThrownBy(() -> read("dose,dead,alive,n,pct~0,1,19,20,5~5,4,16,20,20~9,2,1,3,67"))
                .hasMessageContaining("`events = dead`");
        assertThatThrownBy(
                        () -> read("dose,r,n~1,5,4~2,1,4", DEFAULTS.events("r").trials("n")))
                .hasMessageContaining("Line 2 has 5 events in 4 trials");
        assertThatThrownBy(() -> read(text, DEFAULTS.events("dead"))).hasMessageContaining("Give both");
    }

    @Test
    void aCountNamedNIsNeitherTrialsNorACategory() {
        assertThatThrownBy(() -> read("x,y,n~1,1,12~1,2,5~2,1,7~2,2,9")).hasMessageContaining("Add `count = n`");
    }

    @Test
    void longRowsMayComeInAnyOrderAndMayBeAbsent() {
        String text = "item,id,g,value~q10,b,x,1~q2,a,y,0~q2,c,x,1~q10,a,y,1~q2,b,x,0";
        assertThatThrownBy(() -> read(text)).hasMessageContaining("`long = id, item, value`");
        assertThat(read(text, DEFAULTS.longFormat("id", "item", "value").by("g")))
                .isEqualTo(read("g,q2,q10~x,0,1~y,0,1~x,1,", DEFAULTS.by("g")));
        assertThatThrownBy(() -> read(text + "~q2,a,y,1", DEFAULTS.longFormat("id", "item", "value")))
                .hasMessageContaining("Line 7 gives id 'a' a second answer to 'q2'");
        assertThatThrownBy(() -> read(
                        text + "~q10,c,y,1",
                        DEFAULTS.longFormat("id", "item", "value").by("g")))
                .hasMessageContaining("other values than line 4");
    }

    @Test
    void oneItemMayBeSpelledInSeveralWays() {
        assertThat(read("id,item,value~1,Q1,0~1.0,q2,1~2,q1,1~2,Q2,1", DEFAULTS.longFormat("1", "2", "3"))
                        .cellCounts())
                .containsExactly(1, 1);
    }

    @Test
    void aLongFileThatIsSortedByItemIsNotTakenForCases() {
        String text = "id,variable,value"
                + IntStream.range(0, 600)
                        .mapToObj(k -> "~" + k % 300 + ",q" + k / 300 + "," + k % 2)
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> read(text)).hasMessageContaining("`long = id, variable, value`");
    }

    @Test
    void responseStringsAreSplit() {
        Table clean = read("v1,v2,v3~0,1,1~1,,0~0,0,1~0,1,1");
        assertThat(read("011~1.0~001~011", DEFAULTS.noHeader())).isEqualTo(clean);
        assertThatThrownBy(() -> read("011~1.0~001~011")).hasMessageContaining("`no-header`");
        assertThatThrownBy(() -> read("pattern,count~011,2~1.0,1~001,1")).hasMessageContaining("`split = pattern`");
        assertThatThrownBy(() -> read("p,count~011,2~10,1", DEFAULTS.split("p")))
                .hasMessageContaining("leading zeros");
        assertThat(read("10~11~12~10", DEFAULTS.noHeader()).cellCounts()).containsExactly(2, 1, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a b count~1 1 5~1 2 6~2 1 7~2 2 8",
                "# a note~  a \t b   count\r~  1  1  5\r~ 1 2 6\r~2 1 7\r~2 2 8\r~",
                "\"a\" \"b\" \"count\"~\"3\" 1 1 5~\"9\" 1 2 6~\"x y\" 2 1 7~\"4\" 2 2 8",
                "a\\b 1 2~1 5 6~2 7 8"
            })
    void spacesMayPartTheCells(String text) {
        assertThat(read(text)).isEqualTo(read("a,b,count~1,1,5~1,2,6~2,1,7~2,2,8"));
    }

    @Test
    void oneColumnOfPhrasesStaysOne() {
        assertThat(Texts.levels(read("answer~Strongly agree~Somewhat agree~Strongly agree"), 0))
                .containsExactly("Somewhat agree", "Strongly agree");
        assertThat(Texts.levels(read("dose~5 mg~10 mg~5 mg"), 0)).containsExactly("5 mg", "10 mg");
    }

    @Test
    void aTableWithNoLabelsIsNotTakenForCases() {
        assertThatThrownBy(() -> read("20 24 80~22 38 104", DEFAULTS.noHeader()))
                .hasMessageContaining("`layout = crosstab`");
        assertThat(read("20 24 80~22 38 104", DEFAULTS.noHeader().layout(FileLayout.CROSSTAB))
                        .cellCounts())
                .containsExactly(20, 24, 80, 22, 38, 104);
    }
}
