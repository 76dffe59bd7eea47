package org.chibar.benchmarks.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.benchmarks.Simulated;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;

/**
 * Searches for the null that the default rejects most often. A candidate is a random table fitted under the null
 * hypothesis, which puts it on the boundary. The best are mutated, and the winner is measured afresh.
 *
 * @param levels the most categories of a variable
 * @param variables the most variables
 */
record WorstNull(String hypothesis, TestType type, int variables, int levels) {
    static final String GROUP = "search";
    static final List<WorstNull> ALL = List.of(
            new WorstNull("tp2", TestType.B, 2, 8),
            new WorstNull("stochastic", TestType.B, 2, 5),
            new WorstNull("pqd", TestType.B, 2, 5),
            new WorstNull("mtp2", TestType.B, 7, 2),
            new WorstNull("mtp2", TestType.B, 3, 4),
            new WorstNull("ca", TestType.B, 4, 2),
            new WorstNull("ordered-margins", TestType.B, 2, 5),
            new WorstNull("ordered-means", TestType.B, 4, 2),
            new WorstNull("tp2", TestType.A, 2, 5),
            new WorstNull("ordered-margins", TestType.A, 2, 5));

    private static final int GENES = 9;
    private static final int[] CANDIDATES = {48, 16, 8};
    private static final int[] DATA_SETS = {200, 600, 1500};
    private static final int CONFIRMING = 10_000;

    private record Scored(List<Double> genes, double rate) {}

    String name() {
        return "up to " + variables + " variables of " + levels + " levels";
    }

    /** The worst null found. Its own run has other random numbers than chose it. */
    Scenario search(Context context) {
        UniformRandomProvider random = context.execution().random(toString(), 0);
        List<Scored> best = List.of();
        for (int round = 0; round < CANDIDATES.length; round++) {
            List<Scored> scored = new ArrayList<>();
            int parents = Math.min(best.size(), CANDIDATES[round] / 4);
            for (int k = 0; k < CANDIDATES[round]; k++) {
                List<Double> genes = parents == 0
                        ? random.doubles(GENES).boxed().toList()
                        : k < parents ? best.get(k).genes : mutated(best.get(k % parents).genes, random);
                Context seeded = context.withExecution(context.execution().withSeed(random.nextLong()));
                int dataSets = DATA_SETS[round];
                scored.add(new Scored(
                        genes,
                        scenario(genes, context)
                                .map(s -> s.times(dataSets).run(seeded).rate())
                                .orElse(-1.0)));
            }
            best = scored.stream()
                    .sorted(Comparator.comparingDouble(each -> -each.rate))
                    .toList();
        }
        return scenario(best.get(0).genes, context).orElseThrow().times(CONFIRMING);
    }

    private static List<Double> mutated(List<Double> genes, UniformRandomProvider random) {
        return genes.stream()
                .map(gene -> random.nextInt(2) == 0
                        ? gene
                        : Math.max(0, Math.min(0.999, gene + random.nextDouble(-0.2, 0.2))))
                .toList();
    }

    /** Empty if the table could not be fitted. */
    private Optional<Scenario> scenario(List<Double> genes, Context context) {
        int fewest = variables == 2 ? 2 : 3;
        int count = fewest + (int) (genes.get(0) * (variables - fewest + 1));
        int size = 2 + (int) (genes.get(1) * (levels - 1));
        Layout layout = Simulated.items(count, size);
        int cases = (int) Math.ceil(layout.cellCount() * Math.pow(10, 2.3 * genes.get(2)));
        // Half of each gene's range switches its effect off, so that plain boundaries are tried too.
        double[] effects = genes.subList(3, 8).stream()
                .mapToDouble(gene -> Math.max(0, 2 * gene - 1))
                .toArray();
        Random noise = new Random((long) (genes.get(8) * 1000));
        double[] cells = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> {
                    double height = Arrays.stream(layout.levels(cell)).sum() / (size - 1.0);
                    return Math.exp(-3 * effects[0] * height
                            + effects[1] * height * height / count
                            + 1.5 * effects[2] * noise.nextGaussian());
                })
                .toArray();
        double total = Arrays.stream(cells).sum();
        cells[0] += total * (Math.pow(20, effects[3]) - 1);
        cells[cells.length - 1] += total * (Math.pow(20, effects[4]) - 1);
        Hypothesis order = context.plugins().order(hypothesis);
        try {
            double[] truth = Analysis.of(Table.of(layout, cells), context)
                    .hypothesis(type == TestType.A ? order.asEqualities() : order)
                    .fit()
                    .fitted();
            Scenario scenario = Scenario.of(
                    GROUP,
                    name() + ": " + count + " of " + size + "; n = " + cases,
                    hypothesis,
                    Population.of(Table.of(layout, truth)).sample(cases));
            return Optional.of(type == TestType.A ? scenario.typeA() : scenario);
        } catch (ChibarException e) {
            return Optional.empty();
        }
    }
}
