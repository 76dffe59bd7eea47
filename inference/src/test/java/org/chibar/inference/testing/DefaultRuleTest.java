package org.chibar.inference.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.Counts;
import org.chibar.inference.model.Multinomial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultRuleTest {
    private static final Context CONTEXT = Context.defaults();
    private static final NullRequest FITS = NullRequest.fit(
            new Multinomial(),
            new FitRequest(Counts.table("2x2", "3 4 5 2"), CONTEXT.plugins().order("tp2"), CONTEXT));

    /** The ranks are the released ones, which plugins were written against. */
    @ParameterizedTest
    @CsvSource({
        "EXACT_FOR_FEW_TABLES, 95, false",
        "BOOTSTRAP_FOR_IRREGULAR_MODELS, 95, false",
        "EXACT_TREND_FOR_MANY_CELLS, 93, true",
        "MONTE_CARLO_FOR_SPARSE_TABLES, 92, false",
        "PERMUTATION_UNLESS_LARGE, 92, false",
        "CHI_SQUARED_FOR_EQUALITIES, 90, false",
        "CONDITIONAL_CHI_SQUARED_FOR_FEW_CELLS, 60, false",
        "EXACT_SUBTABLES, 55, true",
        "CONDITIONAL_CHI_SQUARED, 52, false",
        "CHI_BAR_WHERE_QUICK, 50, false",
        "CHI_BAR, 50, false",
        "MONTE_CARLO, 45, false",
        "TP2_BOUNDS, 40, false",
        "PERMUTATION, 30, false",
        "EXACT_TREND, 25, true",
        "BOOTSTRAP, 20, false",
        "CONDITIONAL_CHI_SQUARED_IN_DOUBT, 1, false"
    })
    void aStrangerWinsByItsRankThenByItsKindThenByItsId(DefaultRule row, int released, boolean isDirect) {
        Provider ours = method("ours", row.answer(), isDirect);
        IntStream ranks = IntStream.concat(
                Stream.of(Tier.values()).mapToInt(tier -> tier.yes().rank()),
                IntStream.rangeClosed(Math.max(1, released - 1), released + 1));
        ranks.forEach(rank -> {
            for (boolean direct : List.of(false, true)) {
                boolean wins = rank > released || (rank == released && isDirect && !direct);
                boolean tied = rank == released && isDirect == direct;
                Provider after = method("theirs", Applicability.yes(rank), direct);
                Provider before = method("alien", Applicability.yes(rank), direct);
                assertThat(verdict(List.of(ours, after))).isEqualTo(wins ? after : ours);
                assertThat(verdict(List.of(ours, before))).isEqualTo(wins || tied ? before : ours);
            }
        });
    }

    @Test
    void anEarlierRowWinsWhateverItsKindAndId() {
        for (DefaultRule earlier : DefaultRule.values()) {
            for (DefaultRule later : DefaultRule.values()) {
                if (earlier.compareTo(later) < 0) {
                    Provider first = method("z", earlier.answer(), true);
                    assertThat(verdict(List.of(method("a", later.answer(), false), first)))
                            .isEqualTo(first);
                    assertThat(earlier.answer().rank())
                            .isGreaterThanOrEqualTo(later.answer().rank());
                }
            }
        }
    }

    @Test
    void theManualHasTheSameRows() throws IOException {
        List<String[]> manual = Files.readAllLines(Path.of("docs", "calibration.md")).stream()
                .dropWhile(line -> !line.equals("## The order of preference"))
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split(" *\\| *", -1))
                .toList();
        assertThat(manual).zipSatisfy(List.of(DefaultRule.values()), (cells, row) -> {
            assertThat(row.name().replace('_', '-')).startsWithIgnoringCase(cells[1].replace("`", ""));
            assertThat(row.answer().rank()).isEqualTo(Integer.parseInt(cells[3]));
            assertThat(row.answer().isAlwaysReported()).isEqualTo(cells[4].equals("Yes"));
        });
    }

    private static Provider verdict(List<Provider> installed) {
        Context context = Context.of(Plugins.of(installed.toArray(Provider[]::new)));
        TestRequest request = new TestRequest(
                FITS.model(),
                new FitRequest(FITS.orderedFit().table(), FITS.orderedFit().hypothesis(), context));
        return new MethodChoice(request, List.of(), new LinkedHashSet<>())
                .of(TestType.B, FITS)
                .get(0);
    }

    private static Provider method(String id, Applicability answer, boolean isDirect) {
        return isDirect ? new Direct(id, "A direct test", answer) : new Null(id, "A null distribution", answer);
    }

    private record Direct(String id, String description, Applicability answer) implements DirectTest {
        @Override
        public Applicability supports(TestRequest request, TestType type) {
            return answer;
        }

        @Override
        public PValue test(TestRequest request, TestType type) {
            return PValue.of(1, id);
        }
    }

    private record Null(String id, String description, Applicability answer) implements NullDistribution {
        @Override
        public Applicability supports(NullRequest request, TestType type) {
            return answer;
        }

        @Override
        public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
            return Map.of(TestType.B, PValue.of(1, id));
        }
    }
}
