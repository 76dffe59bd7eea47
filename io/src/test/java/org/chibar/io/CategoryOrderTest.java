package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;
import static org.chibar.io.Texts.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.Setting;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CategoryOrderTest {
    /** Each label twice, so that the column is no id. */
    private static String cases(List<String> labels) {
        return "a\tb"
                + labels.stream()
                        .map(label -> "~" + label + "\t0~" + label + "\t1")
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0|1|2",
                "1|2|10",
                "-2|-0.5|3",
                "0-1|2-3|4-7|8+",
                "<5|5|6 to 9|10–19|>=20",
                "None|1|2|3 or more",
                "under 18|18-64|65 and over",
                "<1 year|1-2 years|3+ years",
                "Less than $5,000|$5,000-$24,999|$25,000+",
                "0,5-1,5|1,5-10",
                "1|10|100|1,000",
                "(-Inf,2]|(2,10]|(10,1e+03]",
                "1 = poor|2|10 = superb",
                "no|yes",
                "FALSE|TRUE",
                "Strongly disagree|Disagree|Neither agree nor disagree|Agree|Strongly agree",
                "disagree|somewhat disagree|somewhat agree|agree",
                "Never|Rarely|Sometimes|Often|Always",
                "Very dissatisfied|Dissatisfied|Neutral|Satisfied|Very satisfied",
                "not too happy|pretty happy|very happy",
                "low|medium|high",
                "Very difficult|Somewhat difficult|Somewhat easy",
                "Somewhat difficult|Very difficult",
                "Very inaccurate|Moderately inaccurate|Neither accurate nor inaccurate|Very accurate",
                "2 days|1 week|1 month|13 months",
                "Less than a year|One to two years|More than two years",
                "under 30 minutes|30 minutes to 1 hour|1-2 hours|over 2 hrs",
                "7-12 months|Between 1 and 2 years",
                "placebo|500 mcg|5 mg|1 g",
                "00:00:30|00:02:00|9:00:00|36:00:00",
                "none|one|two|three or more",
            })
    void labelsCarryTheirOrderHoweverTheyArrive(String ordered) {
        List<String> labels = List.of(ordered.split("\\|", -1));
        List<String> shuffled = new ArrayList<>(labels);
        Random random = new Random(1);
        for (int i = 0; i < 6; i++) {
            Collections.shuffle(shuffled, random);
            assertThat(levels(read(cases(shuffled)), 0)).isEqualTo(labels);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a|b|c",
                "1-5|3-8",
                "2 days|1 mg",
                "1 / 2|2 / 5",
                "1 (poor)|1 (bad)|2 (good)",
                "1-2 years|18 months",
                "2 days a week|1 day a month",
                "once a year|once in 2 months",
                "500|10k",
                "500|1,500",
                "often|frequently",
                "5-1|6-9",
                "2024-01|2024-02"
            })
    void otherLabelsAreNeverOrdered(String labels) {
        assertThatThrownBy(() -> read(cases(List.of(labels.split("\\|", -1))))).hasMessageContaining("`levels of a = ");
    }

    @Test
    void caseAndSpacingMakeNoNewCategory() {
        assertThat(read("a,b~Strongly agree,0-1~STRONGLY  AGREE,0 - 1~agree,2 +~ Agree,2+")
                        .cellCounts())
                .containsExactly(0, 2, 2, 0);
    }

    @Test
    void oneLevelsFlagOrdersEveryVariableWithThoseLabels() {
        String text = "a,b,c~lo,Hi,mid~mid,lo,lo~hi,mid,lo~lo,lo,lo";
        assertThatThrownBy(() -> read(text))
                .message()
                .containsOnlyOnce("`levels of a = LOWEST, ..., HIGHEST`")
                .doesNotContain("'b=");
        Table table = read(text, DEFAULTS.levels("b", "lo", "mid", "hi"));
        assertThat(levels(table, 0)).containsExactly("lo", "mid", "hi");
        assertThat(levels(table, 2)).containsExactly("lo", "mid");
        assertThat(table.notes()).singleElement().asString().contains("'a', 'c' follow the order of 'b'");
    }

    @Test
    void wordsFollowAGivenOrderButNumbersKeepTheirOwn() {
        Table table = read(
                "a,b,c,d~no,no,1,1~yes,yes,2,2~no,no,1,2",
                DEFAULTS.levels("a", "yes", "no").levels("c", "2", "1"));
        assertThat(levels(table, 1)).containsExactly("yes", "no");
        assertThat(levels(table, 3)).containsExactly("1", "2");
    }

    @Test
    void conflictingOrdersAreNotShared() {
        assertThatThrownBy(() -> read(
                        "a,b,c~p,p,p~q,q,q~p,q,p",
                        DEFAULTS.levels("a", "p", "q").levels("b", "q", "p")))
                .hasMessageContaining("'c' has 'p', 'q'");
    }

    @Test
    void aStratumNeedsNoOrder() {
        assertThat(levels(read("g,a~m,0~f,1~m,1", DEFAULTS.by("g")), 0)).containsExactly("m", "f");
    }

    @Test
    void aScaleOverridesTheWrittenOrderAndSaysSo() {
        Table table = read("a,count~agree,1~neutral,2~disagree,3");
        assertThat(table.cellCounts()).containsExactly(3, 2, 1);
        assertThat(table.notes()).singleElement().asString().contains("disagree < neutral < agree");
    }

    @Test
    void anAlphabeticalWrittenOrderIsPointedOut() {
        assertThat(read("a,count~big,1~mid,2~small,3").notes())
                .singleElement()
                .asString()
                .contains("alphabetical");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a,b,count~p,0,9~q,1,5~q,0,3 | 'a' has 'p', 'q'",
                "a,b,count~p,0,9~q,1,5~q,0,3~p,1,1 | 'a' has 'p', 'q'",
                "a,b~agree,0~Don't know,1~disagree,0~agree,1 | `missing = Don't know`",
                "a,b~0-1,0~03-Feb,1~8+,0~8+,1 | made this date",
            })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Drug|Dummy", "Very tricky|Somewhat easy|Very easy", "1|2|many|3", "A|B|C"})
    void advisedLevelsNeverRunAsTheyArePasted(String labels) {
        String text = cases(List.of(labels.split("\\|", -1)));
        Description description = Tables.describe(Texts.stream(text), DEFAULTS);
        assertThat(description.table()).isEmpty();
        assertThat(ResultReport.of(description).text()).doesNotContainPattern("\\ba +variable.* < ");
        Setting advised = description.settings().get(0);
        assertThatThrownBy(() -> read(
                        text,
                        DEFAULTS.levels(
                                advised.subject().orElseThrow(),
                                advised.values().toArray(String[]::new))))
                .hasMessageContaining("still to be filled in");
    }

    @Test
    void lettersAreTakenForUnscoredAnswers() {
        assertThatThrownBy(() -> read("x,y,z~A,B,C~B,B,A~C,A,A~A,C,B~A,B,B"))
                .hasMessageContainingAll("multiple-choice", "`key`");
    }

    @Test
    void anAnalysisThatNeedsNoOrderTakesAnyCategoriesButKeepsAKnownOrder() {
        Table table = read("a,b~tea,high~coffee,low~milk,low~tea,medium", DEFAULTS.nominal());
        assertThat(levels(table, 0)).containsExactly("coffee", "milk", "tea");
        assertThat(levels(table, 1)).containsExactly("low", "medium", "high");
        assertThat(table.notes()).singleElement().asString().contains("'a' have no known order");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ease-scale", "durations"})
    void wordsGiveTheTableOfTheirCodes(String name) {
        Path cases = Path.of("io/src/test/data/cases");
        assertThat(Advised.read(cases.resolve(name + ".csv")).cellCounts())
                .isEqualTo(Advised.read(cases.resolve(name + ".clean.csv")).cellCounts());
    }

    @Test
    void anItemThatNobodyFoundEasyRunsTheWayOfTheOthers() {
        Table table =
                read("a,b~Very difficult,Very easy~Somewhat difficult,Somewhat difficult~Very difficult,Very easy");
        assertThat(levels(table, 0)).containsExactly("Very difficult", "Somewhat difficult");
    }

    @Test
    void numbersWithWordsOrAMaximumBesideThemAreThoseNumbers() {
        Path cases = Path.of("io/src/test/data/cases");
        Table anchored = Advised.read(cases.resolve("bracket-anchors.csv"));
        assertThat(anchored).isEqualTo(Advised.read(cases.resolve("bracket-anchors.clean.csv")));
        assertThat(anchored.labels()).containsEntry("q1", "1 (very poor), 5 (very good)");
        ReadOptions expecting = DEFAULTS.expecting(new ExpectedColumns(anchored.layout(), List.of()));
        assertThat(Advised.read(cases.resolve("bracket-anchors.csv"), expecting))
                .isEqualTo(anchored);

        Table quiz = Advised.read(cases.resolve("forms-quiz.csv"), DEFAULTS.vars("*[Score]"));
        assertThat(levels(quiz, 0)).containsExactly("0", "1");
        assertThat(quiz.cellCounts())
                .isEqualTo(Advised.read(cases.resolve("forms-quiz.clean.csv")).cellCounts());

        assertThat(read(
                        "a,b~Disagree (1),Agree (3)~2,Disagree (1)~Agree (3),Agree (3)~2,9 (Refused)",
                        DEFAULTS.missing("9")))
                .isEqualTo(read("a,b~1,3~2,1~3,3~2,"));
    }
}
