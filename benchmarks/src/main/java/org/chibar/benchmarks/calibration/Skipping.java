package org.chibar.benchmarks.calibration;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** One-trait questionnaires with skip rules, or with omissions that only look like them. */
final class Skipping {
    /** Whether an item is left blank, given the trait and the answers before it, in which a blank is −1. */
    interface Rule {
        boolean skips(int item, int[] answers, double trait, Random random);
    }

    static final Rule GATE = (item, x, trait, random) -> item >= 2 && x[0] + x[1] == 0;

    /** As where two screening items from 0 to 3 must sum to 3. */
    static final Rule SCREENING = (item, x, trait, random) -> item >= 2 && x[0] + x[1] < 3;

    static final Rule STOP =
            (item, x, trait, random) -> item >= 2 && (x[item - 1] < 0 || x[item - 1] + x[item - 2] == 0);
    static final Rule TWO_STAGES =
            (item, x, trait, random) -> item >= 4 && (item >= 7) != (x[0] + x[1] + x[2] + x[3] > 2);
    static final Rule OMISSIONS =
            (item, x, trait, random) -> random.nextDouble() < SampledCases.logistic(-2 - 1.5 * trait);

    private Skipping() {}

    /** The slopes repeat along the items. Answers are lost at random after the rule has been applied. */
    static Function<Random, Table> of(
            Rule rule, int size, int categories, double[] difficulties, double[] slopes, double lost) {
        Layout layout = SampledCases.items(difficulties.length, categories);
        return random -> {
            Table.Builder table = Table.builder(layout);
            for (int n = 0; n < size; n++) {
                double trait = random.nextGaussian();
                int[] answers = new int[difficulties.length];
                for (int i = 0; i < answers.length; i++) {
                    double shift = slopes[i % slopes.length] * (trait - difficulties[i]);
                    double[] cuts = IntStream.range(1, categories)
                            .mapToDouble(k -> k - categories / 2.0)
                            .toArray();
                    answers[i] = rule.skips(i, answers, trait, random)
                            ? Table.MISSING
                            : SampledCases.ordinal(cuts, shift, random);
                }
                table.add(
                        Arrays.stream(answers)
                                .map(x -> random.nextDouble() < lost ? Table.MISSING : x)
                                .toArray(),
                        1);
            }
            return table.build();
        };
    }

    static double[] evenly(int items, double from, double to) {
        return IntStream.range(0, items)
                .mapToDouble(i -> from + (to - from) * i / (items - 1))
                .toArray();
    }
}
