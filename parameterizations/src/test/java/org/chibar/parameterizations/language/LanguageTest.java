package org.chibar.parameterizations.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final Plugins PLUGINS = Plugins.load();
    private static final Layout LAYOUT =
            Layout.of(Variable.coded("income", 3), Variable.coded("job status", 3), Variable.of("z", "1", "2", "7"));
    private static final double[] LOGS =
            LAYOUT.logProportions(new Random(2).doubles(27, 1, 9).toArray());

    private static final Map<String, Double> VALUES = new ConcurrentHashMap<>();

    private static double value(String term) {
        return VALUES.computeIfAbsent(term, unused -> slacks(term + " >= 0")[0]);
    }

    private static double[] slacks(String text) {
        return PLUGINS.hypothesis(text).on(LAYOUT).slacks(LOGS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '~',
            value = {
                "lor(incme, z) >= 0 @ 5 @ Did you mean 'income'?",
                "lro(income, z) >= 0 @ 1 @ Did you mean 'lor'?",
                "quasi-symetry @ 1 @ Did you mean 'quasi-symmetry'?",
                "lor(income, z, typ=gg) >= 0 @ 16 @ Did you mean 'type'?",
                "lor(income, z, type=gx) >= 0 @ 1 @ Unknown type 'gx'",
                "lor(income, z) > 0 @ 16 @ Write >=",
                "lor(income, z >= 0 @ 15 @ Write ')'",
                "lor(income, z) @ 15 @ ends too soon",
                "lor(income, z)[3, 1] >= 0 @ 16 @ outside an array",
                "diff(lor(income, z), zz) >= 0 @ 22 @ Did you mean 'z'?",
                "cdf(income) >= prob(income) @ 13 @ same shape",
                "cdf(income) >= cdf(z) @ 13 @ same categories",
                "mean(z) / 0 >= 1 @ 9 @ too large",
                "mean(z, scores=[1, 2]) >= 1 @ 1 @ one number per category",
                "mean('z) >= 1 @ 6 @ never closed",
                "1 >= 0 @ 1 @ numbers only",
            })
    void errorsPointAtTheirPlace(String text, int place, String cause) {
        assertThatThrownBy(() -> slacks(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("at character " + place + " (", cause);
    }

    @Test
    void textPastTheLimitsIsRefused() {
        assertThatThrownBy(() -> slacks(" ".repeat(1_000_001))).hasMessageContaining("the limit is 1000000");
        assertThatThrownBy(() -> slacks("(".repeat(5000))).hasMessageContaining("nested");
        assertThatThrownBy(() -> slacks("-".repeat(5000))).hasMessageContaining("nested");
        assertThatThrownBy(() -> slacks("mean(z)" + "*1".repeat(4000) + ">=0")).hasMessageContaining("operations");
    }

    @Test
    void chainsCommentsQuotesAndLines() {
        double mean = slacks("mean(`job status`) >= 0")[0];
        assertThat(slacks("# range\n0.5 <= mean(\n'job status') <= 1/2 + log(2);;"))
                .containsExactly(new double[] {mean - 0.5, 0.5 + Math.log(2) - mean}, within(1e-12));
    }

    @Test
    void arithmeticOnTermsMatchesArithmeticOnTheirValues() {
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            Map.Entry<String, Double> sum = expression(random, 4);
            assertThat(slacks("mean(z) * 1000 + " + sum.getKey() + " >= 0")[0])
                    .as(sum.getKey())
                    .isCloseTo(1000 * value("mean(z)") + sum.getValue(), within(1e-9));
        }
    }

    private static Map.Entry<String, Double> expression(Random random, int depth) {
        if (depth == 0) {
            String leaf = List.of(
                            "lor(income, z, type=gc)[1, 2]", "cdf(z | income)[2, 3]", "mean(income)", "logprob(z)[z=7]")
                    .get(random.nextInt(4));
            return random.nextInt(4) == 0 ? Map.entry("1.5", 1.5) : Map.entry(leaf, value(leaf));
        }
        Map.Entry<String, Double> left = expression(random, depth - 1);
        Map.Entry<String, Double> right = expression(random, random.nextInt(depth));
        return switch (random.nextInt(4)) {
            case 0 -> Map.entry(left.getKey() + " + " + right.getKey(), left.getValue() + right.getValue());
            case 1 -> Map.entry(left.getKey() + " - (" + right.getKey() + ")", left.getValue() - right.getValue());
            case 2 -> Map.entry("-(" + left.getKey() + ") / 4", -left.getValue() / 4);
            default -> Map.entry("3 * (" + left.getKey() + ")", 3 * left.getValue());
        };
    }

    @Test
    void mutatedTextGivesConstraintsOrAnInputError() {
        mutate(2000);
    }

    @Test
    @Tag("study")
    void muchMutatedTextGivesConstraintsOrAnInputError() {
        mutate(20_000);
    }

    private static void mutate(int trials) {
        List<String> seeds = List.of(
                "diff ( cdf ( z | income ) , income ) [ 1 : 2 , : ] <= 0 ; tp2 ( income , z )",
                "sum ( transpose ( lor ( income , z , type = gg ) ) , z ) - 2 * mean ( z , scores = [ 1 , 2 , 4 ] ) == [ 1 , 2 ]",
                "prob ( z ) [ z = 7 ] + logit ( income ) >= log ( 2 ) ; diff ( diff ( mean ( ) ) ) = 0");
        List<String> words =
                seeds.stream().flatMap(text -> Stream.of(text.split(" ", -1))).toList();
        Random random = new Random(4);
        int accepted = 0;
        for (int trial = 0; trial < trials; trial++) {
            List<String> text = new ArrayList<>(List.of(seeds.get(trial % 3).split(" ", -1)));
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(text.size());
                String word = random.nextInt(10) == 0
                        ? Character.toString(random.nextInt(0x3000))
                        : words.get(random.nextInt(words.size()));
                text.set(at, List.of("", word, word + " " + text.get(at)).get(random.nextInt(3)));
            }
            try {
                assertThat(Arrays.stream(slacks(String.join(" ", text))).allMatch(Double::isFinite))
                        .as("%s", text)
                        .isTrue();
                accepted++;
            } catch (InputException e) {
                assertThat(e.getMessage()).as("%s", text).hasLineCount(1);
            }
        }
        assertThat(accepted).isBetween(trials / 200, trials / 2);
    }
}
