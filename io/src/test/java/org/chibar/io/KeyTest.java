package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;
import static org.chibar.io.Texts.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyTest {
    private static final Path CASES = Path.of("io/src/test/data/cases");
    private static final Path LETTERS = CASES.resolve("answer-key.csv");
    private static final Table CLEAN = Tables.read(CASES.resolve("answer-key.clean.csv"));
    private static final ReadOptions ITEMS = DEFAULTS.exclude("pupil");
    private static final String SMALL = "q1,q2,q3~A,b,C~B,B,~a,C,A~C,B,C~A,A,B";
    private static final Table SCORED = read("q1,q2,q3~1,1,1~0,1,~1,0,0~0,1,1~1,0,0");

    private static String keyLast() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(LETTERS));
        lines.add(lines.remove(1));
        return String.join("~", lines);
    }

    @ParameterizedTest
    @CsvSource({"answer-key.csv, A D B D A C", "answer-key-numbers.csv, 1 4 2 4 1 3", "answer-key.csv, adbdac"})
    void aKeyRowIsRefusedUntilThereIsAKeyAndIsNeverACase(String name, String key) {
        Path file = CASES.resolve(name);
        assertThatThrownBy(() -> Tables.read(file, ITEMS))
                .hasMessageContainingAll("Line 2 ('KEY')", "`key = first-row`");
        assertThat(Tables.describe(file, DEFAULTS).table()).contains(CLEAN);
        Table byRow = Tables.read(file, ITEMS.keyInFirstRow());
        assertThat(byRow).isEqualTo(CLEAN);
        assertThat(byRow.notes()).isEmpty();
        Table byList = Tables.read(file, ITEMS.key(key.split(" ", -1)));
        assertThat(byList).isEqualTo(CLEAN);
        assertThat(byList.messages()).extracting(Message::code).containsExactly("key-row-skipped");
    }

    @Test
    void aKeyBelowTheCasesIsFoundToo() throws IOException {
        String text = keyLast();
        assertThat(Tables.describe(Texts.stream(text), DEFAULTS).table()).contains(CLEAN);
        assertThatThrownBy(() -> Tables.read(Texts.stream(text), ITEMS.keyInFirstRow()))
                .hasMessageContainingAll("not in the first row", "`key = A, D, B, D, A, C`");
    }

    @Test
    void aPupilNamedKeyIsACase() throws IOException {
        List<String> lines = Files.readAllLines(CASES.resolve("answer-key.clean.csv"));
        IntFunction<String> withKeyAt = at -> IntStream.range(0, lines.size())
                .mapToObj(k -> (k == 0 ? "pupil" : k == at ? "Key" : "p" + k) + "," + lines.get(k))
                .collect(Collectors.joining("~"));
        assertThat(read(withKeyAt.apply(70), ITEMS)).isEqualTo(CLEAN);
        assertThat(read(withKeyAt.apply(1), ITEMS.layout(FileLayout.CASES))).isEqualTo(CLEAN);
    }

    @Test
    void everyLayoutIsScoredAndBlanksStayBlank() {
        ReadOptions keyed = DEFAULTS.key("A", "B", "C");
        assertThat(read(SMALL, keyed)).isEqualTo(SCORED);
        assertThat(read(
                                "ABC~ABC~BB.~ACA~CBC~AAB",
                                DEFAULTS.noHeader().split("v1").keyInFirstRow())
                        .completeCases()
                        .cellCounts())
                .isEqualTo(SCORED.completeCases().cellCounts());
        assertThat(read("a,b,count~A,A,5~B,A,2~C,A,1~B,C,4", DEFAULTS.key("A", "C"))
                        .cellCounts())
                .containsExactly(3, 4, 5, 0);
        assertThat(read(
                                "a\\b,A,B,C~A,5,1,2~B,3,4,6",
                                DEFAULTS.layout(FileLayout.CROSSTAB).key("B", "C"))
                        .cellCounts())
                .containsExactly(6, 2, 7, 6);
        assertThat(read(
                                "id,item,x~1,a,A~1,b,B~2,a,B~2,b,B~3,b,A~3,a,A",
                                DEFAULTS.longFormat("id", "item", "x")
                                        .keyOf("a", "A")
                                        .keyOf("b", "B"))
                        .cellCounts())
                .containsExactly(0, 1, 1, 1);
    }

    @Test
    void aKeyMayNameSomeVariablesAndAcceptTwoAnswers() {
        Table table = read(
                "grade,q1,q2~1,A,B~2,B,C~3,C,A~3,A,A", DEFAULTS.keyOf("q*", "A").keyOf("q2", "B|C"));
        assertThat(table).isEqualTo(read("grade,q1,q2~1,1,1~2,0,1~3,0,0~3,1,0"));
        assertThat(table.keyedAnswers().orElseThrow()).hasToString("q1=A, q2=B or C");
    }

    @Test
    void labelledOptionsAreKeyedByCodeOrByLabel() {
        Path file = CASES.resolve("other-is-9.sav");
        for (String answer : List.of("2", "mid")) {
            assertThat(Tables.read(file, DEFAULTS.vars("a").key(answer)).cellCounts())
                    .containsExactly(226, 74);
        }
    }

    @Test
    void theAnswersAsGivenFollowTheCases() {
        Table chosen = read(SMALL, DEFAULTS.key("A", "B", "C"))
                .completeCases()
                .keyedAnswers()
                .orElseThrow()
                .chosen();
        assertThat(levels(chosen, 0)).containsExactly("A", "B", "C");
        assertThat(chosen.margin(0)).containsExactly(3, 0, 1);
    }

    @Test
    void oneNewCaseIsScoredIntoTheLevelsOfAnEarlierAnalysis() {
        ReadOptions options = DEFAULTS.key("A", "B", "C").expecting(new ExpectedColumns(SCORED.layout(), List.of()));
        assertThat(read("q1,q2,q3~D,B,A", options).cellCounts()).containsExactly(0, 0, 1, 0, 0, 0, 0, 0);
    }

    @Test
    void aKeyThatDoesNotFitIsRefusedOrPointedOut() {
        Map.of(
                        DEFAULTS.key("A", "B"), "2 answers for 3 variables",
                        DEFAULTS.key("1", "2", "3"), "as the data write their answers",
                        DEFAULTS.key("", "", ""), "no answers",
                        DEFAULTS.keyOf("q4", "A"), "Unknown response 'q4'",
                        DEFAULTS.key("A", "B", "C").reverse("q1"), "no order to turn round",
                        DEFAULTS.key("A", "B", "C").missing("c"), "both the key of 'q3' and a missing value",
                        DEFAULTS.key("A", "B", "C").keyInFirstRow(), "no other list")
                .forEach((options, cause) -> assertThatThrownBy(() -> Tables.read(Texts.stream(SMALL), options))
                        .hasMessageContaining(cause));
        assertThat(read(SMALL, DEFAULTS.key("A", "B", "E")).notes())
                .singleElement()
                .asString()
                .contains("Nobody gave the key's answer to 'q3'");
    }

    @Test
    void unscoredNumbersAreMostlyRecognizedWithoutAKeyRowAndRatingsNever() {
        Random random = new Random(1);
        int recognized = 0;
        for (int sample = 0; sample < 40; sample++) {
            List<String> names = Simulated.names(random.nextInt(10, 21));
            int codes = random.nextInt(4, 7);
            int[][] ratings = Simulated.ratings(random, 300, names.size(), 1, codes);
            // A quarter of the cases sit on the fence.
            Stream.of(ratings).limit(75).forEach(row -> Arrays.fill(row, (codes + 1) / 2));
            assertThat(Tables.fromArray(names, ratings, DEFAULTS).total()).isEqualTo(300);
            int[][] noise = Stream.generate(() -> random.ints(5, 1, codes + 1).toArray())
                    .limit(100)
                    .toArray(int[][]::new);
            assertThat(Tables.fromArray(Simulated.names(5), noise, DEFAULTS).total())
                    .isEqualTo(100);
            int[][] choices = Simulated.choices(random, 300, names.size(), codes);
            recognized += catchThrowable(() -> Tables.fromArray(names, choices, DEFAULTS)) instanceof InputException e
                            && e.code().equals("unscored-answers")
                    ? 1
                    : 0;
            assertThat(Tables.fromArray(names, choices, DEFAULTS.levels("*", "1", "2", "3", "4", "5", "6"))
                            .total())
                    .isEqualTo(300);
        }
        assertThat(recognized).isGreaterThanOrEqualTo(36);
    }

    @Test
    void aZeroAmongOptionsIsPointedOutWhereSomeCasesHaveNothingElse() {
        int[][] rows = Simulated.choices(new Random(1), 100, 5, 4);
        Stream.of(rows).limit(3).forEach(row -> Arrays.fill(row, 0));
        assertThat(Tables.fromArray(Simulated.names(5), rows, DEFAULTS.keyOf("q*", "2"))
                        .notes())
                .singleElement()
                .asString()
                .contains("`missing = 0`");
    }
}
