package org.chibar.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Positive association in a 2×2 table, where each statistic is G² for independence or 0, by the sign of the association. */
class ReplicatesTest {
    private static final int DRAWS = 60;
    private static final double ACCURACY = 1e-6;
    private static final Layout SQUARE = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));

    /** It counts its fits, and refuses a table with an empty first cell. */
    private static final class Counting implements Model {
        final AtomicInteger fits = new AtomicInteger();
        private final boolean allowsBounds;

        Counting(boolean allowsBounds) {
            this.allowsBounds = allowsBounds;
        }

        @Override
        public String id() {
            return "counting";
        }

        @Override
        public String description() {
            return "A multinomial, for tests.";
        }

        @Override
        public Applicability supports(FitRequest request) {
            return Tier.ORDINARY.yes();
        }

        @Override
        public boolean isMultinomial(Fit fit) {
            return allowsBounds;
        }

        @Override
        public Fit fit(FitRequest request) {
            fits.incrementAndGet();
            double[] counts = request.table().cellCounts();
            if (counts[0] == 0) {
                throw InputException.of("invalid-count", "The first cell is empty.", "Fill it.");
            }
            return new ConstrainedFitter(request)
                    .fit(counts).toBuilder(this, request).build();
        }

        @Override
        public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
            return Table.of(SQUARE, random.ints(4, 1, 30).asDoubleStream().toArray());
        }
    }

    private static NullRequest request(Model model, double... counts) {
        Hypothesis positive = Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);
        return NullRequest.fit(
                model, new FitRequest(Table.of(SQUARE, counts), positive, Context.of(Plugins.of(new PathSolver()))));
    }

    private static PValue pValue(NullRequest request, TestType type, Function<UniformRandomProvider, Table> sampler) {
        return new Replicates(request, Set.of(type), "test", DRAWS, request.nullFit(type), sampler)
                .pValue(type, "a test");
    }

    private static double statistic(TestType type, double[] n) {
        double total = Arrays.stream(n).sum();
        double deviance = 0;
        for (int cell = 0; cell < 4; cell++) {
            double expected = (n[cell] + n[cell ^ 1]) * (n[cell] + n[cell ^ 2]) / total;
            deviance += 2 * n[cell] * Math.log(n[cell] / expected);
        }
        boolean positive = n[0] * n[3] > n[1] * n[2];
        return positive == (type == TestType.A) ? deviance : 0;
    }

    @ParameterizedTest
    @CsvSource({"A, false", "B, false", "A, true", "B, true"})
    void thePValueCountsTheReplicatesThatReachTheData(TestType type, boolean allowsBounds) {
        double[] counts = type == TestType.A ? new double[] {14, 8, 9, 13} : new double[] {8, 14, 13, 9};
        Counting model = new Counting(allowsBounds);
        NullRequest request = request(model, counts);
        Queue<Double> drawn = new ConcurrentLinkedQueue<>();

        PValue pValue = pValue(
                request,
                type,
                Replicates.sampler(request, request.nullFit(type)).andThen(table -> {
                    drawn.add(statistic(type, table.cellCounts()));
                    return table;
                }));

        double[] exact = drawn.stream().mapToDouble(x -> x).sorted().toArray();
        long hits =
                Arrays.stream(exact).filter(x -> x >= statistic(type, counts)).count();
        assertThat(hits).isBetween(1L, DRAWS - 1L);
        assertThat(pValue.value()).isEqualTo((1.0 + hits) / (1 + DRAWS));
        assertThat(model.fits.get() < DRAWS).as("bounds spare the fits").isEqualTo(allowsBounds);
        assertThat(pValue.replicates().stream().mapToDouble(x -> x).sorted().toArray())
                .containsExactly(exact, within(ACCURACY));
    }

    @Test
    void aReplicateThatCannotBeFittedCountsAgainstRejection() {
        NullRequest request = request(new Counting(false), 20, 2, 2, 20);
        AtomicInteger calls = new AtomicInteger();

        PValue pValue =
                pValue(request, TestType.A, random -> Table.of(SQUARE, calls.getAndIncrement() < 5 ? 0 : 3, 4, 5, 6));

        assertThat(pValue.value()).isEqualTo(6.0 / (1 + DRAWS));
        assertThat(pValue.messages()).extracting(Message::code).containsExactly("failed-replicates");
    }

    @Test
    void aStatisticOfZeroNeedsNoDraws() {
        PValue pValue = pValue(request(new Counting(false), 20, 2, 2, 20), TestType.B, random -> {
            throw new AssertionError("a table was drawn");
        });

        assertThat(pValue.value()).isEqualTo(1);
    }
}
