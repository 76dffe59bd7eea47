package org.chibar.inference.nulls;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Tables with the data's one-way margins, made by exchanging responses between the cases of a stratum. */
final class Shuffles {
    /** Enough sweeps for the chain to mix. Too few would only raise a p-value. */
    private static final int SWEEPS = 20;

    /** A slack below this is rounding. */
    private static final double ZERO_SLACK = 1e-9;

    private final Layout layout;
    /** Each case's cell, stratum by stratum. */
    private final int[] cases;

    private final int[] stratumEnds;

    Shuffles(Table table) {
        this.layout = table.layout();
        double[] counts = table.cellCounts();
        this.cases = new int[(int) table.total()];
        this.stratumEnds = new int[layout.stratumCount()];
        for (int cell = 0, filled = 0, size = layout.stratumSize(); cell < counts.length; cell++) {
            Arrays.fill(cases, filled, filled + (int) counts[cell], cell);
            filled += (int) counts[cell];
            stratumEnds[cell / size] = filled;
        }
    }

    /** Whether the equality model says just that the responses are independent within each stratum. */
    static boolean suit(NullRequest request) {
        Fit fit = request.equalityFit().orElse(null);
        if (fit == null
                || !request.model().isMultinomial(fit)
                || fit.table().layout().hasStructuralZeros()
                || fit.table().layout().responses().size() < 2) {
            return false;
        }
        Layout layout = fit.table().layout();
        if (fit.degreesOfFreedom().orElse(-1) != degreesOfIndependence(layout, fit.fitted())) {
            return false;
        }
        double[] product = new double[layout.cellCount()];
        Arrays.setAll(product, cell -> {
            int[] levels = layout.levels(cell);
            return IntStream.range(layout.strata().size(), levels.length)
                    .mapToDouble(v -> 2 + Math.sin(1 + levels[v] + 7.0 * v + Math.floorDiv(cell, layout.stratumSize())))
                    .reduce(1, (a, b) -> a * b);
        });
        return Arrays.stream(fit.hypothesis().on(layout).slacks(layout.logProportions(product)))
                .allMatch(slack -> Math.abs(slack) < ZERO_SLACK);
    }

    /** Each stratum counts only the categories that it has. */
    private static int degreesOfIndependence(Layout layout, double[] counts) {
        int degrees = 0;
        for (int size = layout.stratumSize(), from = 0; from < counts.length; from += size) {
            int[] filled = IntStream.range(from, from + size)
                    .filter(cell -> counts[cell] > 0)
                    .toArray();
            int cells = 1;
            int margins = 1;
            for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
                int stride = layout.stride(v);
                int categories = layout.variables().get(v).size();
                int seen = (int) Math.max(
                        1,
                        Arrays.stream(filled)
                                .map(cell -> cell / stride % categories)
                                .distinct()
                                .count());
                cells *= seen;
                margins += seen - 1;
            }
            degrees += cells - margins;
        }
        return degrees;
    }

    /** An exact draw under independence. */
    Table independent(UniformRandomProvider random) {
        int[] cells = cases.clone();
        for (int v = layout.strata().size() + 1; v < layout.variables().size(); v++) {
            int[] parts = parts(v);
            for (int s = 0, from = 0; s < stratumEnds.length; from = stratumEnds[s++]) {
                for (int i = from + 1; i < stratumEnds[s]; i++) {
                    int j = from + random.nextInt(i - from + 1);
                    int change = parts[cells[j]] - parts[cells[i]];
                    cells[i] += change;
                    cells[j] -= change;
                }
            }
        }
        return table(cells);
    }

    /** A draw from a positive table's law given the margins, by a Metropolis chain that starts at the data. */
    Table from(double[] weights, UniformRandomProvider random) {
        int[] cells = cases.clone();
        List<int[]> variables = IntStream.range(
                        layout.strata().size(), layout.variables().size())
                .mapToObj(this::parts)
                .toList();
        for (int step = 0; step < SWEEPS * variables.size(); step++) {
            int[] parts = variables.get(step % variables.size());
            for (int s = 0, from = 0; s < stratumEnds.length; from = stratumEnds[s++]) {
                for (int i = from; i < stratumEnds[s]; i++) {
                    int j = from + random.nextInt(stratumEnds[s] - from);
                    int change = parts[cells[j]] - parts[cells[i]];
                    if (change != 0
                            && random.nextDouble() * weights[cells[i]] * weights[cells[j]]
                                    < weights[cells[i] + change] * weights[cells[j] - change]) {
                        cells[i] += change;
                        cells[j] -= change;
                    }
                }
            }
        }
        return table(cells);
    }

    /** What a variable's level adds to each cell's number. */
    private int[] parts(int variable) {
        int stride = layout.stride(variable);
        int size = layout.variables().get(variable).size();
        int[] parts = new int[layout.cellCount()];
        Arrays.setAll(parts, cell -> cell / stride % size * stride);
        return parts;
    }

    private Table table(int[] cells) {
        double[] counts = new double[layout.cellCount()];
        for (int cell : cells) {
            counts[cell]++;
        }
        return Table.of(layout, counts);
    }
}
