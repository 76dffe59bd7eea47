package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;

/**
 * The shares of some groups, and the chances within each. Stochastic orders and orders of means are linear in these.
 * Each distribution's last entry is what the others leave.
 */
final class ProbabilityCoordinates implements CoordinateSystem {
    /** How a group's cell is chosen: at once, or by one hazard after another, in which orders of continuation logits are linear. */
    enum Steps {
        AT_ONCE,
        UPWARD,
        DOWNWARD
    }

    /** One distribution, whose entries are sets of cells, and its first coordinate. */
    private record Simplex(List<int[]> entries, int first) {
        double[] chances(double[] point) {
            double[] chances = new double[entries.size()];
            int last = chances.length - 1;
            chances[last] = 1;
            for (int k = 0; k < last; k++) {
                chances[k] = point[first + k];
                chances[last] -= chances[k];
            }
            return chances;
        }

        double[] sums(IntToDoubleFunction ofCell) {
            return entries.stream()
                    .mapToDouble(
                            cells -> Arrays.stream(cells).mapToDouble(ofCell).sum())
                    .toArray();
        }
    }

    private final Space space;
    private final List<Simplex> simplices = new ArrayList<>();
    private final double logScale;

    /** Takes a space with no equality. The groups are the strata, split by the levels of these variables. */
    ProbabilityCoordinates(Space space, Set<String> grouping, Steps steps) {
        this.space = space;
        this.logScale = space.logScale();
        Layout layout = space.layout;
        int[] splitting = grouping.stream().mapToInt(layout::indexOf).sorted().toArray();
        for (int stratum = 0; stratum < layout.stratumCount(); stratum++) {
            List<int[]> groups = IntStream.range(stratum * layout.stratumSize(), (stratum + 1) * layout.stratumSize())
                    .filter(cell -> !layout.isStructuralZero(cell))
                    .boxed()
                    .collect(Collectors.groupingBy(
                            cell -> Arrays.stream(splitting)
                                    .map(v -> layout.levels(cell)[v])
                                    .boxed()
                                    .toList(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values()
                    .stream()
                    .map(cells -> cells.stream().mapToInt(cell -> cell).toArray())
                    .toList();
            add(groups);
            groups.forEach(group -> split(group, steps));
        }
    }

    private void split(int[] cells, Steps steps) {
        if (steps == Steps.AT_ONCE) {
            add(Arrays.stream(cells).mapToObj(cell -> new int[] {cell}).toList());
        } else if (cells.length > 1) {
            boolean upward = steps == Steps.UPWARD;
            int[] rest = Arrays.copyOfRange(cells, upward ? 1 : 0, upward ? cells.length : cells.length - 1);
            add(List.of(new int[] {cells[upward ? 0 : cells.length - 1]}, rest));
            split(rest, steps);
        }
    }

    private void add(List<int[]> entries) {
        if (entries.size() > 1) {
            simplices.add(new Simplex(
                    entries,
                    simplices.stream()
                            .mapToInt(earlier -> earlier.entries.size() - 1)
                            .sum()));
        }
    }

    @Override
    public double[] logs(double[] point) {
        double[] logs = new double[space.origin.length];
        Arrays.setAll(logs, cell -> space.layout.isStructuralZero(cell) ? space.origin[cell] : 0);
        for (Simplex simplex : simplices) {
            double[] chances = simplex.chances(point);
            for (int k = 0; k < chances.length; k++) {
                double log = Math.log(chances[k]);
                for (int cell : simplex.entries.get(k)) {
                    logs[cell] += log;
                }
            }
        }
        return logs;
    }

    @Override
    public double[] point(double[] logs) {
        return simplices.stream()
                .flatMapToDouble(
                        simplex -> Arrays.stream(chances(simplex, logs)).limit(simplex.entries.size() - 1))
                .toArray();
    }

    @Override
    public double[] gradient(double[] slopes, double[] logs) {
        return simplices.stream()
                .flatMapToDouble(simplex -> {
                    double[] chances = chances(simplex, logs);
                    double[] sums = simplex.sums(cell -> slopes[cell]);
                    int last = sums.length - 1;
                    return IntStream.range(0, last).mapToDouble(k -> sums[k] / chances[k] - sums[last] / chances[last]);
                })
                .toArray();
    }

    @Override
    public double logJacobian(double[] point) {
        double value = logScale;
        for (Simplex simplex : simplices) {
            double product = 1;
            for (double chance : simplex.chances(point)) {
                product *= Math.max(0, chance);
            }
            if (product == 0) {
                return Double.NEGATIVE_INFINITY;
            }
            value -= Math.log(product);
        }
        return value;
    }

    @Override
    public List<HalfSpace> edges() {
        List<HalfSpace> edges = new ArrayList<>();
        for (Simplex simplex : simplices) {
            double[] last = new double[space.dimension];
            for (int k = simplex.first; k < simplex.first + simplex.entries.size() - 1; k++) {
                edges.add(new HalfSpace(Dense.unit(space.dimension, k), 0));
                last[k] = -1;
            }
            edges.add(new HalfSpace(last, -1));
        }
        return edges;
    }

    private static double[] chances(Simplex simplex, double[] logs) {
        double[] sums = simplex.sums(cell -> Math.exp(logs[cell]));
        double total = Arrays.stream(sums).sum();
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }
}
