package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.Memory;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;

/** What the tests that shuffle cases have in common. */
final class Shuffling {
    /** The samplers count in 32 bits. */
    private static final double MOST_CASES = 1e9;

    private static final int MOST_DRAWS = 9999;
    private static final int FEWEST_DRAWS = 999;

    /** About half a second's steps. */
    private static final double BUDGET = 2e7;

    /** The draws that one thread makes at a time. */
    private static final int BATCH = 250;

    private Shuffling() {}

    /** Why no cases can be shuffled, whatever the order is. */
    static Optional<String> refusal(TestRequest request) {
        Table table = request.table();
        if (!(request.model() instanceof Multinomial)
                || table.layout().hasStructuralZeros()
                || table.hasComplexDesign()) {
            return Optional.of("it needs independent cases, with no other model, design or structural zeros");
        }
        if (!table.hasWholeCounts() || table.total() > MOST_CASES) {
            return Optional.of("it needs whole counts, and at most a billion cases");
        }
        if (request.hypothesis().hasEqualities() || !request.hypothesis().hasInequalities()) {
            return Optional.of("it needs inequalities alone");
        }
        return Optional.of("a skip rule selects the cases")
                .filter(unused -> table.skipRules().actsAmong(table.layout().names()));
    }

    /** Whether the fewest draws of so many steps each are quick, to within a factor. */
    static boolean isQuick(double steps, double factor) {
        return FEWEST_DRAWS * steps <= factor * BUDGET;
    }

    /** The draws that were asked for, or as many as are quick. The count depends on the size alone, never on the clock. */
    static int draws(Context context, double steps) {
        return context.options().get(OptionKey.DRAWS).orElse((int)
                Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, BUDGET / steps)));
    }

    /** Each batch gets a sampler of its own, so that the draws do not depend on the threads. */
    static <T> List<T> draw(
            String task, int draws, Context context, Function<UniformRandomProvider, Supplier<T>> samplers) {
        Memory.requireForDraws(draws, 100);
        return context
                .execution()
                .replicate(
                        task,
                        (draws + BATCH - 1) / BATCH,
                        (batch, random) -> Stream.generate(samplers.apply(random))
                                .limit(Math.min(BATCH, draws - batch * BATCH))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Shuffles the answers that a case gave, and leaves its blanks in place. */
    static void shuffle(int[] answers, UniformRandomProvider random) {
        for (int i = answers.length - 1; i > 0; i--) {
            if (answers[i] >= 0) {
                int other = random.nextInt(i + 1);
                while (answers[other] < 0) {
                    other = random.nextInt(i + 1);
                }
                int kept = answers[i];
                answers[i] = answers[other];
                answers[other] = kept;
            }
        }
    }

    static int[] rowTotals(int[][] table) {
        return Stream.of(table).mapToInt(row -> Arrays.stream(row).sum()).toArray();
    }

    static int[] columnTotals(int[][] table) {
        int[] totals = new int[table[0].length];
        Stream.of(table).forEach(row -> Arrays.setAll(totals, k -> totals[k] + row[k]));
        return totals;
    }

    /** Whether shuffling can change the table. */
    static boolean varies(int[][] table) {
        return Stream.of(rowTotals(table), columnTotals(table))
                .allMatch(totals ->
                        Arrays.stream(totals).filter(total -> total > 0).count() > 1);
    }

    /** Each category's midrank over one more than the number of cases. */
    static double[] ridits(int[] totals) {
        double cases = Arrays.stream(totals).asDoubleStream().sum();
        double[] ridits = new double[totals.length];
        double below = 0;
        for (int k = 0; k < totals.length; below += totals[k++]) {
            ridits[k] = (below + (totals[k] + 1) / 2.0) / (cases + 1);
        }
        return ridits;
    }

    /** Values less their mean over some cases. */
    static double[] centred(double[] values, int[] totals) {
        double mean = IntStream.range(0, totals.length)
                        .mapToDouble(k -> totals[k] * values[k])
                        .sum()
                / Arrays.stream(totals).asDoubleStream().sum();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    static double moment(double[] values, int[] totals, int power) {
        return IntStream.range(0, totals.length)
                .mapToDouble(k -> totals[k] * Math.pow(values[k], power))
                .sum();
    }
}
