package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyedScaleTest {
    private static final Path QUIZ = Path.of("examples/quiz.csv");
    private static final ReadOptions KEYED =
            ReadOptions.defaults().exclude("pupil").keyInFirstRow();

    private static List<String> codes(Scale scale) {
        return scale.document().messages().stream().map(Message::code).toList();
    }

    @Test
    void eachOptionHasTheCountAndTheMeanRestScoreOfThoseWhoChoseIt() throws IOException {
        List<String[]> rows = Files.readAllLines(QUIZ).stream()
                .map(line -> line.replace("\"", "").split(",", -1))
                .toList();
        String[] key = rows.get(1);
        Scale scale = Scale.of(Tables.read(QUIZ, KEYED));

        assertThat(scale.distractors.orElseThrow().choices).hasSize(24).allSatisfy(choice -> {
            int item = List.of(rows.get(0)).indexOf(choice.item());
            LongSummaryStatistics rests = rows.stream()
                    .skip(2)
                    .filter(row -> row[item].equals(choice.option()))
                    .mapToLong(row -> IntStream.range(1, row.length)
                            .filter(j -> j != item && row[j].equals(key[j]))
                            .count())
                    .summaryStatistics();
            assertThat(choice.count()).isEqualTo((double) rests.getCount());
            assertThat(choice.restMean()).isCloseTo(rests.getAverage(), within(1e-10));
            assertThat(choice.isKey()).isEqualTo(choice.option().equals(key[item]));
        });
        assertThat(codes(scale)).isEmpty();
        assertThat(ResultReport.of(scale).summary()).contains("q1: A* by 51 (").doesNotContain("beats the key");
    }

    @ParameterizedTest
    @CsvSource({"q1, B, A", "q2, A, D", "q3, C, B", "q4, B, D", "q5, D, A", "q6, A, C"})
    void theTrueAnswerBeatsAWrongKeyAndNothingIsToBeReversed(String item, String wrong, String right) {
        Scale scale = Scale.of(Tables.read(QUIZ, KEYED.keyOf(item, wrong)));

        assertThat(scale.distractors.orElseThrow().choices)
                .anyMatch(choice -> choice.beatsKey()
                        && choice.item().equals(item)
                        && choice.option().equals(right))
                .noneMatch(choice -> choice.beatsKey() && !choice.item().equals(item));
        assertThat(codes(scale)).contains("key-in-doubt");
        assertThat(ResultReport.of(scale).summary())
                .contains("A wrong option beats the key")
                .doesNotContain("`reverse");
    }

    @Test
    void anItemWhoseKeyNobodyChoseStillShowsItsOptions() {
        Scale scale = Scale.of(Tables.read(QUIZ, KEYED.keyOf("q1", "E")));

        assertThat(codes(scale)).containsExactlyInAnyOrder("item-left-out", "invalid-key");
        assertThat(Data.everyFormat(scale)).contains("q1: A by 51 (").doesNotContain("NaN");
    }

    @Test
    void theKeyTurnsTheRawAnswersIntoThePublishedScores() {
        ReadOptions options = ReadOptions.defaults().key("4446634452243267").missing("0");
        Table scored = Data.named("iqitems", options);

        Table published = Data.named("ability", ReadOptions.defaults());
        assertThat(scored.completeCases()).isEqualTo(published.completeCases());
        IntStream.range(0, 16).forEach(item -> assertThat(scored.margin(item)).isEqualTo(published.margin(item)));
        assertThat(codes(Scale.of(scored))).doesNotContain("key-in-doubt");
        assertThatThrownBy(() -> Data.named("iqitems", ReadOptions.defaults())).hasMessageContaining("`key`");
    }
}
