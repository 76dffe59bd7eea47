package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.inference.Outcome;
import org.chibar.io.ResultReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
    private static int[][] answers(int levels, double blank) {
        return Data.answers(8, levels, 1500, blank, 7);
    }

    private static List<String> left(Scale scale) {
        assertThat(scale.groups()).hasSize(1);
        return scale.groups().get(0).remainder().orElseThrow().items();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void oneTraitIsAScaleAtAnyNumberOfThreads(int levels) {
        Table table = Data.table(Data.answers(6, levels, 5000, 0.1, 1), levels);
        Outcome<Scale> outcome = Analysis.of(table).threads(3).run("scale", Scale.class);

        assertThat(outcome.result().verdict()).isEqualTo(Scale.Verdict.SCALE);
        assertThat(left(outcome.result())).hasSize(6);
        assertThat(ResultReport.of(outcome).json())
                .isEqualTo(ResultReport.of(Analysis.of(table).threads(1).run("scale", Scale.class))
                        .json());
    }

    @Test
    void anUnrelatedItemIsWeakAndItsCurveCrossesTheOthers() {
        int[][] answers = answers(5, 0);
        Random random = new Random(1);
        Stream.of(answers).forEach(row -> row[3] = 1 + random.nextInt(3));
        Scale scale = Scale.of(Data.table(answers, 5));

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.WEAK_ITEMS);
        assertThat(left(scale)).hasSize(7).doesNotContain("q3");
        assertThat(scale.ordering("q3", "q0").adjusted().orElseThrow()).isLessThan(1e-6);
        assertThat(scale.ordering.ordered()).containsExactly(0, 1, 2, 4, 5, 6, 7);
    }

    @Test
    void twoItemsThatShareSomethingElseAreLocallyDependent() {
        int[][] answers = Data.answers(5, 5, 3000, 0, 7);
        Random random = new Random(1);
        Stream.of(answers).filter(row -> random.nextBoolean()).forEach(row -> {
            row[1] = random.nextInt(5);
            row[4] = row[1];
        });
        Scale scale = Scale.of(Data.table(answers, 5));

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.CONTRADICTED);
        assertThat(scale.findings())
                .allMatch(finding -> !Collections.disjoint(finding.variables(), List.of("q1", "q4")));
    }

    @Test
    void twoTraitsAreTwoGroups() {
        int[][] answers = answers(2, 0.05);
        int[][] other = Data.answers(8, 2, 1500, 0.05, 8);
        IntStream.range(0, answers.length).forEach(c -> System.arraycopy(other[c], 4, answers[c], 4, 4));

        assertThat(Scale.of(Data.table(answers, 2)).groups().stream().map(Subscale::items))
                .containsExactlyInAnyOrder(List.of("q0", "q1", "q2", "q3"), List.of("q4", "q5", "q6", "q7"));
    }

    @Test
    void aReversedItemIsNamedAndTheRestOfTheReportTakesItAsMended() {
        int[][] answers = answers(4, 0.05);
        Coefficient mended = Scalability.of(Data.table(answers, 4)).h();
        Stream.of(answers).forEach(row -> row[2] = row[2] < 0 ? row[2] : 3 - row[2]);
        Scale scale = Scale.of(Data.table(answers, 4));

        assertThat(scale.reversed()).containsExactly("q2");
        assertThat(scale.monotonicity.falling(0.05)).containsExactly(2);
        assertThat(scale.groups().get(0).h().value()).isCloseTo(mended.value(), within(1e-12));
        assertThat(scale.selection(0.3)).containsExactly(scale.scalability().items());
    }

    @Test
    void aPeakedItemFallsAndIsLeftOut() {
        int[][] answers = answers(2, 0);
        Stream.of(answers).forEach(row -> row[0] = Arrays.stream(row).skip(1).sum() % 7 > 2 ? 1 : 0);
        Scale scale = Scale.of(Data.table(answers, 2));

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.CONTRADICTED);
        assertThat(scale.monotonicity("q0").adjusted().orElseThrow()).isLessThan(1e-6);
        assertThat(left(scale)).doesNotContain("q0");
    }

    @Test
    void unrelatedItemsPassTheTestsButAreNoScale() {
        Random random = new Random(1);
        Scale scale = Scale.of(Data.table(
                Stream.generate(() -> random.ints(5, 0, 3).toArray()).limit(500).toArray(int[][]::new), 3));

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.TOO_WEAK);
        assertThat(scale.groups().get(0).remainder()).isEmpty();
        assertThat(scale.selection(0.3)).isEmpty();
    }

    @Test
    void intervalsCoverAClosedFormUnderAFloor() {
        // Half of the cases score 0 and the rest toss coins, so each pair has the covariance 1/16 and the maximum 3/16.
        Random random = new Random(1);
        long covered = Stream.generate(() -> Stream.generate(
                                () -> random.ints(4, 0, random.nextInt(2) + 1).toArray())
                        .limit(200)
                        .toArray(int[][]::new))
                .limit(1000)
                .map(answers -> Scalability.of(Data.table(answers, 2)).h())
                .filter(h -> h.lower() < 1.0 / 3 && 1.0 / 3 < h.upper())
                .count();

        assertThat(covered).isBetween(935L, 990L);
    }
}
