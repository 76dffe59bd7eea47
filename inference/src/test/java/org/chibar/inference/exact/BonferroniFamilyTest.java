package org.chibar.inference.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;
import org.junit.jupiter.api.Test;

class BonferroniFamilyTest {
    private static final Context CONTEXT = Context.defaults();

    @Test
    void theWeightsSumToOneAndIgnoreTheAnswers() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            int variables = 2 + random.nextInt(7);
            Layout layout = LevelTest.layout(random.ints(
                            variables, 2, variables == 2 ? 13 : trial % 2 == 0 || variables > 5 ? 3 : 5)
                    .toArray());
            Dependence dependence = trial % 3 == 0
                    ? Dependence.conditionalAssociation(layout.names())
                    : Dependence.of(
                            layout.names(),
                            Dependence.Pooling.NONE,
                            trial % 3 == 1 ? Dependence.Pooling.NONE : Dependence.Pooling.ABOVE);
            int cases = 10 + random.nextInt(70);
            double[][] weights = Stream.generate(() ->
                            Members.of(random(layout, cases, random), dependence, Subtables.Samples.EITHER).stream()
                                    .mapToDouble(Members.Member::weight)
                                    .toArray())
                    .limit(2)
                    .toArray(double[][]::new);
            assertThat(Arrays.stream(weights[0]).sum()).isCloseTo(1, within(1e-12));
            assertThat(weights[1]).containsExactly(weights[0]);
        }
    }

    @Test
    void screeningLosesNoMemberThatMatters() {
        Random random = new Random(2);
        int significant = 0;
        for (int trial = 0; trial < 300; trial++) {
            int variables = 2 + random.nextInt(3);
            Layout layout = LevelTest.layout(random.ints(variables, 2, variables == 2 ? 7 : 7 - variables)
                    .toArray());
            Hypothesis order =
                    CONTEXT.plugins().order(List.of("tp2", "pqd", "hazard").get(trial % 3));
            Table table = random(layout, 20 << random.nextInt(5), random).withoutEmptyCategories();
            if (table.layout().variables().stream().anyMatch(variable -> variable.size() == 1)) {
                continue;
            }
            double all = Members.of(table, order.dependences(layout).get(0), Subtables.Samples.EITHER).stream()
                    .mapToDouble(member -> Math.min(1, member.pValue() / member.weight()))
                    .min()
                    .orElseThrow();
            double screened = new ExactSubtables()
                    .test(new TestRequest(new Multinomial(), new FitRequest(table, order, CONTEXT)), TestType.B)
                    .value();
            assertThat(screened).isGreaterThanOrEqualTo(all * (1 - 1e-9));
            if (all < 0.5) {
                // Far out, the guesses may pick a member that is not quite the best.
                assertThat(screened).as("trial %d", trial).isLessThanOrEqualTo(Math.max(1e-6, all * (1 + 1e-9)));
            }
            significant += all < 0.05 ? 1 : 0;
        }
        assertThat(significant).isGreaterThan(50);
    }

    private static Table random(Layout layout, int cases, Random random) {
        double spread = 1.5 * random.nextDouble();
        double[] ends = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> Math.exp(spread * random.nextGaussian()))
                .toArray();
        Arrays.parallelPrefix(ends, Double::sum);
        double[] counts = new double[ends.length];
        random.doubles(cases, 0, ends[ends.length - 1]).forEach(u -> counts[-Arrays.binarySearch(ends, u) - 1]++);
        return Table.of(layout, counts);
    }
}
