package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wide files, with more header, more columns and more rows than the analysis needs. */
class SurveyExportsTest {
    private static final String ANSWERS = "~1,1~2,1~2,2~1,1~2,2~1,2~2,2~1,1";
    private static final String WIDE = "q1,q2,q10,\"x, y\",q*,count~1,1,1,1,1,4~2,2,2,2,2,5";

    private static String withIds(String rows) {
        int[] id = {100};
        return Pattern.compile("~").matcher(rows).replaceAll(unused -> "~" + id[0]++ + ",");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "q1:q10 | q1 q2 q10",
                "q10:q2 | q10 q2",
                "q1* | q1 q10",
                "q* | q*",
                "*0;2 | q10 q2",
                "2:3;'q1' | q2 q10 q1",
                "x;y;q1 | x,_y q1",
                "x, y:count | x,_y q*"
            })
    void columnsAreChosenByRangePatternOrPosition(String chosen, String names) {
        Table table = read(WIDE, DEFAULTS.vars(chosen.split(";", -1)));
        assertThat(table.layout().names())
                .isEqualTo(Stream.of(names.split(" ", -1))
                        .map(name -> name.replace('_', ' '))
                        .toList());
        assertThat(table.total()).isEqualTo(9);
    }

    @Test
    void aPatternThatMatchesNothingIsRefused() {
        assertThatThrownBy(() -> read(WIDE, DEFAULTS.vars("z*"))).hasMessageContaining("Unknown variable 'z*'");
        assertThatThrownBy(() -> read(WIDE, DEFAULTS.missingIn("z", "9"))).hasMessageContaining("Unknown variable 'z'");
        assertThat(read("a,a" + ANSWERS, DEFAULTS.vars("1", "2")).layout().names())
                .containsExactly("a_1", "a_2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Respondent ID,How was the bus?,~,On time,Clean",
                "V1,On time,Clean~ResponseID,Was it on time?,Was it clean?",
                "id,On time,Clean~Id,A,B~\"{\"\"ImportId\"\":1}\",x,y"
            })
    void furtherHeaderLinesAreNoCases(String header) {
        assertThat(read(header + withIds(ANSWERS), DEFAULTS.vars("On time", "Clean")))
                .isEqualTo(read("On time,Clean" + ANSWERS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Strongly agree,Disagree", "Don't know,Refused", ",", "big,huge"})
    void anUnusualFirstCaseIsNoHeader(String first) {
        String rest = "~agree,agree~neutral,agree~agree,neutral~neutral,neutral~agree,agree~agree,agree";
        ReadOptions options = DEFAULTS.levels("*", "disagree", "neutral", "agree", "strongly agree", "big", "huge")
                .missing("Don't know", "Refused");
        assertThat(read("a,b~" + first + rest, options).total()).isEqualTo(first.equals(",") ? 6 : 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"~Mean,1.5,1.5", "~,1.50,1.50", "~,,~Median,2,1~SD,0.53,0.53"})
    void aSummaryBelowTheCasesIsLeftOut(String footer) {
        Table table = read("id,a,b" + withIds(ANSWERS) + footer, DEFAULTS.exclude("id"));
        assertThat(table).isEqualTo(read("a,b" + ANSWERS));
        assertThat(table.notes()).isNotEmpty().allMatch(note -> note.contains("summary"));
    }

    @Test
    void anAverageRatingIsNoSummary() {
        assertThat(read("r,a,b" + ANSWERS.replace("~", "~Average,"), DEFAULTS.exclude("r"))
                        .total())
                .isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 2 3 4 8 9 | 8, 9",
                "1 2 3 4 7 8 9 | 7, 8, 9",
                "1 2 3 4 5 8 | 8",
                "-9 -8 1 2 3 | -9, -8",
                "-2 -1 1 2 3 4 | -2, -1",
                "-2 -1 0 1 2 3 4 | -2, -1",
                "6 7 8 9 98 99 | 98, 99",
                "-2 -1 0 1 2 |",
                "-2 -1 1 2 |",
                "5 6 7 8 9 |",
                "0 5 15 45 |"
            })
    void codesApartFromTheScaleAreNamed(String codes, String named) {
        List<String> notes =
                read("a" + ("~" + codes.replace(' ', '~')).repeat(2)).notes();
        assertThat(notes).hasSize(named == null ? 0 : 1).allMatch(note -> note.contains("`missing = " + named + "`"));
    }

    @Test
    void aCodeThatIsAnAnswerElsewhereIsMissingInOneVariableOnly() {
        String text = "a,b" + "~1,7~2,8~9,9".repeat(2);
        assertThat(read(text).notes()).singleElement().asString().contains("`missing of a = 9`");
        assertThat(read(text, DEFAULTS.missingIn("a", "9"))).isEqualTo(read(text.replace("~9,", "~,")));
    }

    @Test
    void aSumScoreIsNoCount() {
        String text = "a,b,total~1,1,2~1,2,3~2,1,3~2,2,4";
        assertThatThrownBy(() -> read(text))
                .hasMessageContaining("`exclude = total`")
                .hasMessageNotContaining("`count");
        assertThat(read(text, DEFAULTS.vars("a", "b")).total()).isEqualTo(4);
        assertThatThrownBy(() -> read("a,b,weight~1,1,30~1,2,10~2,1,12~2,2,28", DEFAULTS.vars("a", "b")))
                .hasMessageContaining("`count = weight`");
    }

    @Test
    void anItemMayBeNamedWeight() {
        assertThat(read("hips,weight" + ANSWERS).layout().names()).containsExactly("hips", "weight");
    }

    @Test
    void aNoteOnTwoLinesIsOneCell() {
        assertThat(read("a,note~1,\"good,~thanks\"~2,\"so, so~and so, on\"~1,x", DEFAULTS.vars("a"))
                        .total())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A1|A2|A10",
                "Disagree (1)|Neutral (6)|Agree (3)",
                "Agree (1)|Neutral (2)|Disagree (3)",
                "Grade 2|Grade 10",
                "I|II|III|IV",
                "Stage IV|Stage V|Stage IX",
                "1st|2nd|3rd",
                "Unchecked|Checked",
                "Placebo|5 mg|10 mg",
                "Control|0.5 mg/kg|2 mg/kg",
                "Not at all|Several days|More than half the days|Nearly every day",
                "No pain|Mild pain|Severe pain",
                "Muy en desacuerdo|Ni de acuerdo, ni en desacuerdo|De acuerdo",
                "No|Sí",
                "Jamais|Parfois|Toujours",
                "Pas du tout d’accord|Plutôt d'accord|Tout à fait d'accord",
                "Stimme nicht zu|Teils/teils|Stimme voll und ganz zu",
                "nie|selten|häufig",
                "Discordo totalmente|Discordo|Concordo",
                "Nunca|As vezes|Sempre",
                "Mai|Spesso|Sempre",
                "Per niente d'accordo|Poco d'accordo|Molto d'accordo",
                "Helemaal mee oneens|Neutraal|Mee eens",
                "Nee|Ja"
            })
    void labelsCarryTheirOrder(String ordered) {
        List<String> labels = List.of(ordered.split("\\|", -1));
        List<String> backward = new ArrayList<>(labels);
        Collections.reverse(backward);
        assertThat(Texts.levels(
                        read("a;b"
                                + backward.stream()
                                        .map(label -> "~" + label + ";0~" + label + ";1")
                                        .collect(Collectors.joining())),
                        0))
                .isEqualTo(labels);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Always;Now and then;Never;Often", "B1;A2;A1", "L;XL;M", "Agree a lot;Disagree;Agree"})
    void noOrderIsGuessedAndNoAnswerIsAdvisedAway(String labels) {
        assertThatThrownBy(() -> read("a" + ("~" + labels.replace(';', '~')).repeat(2)))
                .hasMessageContaining("`levels of a = LOWEST, ..., HIGHEST`")
                .hasMessageContainingAll(labels.split(";", -1))
                .hasMessageNotContaining("`missing =");
    }

    @Test
    void libreOfficeFormulasDatesAndEntitiesAreRead() {
        Path file = StatFilesTest.WRITTEN.resolve("formulas.xlsx");
        assertThat(Advised.read(file, DEFAULTS.exclude("when").levels("b", "R&D, <5", "other"))
                        .cellCounts())
                .containsExactly(30, 10, 0, 40);
        assertThat(Texts.levels(Advised.read(file, DEFAULTS.vars("a").by("when")), 0))
                .containsExactly("2024-02-03", "2024-02-04");
    }

    @Test
    void columnsThatAreHeadedByTheirPointsAreChosenByPosition() {
        Path cases = Path.of("io/src/test/data/cases");
        assertThat(Advised.read(cases.resolve("canvas-quiz.csv"), DEFAULTS.vars("6", "8", "10", "12"))
                        .cellCounts())
                .isEqualTo(Advised.read(cases.resolve("forms-quiz.clean.csv")).cellCounts());
        assertThatThrownBy(() -> read(
                        "id,age,1,2~a,30,0,1~b,40,1,1",
                        DEFAULTS.layout(FileLayout.CASES).vars("1", "3")))
                .hasMessageContaining("Unknown variable '3'");
    }
}
