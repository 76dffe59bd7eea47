package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Context;
import org.chibar.core.report.CaseScores;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each figure against its definition, worked out the slow way. */
class DefinitionsTest {
    private static double covariance(int[] x, int[] y) {
        double meanX = Arrays.stream(x).average().orElseThrow();
        return IntStream.range(0, x.length)
                .mapToDouble(k -> (x[k] - meanX) * y[k])
                .average()
                .orElseThrow();
    }

    /** The covariances of the columns, and those of the sorted columns, among the rows that have both. */
    private static double[] sums(int[][] rows) {
        double[] sums = new double[2];
        for (int i = 0; i < rows[0].length; i++) {
            for (int j = 0; j < i; j++) {
                int a = i;
                int b = j;
                List<int[]> both = Stream.of(rows)
                        .filter(row -> row[a] >= 0 && row[b] >= 0)
                        .toList();
                int[] x = both.stream().mapToInt(row -> row[a]).toArray();
                int[] y = both.stream().mapToInt(row -> row[b]).toArray();
                sums[0] += covariance(x, y);
                sums[1] += covariance(
                        Arrays.stream(x).sorted().toArray(),
                        Arrays.stream(y).sorted().toArray());
            }
        }
        return sums;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2, 0", "2, 0.2", "4, 0", "4, 0.2"})
    void hAndItsStandardErrorsFollowFromSortingAndFromDifferencing(int levels, double blank) {
        int[][] answers = Data.answers(4, levels, 150, blank, levels);
        Scalability h = Scalability.of(Data.table(answers, levels));
        double[] sums = sums(answers);
        assertThat(h.h().value()).isCloseTo(sums[0] / sums[1], within(1e-12));

        double step = 1e-5;
        List<Function<Scalability, Coefficient>> figures =
                List.of(Scalability::h, s -> s.h("q2"), s -> s.h("q3", "q1").orElseThrow());
        double[] variances = new double[figures.size()];
        for (int c = 0; c < answers.length; c++) {
            int[][] others = answers.clone();
            others[c] = new int[] {-1, -1, -1, -1};
            Scalability more = Scalability.of(
                    Data.builder(others, levels).add(answers[c], 1 + step).build());
            Scalability less = Scalability.of(
                    Data.builder(others, levels).add(answers[c], 1 - step).build());
            Arrays.setAll(
                    variances,
                    k -> variances[k]
                            + Math.pow(
                                    (figures.get(k).apply(more).value()
                                                    - figures.get(k).apply(less).value())
                                            / (2 * step),
                                    2));
        }
        for (int k = 0; k < variances.length; k++) {
            assertThat(figures.get(k).apply(h).standardError()).isCloseTo(Math.sqrt(variances[k]), within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void guttmanErrorsSumToWhatHLeavesAndHtIsHOfTheTranspose(int levels) {
        int[][] answers = Data.answers(6, levels, 40, 0, 3);
        Scale scale = Scale.of(Data.table(answers, levels));
        CaseScores scores = scale.scores();
        double[] sums = sums(answers);
        double[] transposed = sums(IntStream.range(0, 6)
                .mapToObj(i -> Stream.of(answers).mapToInt(row -> row[i]).toArray())
                .toArray(int[][]::new));

        assertThat(Stream.of(answers).mapToDouble(row -> scores.of(row)[2]).sum())
                .isCloseTo(answers.length * (sums[1] - sums[0]), within(1e-9));
        assertThat(Stream.of(answers))
                .allMatch(
                        row -> scores.of(row)[0] == Arrays.stream(row).sum() && scores.of(row)[1] == scores.of(row)[0]);
        assertThat(scale.hT()).hasValueCloseTo(transposed[0] / transposed[1], within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void aPairsDevianceIsThatOfTheGeneralSolver(int levels) {
        int[][] answers = Data.answers(3, levels, 90, 0, 5);
        Random random = new Random(levels);
        Stream.of(answers).forEach(row -> row[1] = random.nextBoolean() ? random.nextInt(levels) : levels - 1 - row[2]);
        Table table = Data.table(answers, levels);
        Table.Builder byRest = Table.builder(Layout.stratified(
                List.of(Variable.coded("rest", levels)),
                List.of(Variable.coded("a", levels), Variable.coded("b", levels))));
        Stream.of(answers).forEach(row -> byRest.add(new int[] {row[2], row[0], row[1]}, 1));
        double expected = Stream.of(">=", "<=")
                .mapToDouble(sign -> Analysis.of(byRest.build())
                        .hypothesis("mean(a | rest) " + sign + " mean(b | rest)")
                        .fit()
                        .deviance())
                .min()
                .orElseThrow();

        Check check = Scale.of(table, Context.defaults().with(ScaleKeys.GROUP_SIZE, 1))
                .ordering("q0", "q1");

        assertThat(expected).isGreaterThan(0.5);
        assertThat(check.deviance()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void aBinaryCurveIsPooledWhereItFalls() {
        // q0 passes in 10, 30 and 20 of the 50 cases at the rest scores 0, 1 and 2.
        Table.Builder table =
                Table.builder(Layout.of(Variable.coded("q0", 2), Variable.coded("q1", 2), Variable.coded("q2", 2)));
        int[] passes = {10, 30, 20};
        for (int rest = 0; rest < 3; rest++) {
            table.add(new int[] {1, Math.min(1, rest), rest / 2}, passes[rest])
                    .add(new int[] {0, Math.min(1, rest), rest / 2}, 50 - passes[rest]);
        }
        Scale scale = Scale.of(table.build());

        assertThat(scale.monotonicity.curves().get(0).fitted.stream()
                        .mapToDouble(counts -> counts[1])
                        .toArray())
                .containsExactly(new double[] {10, 25, 25}, within(1e-6));
        assertThat(scale.monotonicity("q0").deviance())
                .isCloseTo(4 * (30 * Math.log(1.2) + 20 * Math.log(0.8)), within(1e-6));
        assertThat(scale.monotonicity("q0").largestViolation()).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void holmsMethodStepsDownAndPassesOverWhatIsUntested() {
        List<Check> checks = Stream.of(
                        OptionalDouble.of(0.04),
                        OptionalDouble.empty(),
                        OptionalDouble.of(0.01),
                        OptionalDouble.of(0.03))
                .map(p -> new Check(2, 0, 0, p, OptionalDouble.empty()))
                .toList();

        assertThat(Check.adjusted(checks).stream()
                        .mapToDouble(check -> check.adjusted().orElse(-1))
                        .toArray())
                .containsExactly(new double[] {0.06, -1, 0.03, 0.06}, within(1e-12));
    }
}
