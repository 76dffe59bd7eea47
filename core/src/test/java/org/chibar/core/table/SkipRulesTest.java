package org.chibar.core.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkipRulesTest {
    private interface Rule {
        boolean skips(int item, int[] answers, double trait, Random random);
    }

    private static final Rule STOP =
            (item, x, trait, random) -> item >= 2 && (x[item - 1] < 0 || x[item - 1] + x[item - 2] == 0);

    private static Table sample(int items, int cases, long seed, boolean backwards, Rule rule) {
        Random random = new Random(seed);
        IntUnaryOperator column = i -> backwards ? items - 1 - i : i;
        Table.Builder table = Table.builder(Layout.of(IntStream.range(0, items)
                .mapToObj(i -> Variable.coded("q" + (column.applyAsInt(i) + 1), 2))
                .toList()));
        for (int n = 0; n < cases; n++) {
            double trait = random.nextGaussian();
            int[] answers = new int[items];
            for (int i = 0; i < items; i++) {
                answers[i] = rule.skips(i, answers, trait, random)
                        ? Table.MISSING
                        : random.nextDouble() < 1 / (1 + Math.exp(-1.3 * trait)) ? 1 : 0;
            }
            table.add(
                    IntStream.range(0, items)
                            .map(i -> answers[column.applyAsInt(i)])
                            .toArray(),
                    1);
        }
        return table.build();
    }

    @Test
    void aGateIsFoundAmongOrdinaryOmissions() {
        SkipRules rules = sample(
                        7,
                        600,
                        1,
                        false,
                        (item, x, trait, random) -> item >= 2 && (x[0] + x[1] == 0 || random.nextDouble() < 0.05))
                .skipRules();

        assertThat(rules.deciders()).containsExactly("q1", "q2");
        assertThat(rules.skipped()).containsExactly("q3", "q4", "q5", "q6", "q7");
        assertThat(rules.revealedBy("q7")).containsExactlyInAnyOrder("q1", "q2");
        assertThat(rules.message().orElseThrow().text()).contains("blank where q1 = 0 and q2 = 0");
    }

    @Test
    void theDecidingItemsNeedNotBeNeighboursNorPointOneWay() {
        SkipRules rules = sample(8, 800, 2, false, (item, x, trait, random) -> item >= 6 && x[0] == 1 && x[3] == 0)
                .skipRules();

        assertThat(rules.message().orElseThrow().text()).contains("q7, q8 are blank where q1 = 1 and q4 = 0");
    }

    @Test
    void aLongRoutingTestIsFound() {
        SkipRules rules = sample(
                        24,
                        1500,
                        3,
                        false,
                        (item, x, trait, random) -> item >= 16
                                && (item >= 20) != (Arrays.stream(x, 0, 16).sum() > 8))
                .skipRules();

        assertThat(rules.deciders()).hasSize(16).doesNotContain("q17");
        assertThat(rules.skipped()).hasSize(8);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoppingRuleRevealsAllEarlierItemsInWhateverOrderTheColumnsCome(boolean backwards) {
        SkipRules rules = sample(6, 1000, 4, backwards, STOP).skipRules();

        assertThat(rules.order().subList(2, 6)).containsExactly("q3", "q4", "q5", "q6");
        assertThat(rules.revealedBy("q6")).hasSize(5);
    }

    @Test
    void omissionsDropoutsAndBookletsAreNoRules() {
        List<Rule> others = List.of(
                (item, x, trait, random) -> random.nextDouble() < 1 / (1 + Math.exp(1.5 + 2 * trait)),
                (item, x, trait, random) ->
                        item > 0 && (x[item - 1] < 0 || random.nextDouble() < 0.15 / (1 + Math.exp(trait))),
                (item, x, trait, random) -> item == 0 ? random.nextBoolean() : (x[0] < 0) == (item < 4));
        for (int seed = 0; seed < 10; seed++) {
            for (Rule rule : others) {
                assertThat(sample(8, 200 + 300 * seed, seed, false, rule)
                                .skipRules()
                                .skipped())
                        .isEmpty();
            }
        }
    }

    @Test
    void theCompleteCasesRememberThatTheyWereSelected() {
        Table complete = sample(5, 500, 5, false, STOP).completeCases();

        assertThat(complete.skipRules().actsAmong(complete.layout().names())).isFalse();
        assertThat(complete.skipRules().selectionDoubt(List.of("q1", "q2"))).isPresent();
        assertThat(complete.skipRules().selectionDoubt(List.of("q1", "q5"))).isEmpty();
    }
}
